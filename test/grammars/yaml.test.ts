import { describe, expect, test } from 'vitest';
import { createParser, LimitError, registry } from '../../src/entries/index';
import { describeTree, oracleParser } from '../support/oracle';

const peg = await createParser('yaml');
const oracle = await oracleParser('yaml');

test('YAML files are known by name, and parsed on PEG', () => {
  expect(peg.language.backend).toBe('peg');
  for (const file of ['a.yaml', 'ci/b.YML', '.clang-format'])
    expect(registry.languageForFile(file)).toBe('yaml');
});

test.each([
  'a:\n  name: [\n    "b",\n  ]\n',
  'name: {{ .Values.app }}\n',
  '- 1\t# a string\n- 1 # a number\n',
  'a: |\n  text \t\n\nb: >+\n  text\n\n',
  '\n\n  a:\n    b: 1\n# c\n  d: 2\n\n',
  'a: |\r\n    text\r\n  # in the scalar\r\nb: |\n\n    text\n  # this too\nc: |\n    text\n  # not this\n',
  '>\n- \n...\n',
  'a: 1\rb:\r  - 2\r',
])('%j has the tree of tree-sitter-yaml', (text) => {
  expect(peg.parse(text).diagnostics).toEqual([]);
  expect(describeTree(peg.parse(text))).toEqual(describeTree(oracle.parse(text)));
});

test.each([
  ['[? a]', true],
  ['[!, a]', true],
  ['- | # c\n      text', true],
  ['a: |\n\n    text\n  less', false],
  ['a:\n- b\n-x: c', true],
  ['a: 1\n\ufeff---\nb: 2', true],
  ['&a[b]', false],
  ['!a|\n b', false],
  [': - a', false],
  ['a: b\0c', false],
  ['a: |\n\t\nb: 1', false],
  ['a: |\n   \n # c', false],
])('%j is valid on one backend alone', (text, isValid) => {
  expect([!peg.parse(text).rootNode.hasError, oracle.parse(text).rootNode.hasError]).toEqual([
    isValid,
    isValid,
  ]);
});

test('a line of one dash does not hide the end of a document, as it does from tree-sitter-yaml', () => {
  expect(peg.parse('|\n-\n---\nb').rootNode.children.map(({ text }) => text)).toEqual(['|\n-', '---\nb']);
});

test('text that is indented past the comment of its header is text, though tree-sitter-yaml finds a comment', () => {
  expect(peg.parse('| # c\n    # text').rootNode.descendantsOfType('block_scalar')[0].text).toBe(
    '| # c\n    # text',
  );
});

describe('size', () => {
  test('40,000 lines', () => {
    const { rootNode } = peg.parse(
      Array.from({ length: 20_000 }, (_, at) => `k${at}:\n  - ${at}\n`).join(''),
    );
    expect(rootNode.hasError).toBe(false);
    expect(rootNode.descendantsOfType('block_mapping_pair')).toHaveLength(20_000);
  });

  const NESTINGS = [
    ['lists', (depth) => `${'- '.repeat(depth)}a`],
    ['explicit keys', (depth) => `${'? '.repeat(depth)}a`],
    ['brackets', (depth) => `${'[\n'.repeat(depth)}a${']'.repeat(depth)}`],
    ['braces with no values', (depth) => `${'{'.repeat(depth)}a${'}'.repeat(depth)}`],
    ['keys in keys', (depth) => `${'['.repeat(depth)}a${']: b'.repeat(depth)}`],
  ];

  test.each(NESTINGS)('nested %s take work in proportion, up to the limit', (_, write) => {
    let calls = 0;
    const onMemoStatistics = ({ hits, misses }) => {
      calls = hits + misses;
    };
    expect(peg.parse(write(1000), null, { onMemoStatistics }).diagnostics).toEqual([]);
    expect(calls).toBeLessThan(20 * 1000);
    expect(() => peg.parse(write(50_000))).toThrow(LimitError);
  });

  test('brackets that are never closed are one mistake', () => {
    expect(peg.parse(`a: ${'[{'.repeat(300)}`).diagnostics).toHaveLength(1);
  });
});
