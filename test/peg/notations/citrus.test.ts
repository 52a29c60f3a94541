import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { Language, Parser } from '../../../src/entries/index';
import { temporaryFolder } from '../../support/cli';
import { sketch } from '../support';
import { accepted, citrus, mistakeIn, parserOf } from './support';

const raw = String.raw;
const treeOf = async (source, text) => sketch((await parserOf(source)).parse(text).rootNode);

test.each([
  [raw`'a\n\'\\'`, ["a\\n'\\"], ["a\n'\\"]],
  [raw`"\t\s\e\x41\101\u00e9\u{1F600 21}\xC3\xA9\cA\q"`, ['\t \x1bAAé😀!é\x01q'], ['']],
  ['`sELé`', ['SELÉ', 'selé'], ['sele']],
  [raw`'#{x}' "\#{y}"`, ['#{x}#{y}'], ['']],
  ['[😀-😎]', ['😃'], ['😏', '\ud83d']],
  [raw`[^\]/]`, ['a', '\n'], [']', '/']],
  ['[[:alpha:]]', ['é'], ['1']],
  ['.', ['\n', '😀'], ['', 'ab']],
  ['/./', ['a'], ['\n']],
  ['/./m', ['\n'], ['']],
  [raw`/\h+ \/ \d/x`, ['fF/1'], ['g/1', 'f/٣']],
  [raw`/(?<q>['"]).*?\k<q>/`, [`'a"b'`], [`'a"`]],
  ["/a+a/ 'b'", ['aab'], ['ab']],
  ['/a{2}?/', ['', 'aa'], ['a']],
  ['[a{2}?]', ['?'], ['0']],
  [raw`/\p{Word}\P{Space}[[:punct:]]\N/`, ['éé+N'], ['é\u00a0+N', 'éé😀N', 'éé+x']],
  ['/a++a/', [], ['aa']],
  [raw`'a' /\Ab/ /^c$/ "\n"`, ['abc\n'], ['abc']],
  [raw`/if\b/ .*`, ['if x'], ['ifé']],
  ["'a'2*3", ['aa', 'aaa'], ['a', 'aaaa']],
  ["'a'*2", ['', 'aa'], ['aaa']],
  ["'a' 2*", ['aa', 'aaaa'], ['a']],
  ["'a'+ 'b'?", ['a', 'aab'], ['b']],
  ["'a'* 'a'", [], ['a', 'aa']],
  ["&'a' . | !'b' . .", ['a', 'cd'], ['bd', 'c']],
  ["~'*/' '*/'", ['a*b*/'], ['*/']],
  ["'a' 'b' | 'c'", ['ab', 'c'], ['ac']],
  ["!'a'2* .*", ['a', 'ab'], ['aa']],
  ["'a' | 'ab'", ['a'], ['ab']],
  ["'a' 'b'", ['ab'], ['a b', 'ab\n']],
  ["'a' # 'b' end\n", ['a'], ['ab']],
  ['', [''], ['a']],
])('%s', async (body, good, bad) => {
  expect(await accepted(citrus(body), [...good, ...bad])).toEqual(good);
});

describe('trees', () => {
  test('a rule is a named node and a string an anonymous one; a name with _ is hidden', async () => {
    const source = citrus("end-tag _space '=' [0-9]", 'rule end-tag [a-z]+ end rule _space [ ]* end');
    expect(await treeOf(source, 'ab =1')).toBe('a(end-tag"ab" =)');
  });

  test.each([
    ['x:b', '1', 'a(x:b"1")'],
    ['x : b+', '12', 'a(x:b"1" x:b"2")'],
    ["x:('+' | '-')", '-', 'a(x:-)'],
    ['x:[a-z]+ b', 'no1', 'a(x:x b"1")'],
    ["x:'+'+", '++', 'a(x:x(+ +))'],
    ['x:(b [a-z])', '1z', 'a(x:x(b"1"))'],
    ['x:_padded', ' 1', 'a(x:b"1")'],
    ['x:_space b', ' 1', 'a(x:x b"1")'],
  ])('the label in %s is a field', async (body, text, tree) => {
    const others = "rule b [0-9] end rule _space [ ]* end rule _padded _space b | '(' _padded ')' end";
    expect(await treeOf(citrus(body, others), text)).toBe(tree);
  });

  test('left recursion groups to the left', async () => {
    const tree = await treeOf(citrus("a '/' n | n", 'rule n [0-9] end'), '8/4/2');
    expect(tree).toBe('a(a(a(n"8") / n"4") / n"2")');
  });
});

