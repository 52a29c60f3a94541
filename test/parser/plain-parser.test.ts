import { expect, it } from 'vitest';
import { createParser } from '../../src/entries/index';
import { parseToml } from '../../src/entries/toml';

const outcomeOf = (parse) => {
  try {
    const tree = parse();
    return [tree.toJSON(), tree.rootNode.hasError, tree.diagnostics.map(String)];
  } catch (error) {
    return [error.code, error.message];
  }
};

it.each([
  ['valid text', '\ufeffa = [1] # one\r\n'],
  ['mistakes', 'a = [1\nb = = 2\n[c'],
  ['UTF-16', Buffer.from('\ufeffa = "é"', 'utf16le')],
  ['a bad byte in a string', Buffer.from('a = "\xff"', 'latin1')],
  ['a bad byte as a value', Buffer.from('a = \xff', 'latin1')],
  ['a long text', 'a = 1', { maxInputLength: 4 }],
  ['deep nesting', 'a = [[[1]]]', { maxDepth: 2 }],
  ['no time', 'a = 1\n'.repeat(5000), { timeoutMs: 1e-6 }],
  ['an unknown limit', 'a = 1', { depth: 2 }],
])("a document's own parser does as Parser on %s", async (_, input, limits = undefined) => {
  const parser = await createParser('toml', { backend: 'peg' });
  expect(outcomeOf(() => parseToml(input, { limits }).tree)).toEqual(
    outcomeOf(() => parser.parse(input, null, { limits })),
  );
});

it('names what a document takes', () => {
  expect(() => parseToml(5)).toThrow('The input must be a string or a Uint8Array.');
});
