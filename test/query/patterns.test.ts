import { describe, expect, test } from 'vitest';
import { enginesFor, FIXTURES, resultsOf } from './support';

/** A query, a text, and each match as the texts of its captures. */
const CASES = {
  json: [
    ['(pair key: (_) @k value: (number) @v)', '{"a": 1, "b": null}', ['"a" 1']],
    ['["{" ":"] @mark', '{"a": 1}', ['{', ':']],
    ['(array _ @any)', '[1]', ['[', '1', ']']],
    ['(array (_) @named)', '[1, null]', ['1', 'null']],
    ['(_ (null) @n) @parent', '[[null]]', ['[null] null']],
    ['(_value) @v', '{"a": 1}', ['{"a": 1}', '1']],
    ['(_value/string) @v', '{"a": "b"}', ['"b"']],
    ['(array . (_) @first)', '[1, 2, 3]', ['1']],
    ['(array (_) @last .)', '[1, 2, 3]', ['3']],
    ['(array (_) @a . (_) @b)', '[1, 2, 3]', ['1 2', '2 3']],
    ['(array (_) @a (_) @b)', '[1, 2, 3]', ['1 2', '1 3', '2 3']],
    ['((comment)+ @c . (number) @n)', '/*a*/ /*b*/ 1', ['/*a*/ /*b*/ 1']],
    ['(array (number)? @n) @a', '[[], 1]', ['[]', '[[], 1] 1']],
    ['(array ((number) @n ","?)+)', '[1, 2, 3]', ['1 2 3']],
    ['(document (comment)* @c (null) @n)', 'null', ['null']],
    ['(array [(true) @t (array (null) @n)])', '[true, [null], false]', ['true', 'null']],
    ['(number) @a @b ; both\n(null) @c', '[null, 1]', ['null', '1 1']],
    ['((number) @n (#eq? @n "2"))', '[1, 2]', ['2']],
    ['((number) @n (#not-eq? @n "2"))', '[1, 2]', ['1']],
    ['(pair key: (_) @k value: (_) @v (#eq? @k @v))', '{"a": "a", "b": "c"}', ['"a" "a"']],
    ['(pair key: (_) @k value: (_) @v (#not-eq? @k @v))', '{"a": "a", "b": "c"}', ['"b" "c"']],
    ['((string) @s (#match? @s "^\\"\\\\d😀"))', '["1😀", "a😀"]', ['"1😀"']],
    ['((number) @n (#not-match? @n "^1"))', '[10, 20]', ['20']],
    ['((number) @n (#any-of? @n "1" "3"))', '[1, 2, 3]', ['1', '3']],
    ['((number) @n (#not-any-of? @n "1" "3"))', '[1, 2, 3]', ['2']],
    ...[
      ['eq? @c "/*a*/"', []],
      ['any-eq? @c "/*a*/"', ['/*a*/ /*b*/']],
      ['not-eq? @c "/*a*/"', []],
      ['any-not-eq? @c "/*a*/"', ['/*a*/ /*b*/']],
      ['match? @c "b"', []],
      ['any-match? @c "b"', ['/*a*/ /*b*/']],
      ['any-match? @c "z"', []],
      ['not-match? @c "b"', []],
      ['any-not-match? @c "b"', ['/*a*/ /*b*/']],
    ].map(([predicate, matches]) => [`((comment)+ @c (#${predicate}))`, '/*a*/ /*b*/ 1', matches]),
    ['(array (ERROR) @e)', '[1, 2 ?]', ['?']],
    ['(array (MISSING "]")) @a', '[1', ['[1']],
    ['(object (MISSING)) @o', '{"a": 1', ['{"a": 1']],
  ],
  toml: [
    ['(table (bare_key) @t (pair (bare_key) @k))', 'z = 0\n[t]\na = 1\nb = 2\n', ['t a', 't b']],
    ['(document (_) @top) @all', 'a = 1\nb = 2', ['a = 1\nb = 2 a = 1', 'a = 1\nb = 2 b = 2']],
    ['(array (integer) @i "]") @a', 'a = [1, 2]', ['[1, 2] 1', '[1, 2] 2']],
    ['(pair "=" (string) _ @note)', 'a = "b" # c\n', ['# c']],
    ['(string _* @part) @s', "a = '''b'''", ["'''b''' '''"]],
  ],
  javascript: [
    ['(if_statement !alternative) @if', 'if (a) b; else c; if (d) e;', ['if (d) e;']],
    ['(primary_expression/identifier) @use', 'let a = b', ['b']],
  ],
};

