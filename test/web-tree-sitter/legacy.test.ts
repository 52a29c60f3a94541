import { expect, it } from 'vitest';
import { createParser } from '../../src/entries/index';
import Parser from '../../src/entries/legacy';
import ParserWithMethods from '../../src/entries/legacy-methods';
import { wasmPath } from '../support/oracle';

// The package tests hold both entries against the older releases themselves.

async function start(Class) {
  await Class.init({ locateFile: () => 'nowhere/tree-sitter.wasm' });
  const parser = new Class();
  parser.setLanguage(await Class.Language.load(wasmPath('json')));
  return parser;
}

it('has the members of 0.24, with a range given either way', async () => {
  const parser = await start(Parser);
  const tree = parser.parse('[1,\n2]').copy();
  const query = tree.getLanguage().query('(null) @null (number) @number');
  const startPosition = { row: 1, column: 0 };
  for (const range of [[startPosition], [{ startPosition }], [startPosition, null, { matchLimit: 9 }]]) {
    const matches = query.matches(tree.rootNode, ...range);
    expect(matches.map(({ pattern, captures }) => [pattern, captures[0].node.text])).toEqual([[1, '2']]);
  }
  expect([tree.rootNode.hasError, parser.getLanguage().version]).toEqual([false, 14]);
  expect(tree.rootNode.tree.getLanguage()).toBeInstanceOf(Parser.Language);
});

it('has methods on every node and cursor of 0.20, and on no others', async () => {
  const parser = await start(ParserWithMethods);
  const tree = parser.parse('{"a": [1}', parser.parse('1')).copy();
  const cursor = tree.walk();
  while (cursor.gotoFirstChild() && cursor.nodeType !== 'object' && cursor.nodeType !== 'ERROR');
  const [{ node }] = parser.getLanguage().query('(number) @n').captures(tree.rootNode);
  expect([
    tree.rootNode.hasError(),
    node.hasError(),
    node.isNamed(),
    node.parent.children[0].isNamed(),
  ]).toEqual([true, false, true, false]);
  expect([cursor.currentNode().isMissing(), cursor.currentFieldName()]).toEqual([false, null]);
  expect((await createParser('json')).parse('1').rootNode.hasError).toBe(false);
});

it('throws when the time is up, and then parses again', async () => {
  const parser = await start(Parser);
  parser.setTimeoutMicros(1);
  expect(() => parser.parse(`[${'1,'.repeat(50_000)}1]`)).toThrow('Parsing failed');
  parser.setTimeoutMicros(0);
  expect(parser.parse('1').rootNode.text).toBe('1');
});
