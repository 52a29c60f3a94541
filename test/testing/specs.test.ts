import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { actions as calculatorActions } from '../../grammars/examples/calculator-actions.mjs';
import { describeSpec, loadSubject } from '../../src/testing/index';
import { temporaryFolder } from '../support/cli';
import { outcomes, read } from './support';

const onJson = (lines, options) => outcomes(`parser json\n${lines}`, options);
const examplesOf = (text) => read(text).cases.map(({ example }) => example);

describe('reading a spec', () => {
  const spec = String.raw`# c
parser "my grammar.ebnf" # c
transformer ./a.mjs
A::b-c: # c
  "\t\n\r\"\\ # é" OK
  "two
 lines" FAIL
OK:
  "" -> "(a)"   "1"
    -> "[1]"`;

  it('gives the header, escapes, multi-line strings and line numbers', () => {
    const { parser, transformer, cases } = read(spec);
    expect([parser, transformer]).toEqual(['my grammar.ebnf', './a.mjs']);
    expect(cases.map(({ line, example }) => ({ line, ...example }))).toEqual([
      { line: 5, rule: 'A::b-c', input: '\t\n\r"\\ # é', expected: 'OK' },
      { line: 6, rule: 'A::b-c', input: 'two\n lines', expected: 'FAIL' },
      { line: 9, rule: 'OK', input: '', expected: { tree: '(a)' } },
      { line: 9, rule: 'OK', input: '1', expected: { json: '[1]' } },
    ]);
  });

  it.each([
    ['a byte-order mark', `\ufeff${spec}`],
    ['CRLF', spec.replaceAll('\n', '\r\n')],
    ['CR', spec.replaceAll('\n', '\r')],
    ['UTF-16', Buffer.from(`\ufeff${spec}`, 'utf16le')],
  ])('is the same with %s', (_, saved) => {
    expect(read(saved)).toEqual(read(spec));
  });

  it.each([
    ['a:\n "x" OK', /1:1: Expected .*parser/],
    ['parser g\na:\n "x" ok', /3:6: Expected .*OK/],
    ['parser g\na:\n "x OK', /3:2: This string is never closed/],
    ['parser g\na:\n "\\q" OK', /3:3: Unknown escape/],
    ['parser g\na:\n "x" -> "(a (b)"', /3:9: This is not one S-expression/],
    ['parser g\na:\n "x" -> "process.exit()"', /3:9: This is neither an S-expression nor JSON/],
    ['parser g\na:\n include b', /3:10: This spec has no rule "b"/],
    ['parser g\na:\n include b\nb:\n include a', /5:10: This makes "a" include itself/],
    ['parser g\nparser h\na:\n "" OK', /2:1: A spec has one parser/],
    ['parser g\na:', /1:1: This file has no examples/],
    [Buffer.from('parser g\na:\n "é" OK', 'latin1'), /3:3: .*UTF-8/],
  ])('places the mistake in %j', (text, message) => {
    expect(() => read(text)).toThrow(message);
    expect(() => read(text)).toThrow(expect.objectContaining({ code: 'INVALID_SPEC' }));
  });

  it('includes a rule once, however many ways lead to it', () => {
    const found = examplesOf('parser g a: include b include c b: include d c: include d d: "x" OK');
    expect(found.map(({ rule }) => rule)).toEqual(['a', 'b', 'c', 'd']);
  });

  it('follows 1,000 levels of includes, and names the limit far beyond', () => {
    const chain = (length) =>
      `parser g\n${Array.from({ length }, (_, at) => `r${at}: include r${at + 1}\n`).join('')}r${length}: "x" OK`;
    expect(read(chain(1000)).cases).toHaveLength(1001);
    expect(() => read(chain(20_000))).toThrow('Includes can add 600000 examples');
  });
});

