import { describe, expect, test } from 'vitest';
import { choice, grammar, not, repeat, seq, token } from '../../src/entries/peg';
import { ENGINES, parserFor } from './support';

const word = ($) => $.name;
const rules = {
  all: ($) => repeat(choice($.declaration, $.query, $.true, $.size, $.name)),
  declaration: ($) => seq('let', $.name),
  query: ($) => seq(/select/i, not('from'), $.name),
  true: 'true',
  size: token(seq(/\d/, 'k', /[a-z]*/)),
  name: /[a-zA-Z]+/,
};

describe.each(ENGINES)('word, on the %s', (engine) => {
  test.each([
    ['let ter', '(all (declaration (name)))'],
    ['letter', '(all (name))'],
    ['true truer', '(all (true) (name))'],
    ['SELECTION', '(all (name))'],
    ['select fromage', '(all (query (name)))'],
    ['1kb', '(all (size))'],
  ])('%s', async (text, tree) => {
    expect(String((await parserFor(engine, rules, { word })).parse(text).rootNode)).toBe(tree);
  });
});

test('a keyword that starts another does not hide it', () => {
  const options = { rules: { all: choice('in', 'int'), name: /[a-z]+/ } };
  expect(grammar({ ...options, word }).check()).toEqual([]);
  expect(grammar(options).check()).toHaveLength(2);
});

test('the word must be a rule', () => {
  expect(() => grammar({ rules, word: ($) => $.nope })).toThrow('"nope", which is not defined');
  expect(() => grammar({ rules, word: /\w+/ })).toThrow('must be a rule');
});
