import { describe, expect, test } from 'vitest';
import { GrammarError } from '../../src/entries/index';
import {
  choice,
  grammar,
  missing,
  mistake,
  named,
  optional,
  recover,
  repeat,
  seq,
  skipTo,
  withMessage,
} from '../../src/entries/peg';
import { ENGINES, parserFor, sketch } from './support';

describe.each(ENGINES)('mistakes in the text, on the %s', (engine) => {
  const list = {
    list: ($) => seq('[', $.whole_number, repeat(seq(',', $.whole_number)), ']'),
    whole_number: /\d+/,
  };

  test('the furthest failure is shown with its line, a caret and readable names', async () => {
    const [diagnostic] = (await parserFor(engine, list)).parse('[1,\n 2, x]').diagnostics;
    expect(diagnostic.format('in.txt')).toBe(
      "in.txt:2:5: Expected whole number, but found 'x'\n   2, x]\n      ^",
    );
    expect(diagnostic).toMatchObject({
      expected: ['whole number'],
      startIndex: 8,
      startPosition: { row: 1, column: 4 },
    });
  });

  test('without recovery, the tree still covers all of the text', async () => {
    const parser = await parserFor(engine, list);
    expect(sketch(parser.parse('[1,').rootNode)).toBe('list(ERROR"[1,")');
    const tree = parser.parse('[1] more');
    expect(sketch(tree.rootNode)).toBe('list([ whole_number"1" ] ERROR"more")');
    expect(tree.diagnostics[0].expected).toEqual(['end of input']);
  });

  test('a name stands for its parts until they have begun to match', async () => {
    const parser = await parserFor(engine, { all: named('a flag', choice(seq('-', 'v'), '+')) });
    expect(parser.parse('?').diagnostics[0].expected).toEqual(['a flag']);
    expect(parser.parse('-?').diagnostics[0].expected).toEqual(["'v'"]);
  });

  test('a custom message replaces the whole message', async () => {
    const parser = await parserFor(engine, { all: seq('(', withMessage('Close the bracket.', ')')) });
    expect(parser.parse('(').diagnostics[0].message).toBe('Close the bracket.');
  });

  test('a grammar says where to resume and what may be missing', async () => {
    const parser = await parserFor(engine, {
      all: ($) => repeat(recover($.statement, seq(skipTo(';'), ';'))),
      statement: ($) => seq($.name, '=', missing($.name), ';'),
      name: /[a-z]+/,
    });
    const tree = parser.parse('a=b; ? c; d=; e=f;');
    expect(String(tree.rootNode)).toBe(
      '(all (statement (name) (name)) (ERROR) (statement (name) (MISSING name)) (statement (name) (name)))',
    );
    expect(tree.diagnostics.map(({ message }) => message)).toEqual([
      "Expected name, but found '?'",
      "Expected name, but found ';'",
    ]);
  });

  test('a missing node cannot make a rule recurse for ever', async () => {
    const parser = await parserFor(engine, { all: ($) => choice('x', seq(missing('('), $.all)) });
    expect(parser.parse('?').rootNode.hasError).toBe(true);
  });

  test('a trace shows each rule tried', async () => {
    const events = [];
    const trace = ({ type, rule, depth, startIndex, endIndex }) =>
      events.push(`${depth} ${type} ${rule} ${startIndex}-${endIndex}`);
    (await parserFor(engine, { all: ($) => choice($.a, $.b), a: /a/, b: /b/ })).parse('b', null, { trace });
    expect(events).toEqual([
      '0 enter all 0-0',
      '1 enter a 0-0',
      '1 fail a 0-0',
      '1 enter b 0-0',
      '1 match b 0-1',
      '0 match all 0-1',
    ]);
  });
});

describe('a wrong grammar is refused, naming the rule', () => {
  test.each([
    [{ all: ($) => $.item, item: ($) => seq('x', $.nowhere) }, 'item', '"nowhere", which is not defined'],
    [{ all: ($) => $.many, many: repeat(optional('x')) }, 'many', 'can match nothing'],
    [{ all: ($) => repeat($.maybe), maybe: /x*/ }, 'all', 'can match nothing'],
    [{ e: ($) => choice(seq($.e, '/', $.e), /\d/) }, 'e', 'could group either way'],
    [
      { _e: ($) => choice($.over, /\d/), over: ($) => seq($._e, '/', $._e) },
      'over',
      'could group either way',
    ],
    [{ e: ($) => seq($.e, 'x') }, 'e', 'no alternative that ends the recursion'],
    [{ all: ($) => repeat($.line), line: seq(/\w+/, '\n') }, 'line', 'the extras skip it first'],
    [{ all: seq('x', choice(/\r?\n/, ';')) }, 'all', 'the extras skip it first'],
    [{ all: () => seq('x', undefined) }, 'all', 'but got undefined'],
  ])('case %#', (rules, rule, message) => {
    const refusal = expect.objectContaining({
      code: 'INVALID_GRAMMAR',
      rule,
      message: expect.stringContaining(message),
    });
    expect(() => grammar({ rules })).toThrow(refusal);
  });

  test('so is a rule that asks for an extra, which is skipped before it can match', () => {
    const rules = { all: ($) => seq($.note, 'x'), note: /#.*/ };
    expect(() => grammar({ rules, extras: ($) => [/\s+/, $.note] })).toThrow('note can never match');
    expect(() => grammar({ rules: { all: seq('x', ' ') }, extras: [/\s+/] })).toThrow("' ' can never match");
  });

  test('so is an option that only an LR parser has', () => {
    expect(() => grammar({ rules: { all: 'x' }, conflicts: [] })).toThrow(GrammarError);
  });
});

test('mistake() reports its message at the start of what it matches', async () => {
  const rules = {
    all: ($) => repeat(choice($.string, mistake('Unclosed string', /"\w*/))),
    string: seq('"', /\w+/, '"'),
  };
  const tree = (await parserFor(ENGINES[0], rules)).parse('"a" "bc');
  expect(String(tree.rootNode)).toBe('(all (string) (ERROR))');
  expect(tree.diagnostics).toMatchObject([{ message: 'Unclosed string', startIndex: 4 }]);
});
