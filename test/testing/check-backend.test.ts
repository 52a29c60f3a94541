import { parser as lezerJson } from '@lezer/json';
import { describe, expect, it } from 'vitest';
import { jsonGrammar } from '../../grammars/json';
import { NodeTypes, registry } from '../../src/entries/index';
import { lezerBackend } from '../../src/entries/lezer';
import { nativeBackend } from '../../src/entries/native';
import { checkBackend } from '../../src/testing/index';
import { runsNative } from '../backends/support';
import { wasmPath } from '../support/oracle';

const builtIn = (name) => registry.backends.find((backend) => backend.name === name);

describe('checkBackend passes', () => {
  const expectToPass = async (backend, grammar) =>
    expect(await checkBackend(backend, { grammar })).toEqual(
      expect.arrayContaining([
        'ranges nest and are ordered',
        'input may be empty',
        'a long parse can be stopped',
      ]),
    );

  it('peg', () => expectToPass(builtIn('peg'), jsonGrammar));
  it('web-tree-sitter', () => expectToPass(builtIn('web-tree-sitter'), wasmPath('json')));
  it('lezer', () => expectToPass(lezerBackend, lezerJson));
  it.runIf(runsNative)('tree-sitter', async () =>
    expectToPass(nativeBackend, await import('tree-sitter-json')),
  );
});

/** A backend for words, in which `!` is a mistake. Each flaw replaces one of its parts. */
function wordsBackend(flaws = {}) {
  const {
    wordsOf = (text) => [...text.matchAll(/\S+/g)],
    rangeOf = (word) => [word.index, word.index + word[0].length],
    rootEnd = (text) => text.length,
    isMistake = (word) => word[0] === '!',
    checks = true,
    startRule = false,
  } = flaws;
  const nodeTypes = new NodeTypes();
  const createSession = () => {
    const state = { parses: 0 };
    return {
      parse({ text, checkpoint }, builder) {
        builder.open(nodeTypes.kind('words'), 0);
        for (const word of wordsOf(text, state)) {
          if (checks) checkpoint(word.index);
          builder.leaf(nodeTypes.kind(isMistake(word) ? 'ERROR' : 'word'), ...rangeOf(word));
        }
        builder.close(rootEnd(text));
      },
    };
  };
  return {
    name: 'words',
    capabilities: { incremental: false, errorRecovery: true, startRule },
    load: () => ({ name: 'words', nodeTypes, createSession }),
  };
}

describe('checkBackend, on a backend of its own,', () => {
  const samples = { valid: ['é😀 a b  ', 'one two'], invalid: ['a ! b'], long: 'a '.repeat(10_000) };
  const check = (flaws) => checkBackend(wordsBackend(flaws), { grammar: {}, samples });
  const words = (text) => [...text.matchAll(/\S+/g)];
  const countedBy = (length) => (word) =>
    [word.index, word.index + word[0].length].map((index) => length(word.input.slice(0, index)));
  const refusing = (isRefused) => (text) => (isRefused(text) ? null.crash : words(text));

  it('passes a sound one', async () => {
    expect(await check()).toHaveLength(9);
  });

  it.each([
    ['ranges nest and are ordered', { wordsOf: (text) => words(text).reverse() }],
    ['ranges nest and are ordered', { rangeOf: ({ index }) => [index + 1, index] }],
    ['ranges nest and are ordered', { rootEnd: () => 0 }],
    ['the root covers the text', { rootEnd: () => 0, wordsOf: () => [] }],
    ['text and byte offsets agree', { rangeOf: countedBy((text) => Buffer.byteLength(text)) }],
    ['text and byte offsets agree', { rangeOf: countedBy((text) => [...text].length) }],
    ['errors are reported', { isMistake: () => false }],
    ['valid text has no errors', { isMistake: () => true }],
    ['input may be empty', { wordsOf: refusing((text) => text === '') }],
    ['any text gives a tree', { wordsOf: refusing((text) => text.includes('\0')) }],
    [
      'a parse does not depend on earlier ones',
      { wordsOf: (text, state) => words(text).slice(state.parses++) },
    ],
    ['the root option is honoured', { startRule: true }],
    ['a long parse can be stopped', { checks: false }],
  ])('finds that it breaks "%s" (%#)', async (name, flaws) => {
    const error = await check(flaws).catch((thrown) => thrown);
    expect(error.code).toBe('BACKEND_NONCONFORMING');
    expect(error.failures.map((failure) => failure.check)).toContain(name);
    expect(error.message).toContain(name);
  });

  it('refuses samples that could prove nothing', async () => {
    const withSamples = (given) => checkBackend(wordsBackend(), { grammar: {}, samples: given });
    await expect(withSamples({ valid: ['a'], invalid: ['!'] })).rejects.toThrow('beyond U+FFFF');
    await expect(withSamples({ valid: ['😀'], invalid: [] })).rejects.toThrow('samples.invalid');
  });
});