describe('running a spec', () => {
  it('holds OK and FAIL to all of the input', async () => {
    expect(await onJson('number: "1" OK "1x" FAIL "1x" OK "1" FAIL')).toEqual([
      'passed',
      'passed',
      expect.stringContaining('does not parse. 1:2'),
      expect.stringContaining('should fail, but it gives\n+ (number)'),
    ]);
  });

  it('never passes a FAIL for a rule that does not exist', async () => {
    for (const backend of ['peg', 'web-tree-sitter'])
      expect(await onJson('numbr: "x" FAIL', { backend })).toEqual([expect.stringContaining('"numbr"')]);
  });

  it('shows a diff of trees', async () => {
    expect(await onJson('array: "[1, true]" -> "(array (number) (null))"')).toEqual([
      '- expected, + actual\n  (array\n    (number)\n-   (null))\n+   (true))',
    ]);
  });

  it('compares fields only if the expected tree has some', async () => {
    const pair = (tree) => String.raw`"\"\":1" -> "${tree}" `;
    const trees = [
      '(pair (string) (number))',
      '(pair key: (string) value: (number))',
      '(pair value: (string) key: (number))',
    ];
    expect(await onJson(`pair: ${trees.map(pair).join('')}`)).toEqual([
      'passed',
      'passed',
      expect.stringContaining('+   key:'),
    ]);
  });

  it('lets an included tree stand inside the including rule, and no other', async () => {
    expect(await onJson('document: "1" -> "(number)" include number\nnumber: "1" -> "(number)"')).toEqual([
      expect.stringContaining('+ (document'),
      'passed',
      'passed',
    ]);
  });

  it('runs the root rule alone on a backend that cannot start at another', async () => {
    const found = await onJson('document: "[" FAIL "1" FAIL\nnumber: "1" OK', { backend: 'web-tree-sitter' });
    expect(found).toEqual(['passed', expect.stringContaining('should fail'), 'skipped']);
  });

  it('compares values as JSON', async () => {
    const spec =
      'parser ../../grammars/examples/calculator.ebnf sum: "8/4/2" -> "1.0" "1+1" -> "3" "0/0" -> "null"';
    expect(await outcomes(spec, { actions: calculatorActions })).toEqual([
      'passed',
      '- expected, + actual\n- 3\n+ 2',
      '- expected, + actual\n- null\n+ NaN',
    ]);
  });

  it('takes the values of a transformer that is a grammar from its maps', async () => {
    const spec =
      'transformer ../../grammars/examples/calculator.mjs product: "8/4" -> "2" "8/4" -> "3" "8/" -> "8"';
    expect(await outcomes(spec)).toEqual([
      'passed',
      '- expected, + actual\n- 3\n+ 2',
      expect.stringContaining('does not parse'),
    ]);
  });

  it('ignores the order of keys, and takes an action that throws as a failure of the input', async () => {
    const actions = { number: ({ text }) => (text === '0' ? null.zero : { b: [text], a: 1 }) };
    const found = await onJson(String.raw`number: "2" -> "{\"a\": 1, \"b\": [\"2\"]}" "0" FAIL "0" OK`, {
      actions,
    });
    expect(found).toEqual(['passed', 'passed', expect.stringContaining('An action threw')]);
  });

  it('passes options with the grammar', async () => {
    const grammar = new URL('../../grammars/examples/calculator.citrus', import.meta.url);
    const subject = await loadSubject({ grammar, options: { blocks: 'javascript' } });
    expect(() => subject.verify({ input: '2 ^ 3', expected: { json: '8' } })).not.toThrow();
    expect(() => subject.verify({ input: '2 ^ 3', expected: { json: '6' } })).toThrow('+ 8');
  });

  it('compares trees and values 1,000 levels deep, and reports on far deeper ones', async () => {
    const nest = (open, close, depth) => open.repeat(depth) + close.repeat(depth);
    const example = (depth, expected) => `"${nest('[', ']', depth)}" -> "${expected}" `;
    const lines = [
      example(1000, nest('(array ', ')', 1000)),
      example(1000, nest('[', ']', 1000)),
      example(1, nest('(array ', ')', 50_000)),
      example(1, nest('[', ']', 50_000)),
      example(50_000, '(array)'),
    ];
    const actions = { array: ({ values }) => values };
    expect(await onJson(`array: ${lines.join('')}`, { actions })).toEqual([
      'passed',
      'passed',
      expect.stringMatching(/^- expected/),
      expect.stringMatching(/^- expected/),
      expect.stringContaining('limits.maxDepth'),
    ]);
  });
});

describe('describeSpec', () => {
  it('gives the runner a test for each example, which fails if the example does', async () => {
    const folder = temporaryFolder({ 'a.spec': 'parser json\nnumber:\n "1" OK\n "x" OK' });
    const tests = new Map();
    const defined = [];
    describeSpec(join(folder, 'a.spec'), {
      describe: (_, define) => defined.push(define()),
      it: (name, run) => tests.set(name, run),
      backend: 'peg',
    });
    await Promise.all(defined);
    expect([...tests.keys()]).toEqual(['line 3: "1" OK', 'line 4: "x" OK']);
    expect(tests.get('line 3: "1" OK')).not.toThrow();
    expect(tests.get('line 4: "x" OK')).toThrow('does not parse');
  });

  it('asks for the runner', () => {
    expect(() => describeSpec('a.spec')).toThrow('{ describe, it }');
  });
});
