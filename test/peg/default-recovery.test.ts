import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { measureRecovery } from '../../bench/mistakes';
import { Language, Parser } from '../../src/entries/index';
import {
  choice,
  flatMap,
  grammar,
  indent,
  readGrammar,
  repeat,
  repeat1,
  seq,
  withIndent,
} from '../../src/entries/peg';
import { EXAMPLES, parserOf } from './notations/support';
import { ENGINES, parserFor } from './support';

const STATEMENTS = `program ::= statement*
  statement ::= 'if' sum block | NAME '=' sum ';'
  block ::= '{' statement* '}'
  sum ::= term ('+' term)*
  term ::= NAME | NUMBER | '(' sum ')'
  NAME ::= [a-z]+
  NUMBER ::= [0-9]+`;
const JSON_EBNF = readFileSync(join(EXAMPLES, 'json.ebnf'), 'utf8');

/** The text, with each ERROR between « and ». */
function marked({ rootNode }, text) {
  return rootNode
    .descendantsOfType('ERROR')
    .reduceRight(
      (rest, { startIndex, endIndex }) =>
        `${rest.slice(0, startIndex)}«${rest.slice(startIndex, endIndex)}»${rest.slice(endIndex)}`,
      text,
    );
}

describe.each(ENGINES)('with no recovery declared, on the %s', (engine) => {
  test('a rule that a repair lets match nothing does not make its caller recurse for ever', async () => {
    const parser = await parserFor(engine, {
      list: ($) => repeat(seq($.run, choice(seq($.run, 'a'), seq($.list, 'a', 'a'), 'a'))),
      run: ($) => repeat1(seq('a', $.rest, choice('a', $.run), repeat(seq('a', '!', 'a')))),
      rest: /a*/,
    });
    const { rootNode, diagnostics } = parser.parse('aa a!');
    expect([rootNode.hasError, rootNode.endIndex, diagnostics.length > 0]).toEqual([true, 5, true]);
  });

  test.each([
    [STATEMENTS, 'a=1; «?» b=2;'],
    [STATEMENTS, '«a=1»\nb=2;\nc=3;'],
    [STATEMENTS, 'a=«?»; b=2; c=1«+»; d=4;'],
    [STATEMENTS, 'a=1; «?;» b=2; «?;» c=3;'],
    [STATEMENTS, 'a=1;«;»b=2;'],
    [STATEMENTS, 'if a { b=1; «?» c=2; } d=3;'],
    [STATEMENTS, 'if «?» { b=1; } d=3;'],
    [JSON_EBNF, '[«?», 2, 3]'],
    [JSON_EBNF, '[1«» 2, 3]'],
    [JSON_EBNF, '{«"a" {"y":0,"z":1}», "b":2}'],
    [JSON_EBNF, '{"a":1«}», "b":2}'],
    [JSON_EBNF, '1 «2»'],
    [JSON_EBNF, '[{«"a":?»}, {«"a":?»}, {«"a":?»}, 1]'],
    [JSON_EBNF, `${'['.repeat(300)}1«,?»,2${']'.repeat(300)}`],
  ])('case %#', async (source, expected) => {
    const text = expected.replace(/[«»]/g, '');
    const tree = (await parserOf(source, {}, engine)).parse(text);
    expect(marked(tree, text)).toBe(expected);
    expect(tree.diagnostics).toHaveLength(expected.split('«').length - 1);
  });

  test('what is never closed keeps its items', async () => {
    const { rootNode } = (await parserOf(JSON_EBNF, {}, engine)).parse('{"a":1, "b":2');
    expect(String(rootNode)).toBe('(document (ERROR (pair (string) (number)) (pair (string) (number))))');
  });

  test('a loop in an alternative that rightly fails does not recover', async () => {
    const source = "all ::= item*\nitem ::= '(' N* ')' '=>' | '(' (N | '+')* ')'\nN ::= [0-9]";
    const text = '(1 + 2) ? (3 + 4) (5) =>';
    expect(marked((await parserOf(source, {}, engine)).parse(text), text)).toBe('(1 + 2) «?» (3 + 4) (5) =>');
  });

  test('the message comes from an alternative that was given up many items before', async () => {
    const source = "all ::= item*\nitem ::= '<' N* '>' | '<' | N\nN ::= [0-9]";
    const [first] = (await parserOf(source, {}, engine)).parse('1 < 2 3 4 5 ?').diagnostics;
    expect(first.message).toBe("Expected N, '>', '<' or end of input, but found '?'");
  });

  test('indentation holds after a repair', async () => {
    const rules = {
      block: ($) => withIndent(seq($.entry, repeat(seq(/\n */, indent('same'), $.entry)))),
      entry: ($) => choice(seq($.name, ':', /\n */, indent('deeper'), $.block), $.name),
      name: /[a-z]/,
    };
    const { rootNode } = (await parserFor(engine, rules, { extras: [] })).parse('a:\n b\n ?\n c\nd');
    expect(String(rootNode)).toBe(
      '(block (entry (name) (block (entry (name)) (ERROR) (entry (name)))) (entry (name)))',
    );
  });
});

test('a grammar with flatMap recovers too', async () => {
  const rules = { all: ($) => repeat($.twice), twice: flatMap(/[a-z]/, (letter) => letter) };
  const parser = new Parser(await Language.load(grammar({ rules })));
  expect(String(parser.parse('aa bb c? dd ee').rootNode)).toBe(
    '(all (twice) (twice) (ERROR) (twice) (twice))',
  );
});

test.each(['json.ebnf', 'json.citrus'])('one mistake loses %s next to no other pairs', async (name) => {
  const parser = new Parser(await Language.load(join(EXAMPLES, name)));
  const entry = (at) => [`key ${at}`, { id: at, tags: ['a, b', [at]], more: { on: true } }];
  const text = JSON.stringify(Object.fromEntries(Array.from({ length: 20 }, (_, at) => entry(at))), null, 2);
  expect(measureRecovery(text, parser, parser, 100).ours).toBeGreaterThan(0.99);
});

test.each([
  ['mistakes throughout', 'a=1; ? '],
  ['nothing that can be read', '? a + '],
  ['brackets that never close', 'a=(1; '],
])('the work is linear with %s', async (_, piece) => {
  const parser = new Parser(await Language.load(await readGrammar(STATEMENTS)));
  // A checkpoint comes after a fixed amount of work, whichever engine does it.
  const work = (count) => {
    let checkpoints = 0;
    parser.parse(piece.repeat(count), null, { progressCallback: () => void checkpoints++ });
    return checkpoints;
  };
  const small = work(300);
  expect(small).toBeGreaterThan(3);
  expect(work(1200)).toBeLessThan(small * 6);
});

test.each(['', 'a', 'aab'])('repairs that get no further come to an end: %j', async (text) => {
  const endless = grammar({
    rules: { list: ($) => $._items, _items: ($) => repeat1(seq('a', $.list)) },
    extras: () => [],
  });
  const parser = new Parser(await Language.load(endless), { limits: { timeoutMs: 20_000 } });
  const { rootNode } = parser.parse(text);
  expect([rootNode.hasError, rootNode.endIndex]).toEqual([true, text.length]);
});