describe('several grammars', () => {
  const BASE = `grammar Lib::Base
    root list
    rule number [0-9]+ end
    rule list number (',' number)* end
  end`;

  test('the last is taken, with the root of the one it includes if it has no rules', async () => {
    const parser = await parserOf(`${BASE} grammar ::Main include Lib::Base end`);
    expect(parser.language.name).toBe('Main');
    expect(sketch(parser.parse('1,2').rootNode)).toBe('list(number"1" , number"2")');
  });

  test('super is the included rule, and included rules keep to their own grammar', async () => {
    const source = `${BASE} grammar Main include Lib::Base
      rule a number ':' list end
      rule number '-'? super end
    end`;
    expect(await treeOf(source, '-1:2')).toBe('a(number(-) : list(number"2"))');
    expect(await accepted(source, ['1:-2'])).toEqual([]);
  });

  test('the later of two includes wins', async () => {
    const source = `grammar A rule x 'a' end end grammar B rule x 'b' end end
      grammar C include A include B rule c x end end`;
    expect(await accepted(source, ['a', 'b'])).toEqual(['b']);
  });

  const MAIN = "grammar Main include Lib::Base rule a '[' list ']' end end";
  const load = (files) => Language.load(join(temporaryFolder(files), 'main.citrus'));

  test.each([
    ['beside it', { 'main.citrus': `require 'base'\n${MAIN}`, 'base.citrus': BASE }],
    ['in a folder', { 'main.citrus': `require "lib/base.citrus"\n${MAIN}`, 'lib/base.citrus': BASE }],
    ["by a gem's path", { 'main.citrus': `require 'gem/base'\n${MAIN}`, 'base.citrus': BASE }],
    ['with no require', { 'main.citrus': MAIN, 'other.citrus': BASE }],
    ['among Ruby files', { 'main.citrus': `require 'set' require 'mine' ${BASE} ${MAIN}`, 'mine.rb': '' }],
    ['in a circle', { 'main.citrus': `require 'b' ${MAIN}`, 'b.citrus': `require 'main' ${BASE}` }],
  ])('a file finds a grammar %s', async (_, files) => {
    const tree = new Parser(await load(files)).parse('[1]');
    expect(tree.rootNode.toString()).toBe('(a (list (number)))');
  });

  test('a mistake in a required file is shown in that file', async () => {
    const loading = load({ 'main.citrus': `require 'b' ${MAIN}`, 'b.citrus': 'grammar B\n  rule x ) end' });
    await expect(loading).rejects.toThrow(
      /b\.citrus:2:10: This '\)' closes nothing.\n +rule x \) end\n {11}\^/,
    );
  });

  test('two files that define the grammar are not chosen between', async () => {
    const loading = load({ 'main.citrus': MAIN, 'one.citrus': BASE, 'two.citrus': BASE });
    await expect(loading).rejects.toThrow(/one\.citrus and .*two\.citrus/);
  });
});

test('a parse can start at any rule, stop early, and count what memoisation saves', async () => {
  const parser = await parserOf(citrus("n '+' | n '-' | n '*'", "rule n [0-9]+ | '(' a ')' end"));
  expect(parser.parse('12', null, { root: 'n' }).rootNode.toString()).toBe('(n)');
  expect(parser.parse('12+rest', null, { consume: false }).rootNode.text).toBe('12+');
  const reports = [];
  parser.parse('12*', null, { memoize: true, onMemoStatistics: (counts) => reports.push(counts) });
  expect(reports.map(({ hits }) => hits)).toEqual([2]);
});

test("an option of EBNF's is refused", async () => {
  await expect(parserOf(citrus("'x'"), { ignoreCase: true })).rejects.toThrow('"ignoreCase" is for EBNF');
});

test.each([
  [citrus('nubmer', 'rule number . end'), 'nubmer', 'Did you mean "number"?'],
  ["grammar G rule a 'x' rule b 'y' end end", 'rule', 'Rule "a" needs an "end"'],
  ["grammar G rule a 'x' end", '', 'but found end of input'],
  ['grammar g end', 'g', 'starts with a capital'],
  ['grammar G end', 'G', 'has no rules'],
  ['grammar G root b rule a . end end', 'b', 'not defined'],
  ['grammar G include Nope end', 'Nope', 'Grammar Nope is not defined'],
  ['grammar G include G end', 'G', 'includes itself'],
  ["require 'base' grammar G end", "'base'", 'not read from a path'],
  ["require 'file:///base' grammar G end", "'file:///base'", 'not a URL'],
  [citrus('super'), 'super', 'no meaning here'],
  [citrus("('x'"), '(', 'never closed'],
  [citrus("'x"), "'", 'string is not closed'],
  [citrus("'x' / 'y'"), '/', "separated by '|'"],
  [citrus("'x' | | 'y'"), '|', 'something to match'],
  [citrus("'x' { {"), '{', 'never closed'],
  [citrus("'x'3*2"), '3*2', 'at least 3 and at most 2'],
  [citrus("'y' ('x'?)*"), "('x'?)*", 'would never stop'],
  [citrus('"#{exit}"'), '"#{exit}"', 'would run Ruby code'],
  [citrus(raw`"\xFF"`), raw`"\xFF"`, 'not UTF-8'],
  [citrus(raw`/a\Kb/`), raw`/a\Kb/`, 'no counterpart'],
  [citrus(raw`/(?<p>a\g<p>?)/`), raw`/(?<p>a\g<p>?)/`, 'Write that part as a rule'],
  [citrus('/(?~ab)/'), '/(?~ab)/', 'no counterpart'],
  [citrus('/(a/'), '/(a/', 'Cannot translate'],
])('the mistake in %j', async (source, marked, message) => {
  expect(await mistakeIn(source)).toEqual([marked, expect.stringContaining(message)]);
});

test('a backreference to a group that took no part fails, as in Ruby', async () => {
  expect(await accepted(citrus(String.raw`/(")?\w+\1/`), ['"a"', 'a', '"a', 'a"'])).toEqual(['"a"']);
  expect(await accepted(citrus(String.raw`/("?)\w+\1/`), ['"a"', 'a', '"a'])).toEqual(['"a"', 'a']);
  expect(await accepted(citrus(String.raw`/(a)?\1*b/`), ['aaab', 'b'])).toEqual(['aaab', 'b']);
});