describe.each(Object.entries(CASES))('%s', async (language, cases) => {
  const [oracle, ...engines] = await enginesFor(language);

  test.each(cases)('%s on %j', (source, text, expected) => {
    const reference = oracle.parse(text);
    for (const engine of engines) {
      const [query, root] = [engine.compile(source), engine.parse(text)];
      const texts = query
        .matches(root)
        .map(({ captures }) => captures.map(({ node }) => node.text).join(' '));
      expect(texts, engine.name).toEqual(expected);
      // Each backend recovers from mistakes in its own way.
      if (engine.name === 'peg' && reference.hasError) continue;
      expect(resultsOf(query, root), engine.name).toEqual(resultsOf(oracle.compile(source), reference));
    }
  });
});

test.each([
  ['json', '(array "," @comma (_))', '[1, 2, /* end */]', [2, 5]],
  ['json', '(array "," @comma (_))', '[1, 2,]', [2]],
  ['toml', '(inline_table "," @comma (pair))', 'a = {b = 1, c = 2,}', [10]],
])(
  'on PEG, %s %s takes no trailing comma in %s for the start of a match',
  async (language, source, text, starts) => {
    const peg = (await enginesFor(language)).at(-1);
    const captures = peg.compile(source).captures(peg.parse(text));
    expect(captures.map(({ node }) => node.startIndex)).toEqual(starts);
  },
);

test('a field on a whole repetition matches each of its nodes, where tree-sitter stops at the first', async () => {
  const [, { compile, parse }] = await enginesFor('javascript');
  const captures = compile('(switch_case body: (_) @b)').captures(parse('switch (k) { case 1: a(); b(); }'));
  expect(captures.map(({ node }) => node.text)).toEqual(['a();', 'b();']);
});

test.each(['(pair (integer)+) (_) @b', '(pair (bare_key)+ ("=" . (string)*) . (string "\\"")?) (_) @b'])(
  'in %s, a match without captures keeps its place among the others',
  async (source) => {
    const results = (await enginesFor('toml')).map(({ compile, parse }) =>
      resultsOf(compile(source), parse(FIXTURES.toml)),
    );
    expect(results.slice(1)).toEqual([results[0], results[0]]);
  },
);

test('the children of a TOML array give the same captures on every backend', async () => {
  const parts = ['"["', '","', '"]"', '(integer)', '(_)', '_', '(_)*', '(array _ @inner)'];
  const engines = await enginesFor('toml');
  const roots = engines.map(({ parse }) => parse('a = [1, [2, 3], # c\n "x",]\nb = []\n'));
  for (const children of parts.flatMap((first) => parts.map((second) => `${first} @a ${second} @b`))) {
    const source = `(array ${children}) @array`;
    const results = engines.map(({ compile }, at) => resultsOf(compile(source), roots[at]));
    expect(results.slice(1), source).toEqual([results[0], results[0]]);
  }
});

test('a match that has one capture twice does not hide one that has it once', async () => {
  const source = '[(plain_scalar (_) @c) @a (plain_scalar (integer_scalar) @c)] @a';
  const [expected, ...results] = (await enginesFor('yaml')).map(
    ({ compile, parse }) => resultsOf(compile(source), parse('1')).matches,
  );
  expect(expected).toHaveLength(2);
  expect(results).toEqual([expected, expected]);
});

test('a repetition that can match nothing ends', async () => {
  const [, ...engines] = await enginesFor('json');
  for (const { compile, parse } of engines) {
    const matches = compile('(array ((null)? @n)+ "]" @end)').matches(parse('[null]'));
    expect(matches.map(({ captures }) => captures.map(({ name }) => name))).toEqual([['n', 'end']]);
  }
});
