import { readFileSync } from 'node:fs';
import { runInNewContext } from 'node:vm';
import { expect, it } from 'vitest';
import { createParser, Language, Parser, Query, Registry } from '../../src/entries/index';
import { grammar } from '../../src/entries/peg';
import { wasmPath } from '../support/oracle';

const bytes = readFileSync(wasmPath('json'));
const foreign = (code) => runInNewContext(code, { bytes });

it.each(['Uint8Array.from(bytes)', 'Uint8Array.from(bytes).buffer', 'new WebAssembly.Module(bytes)'])(
  "loads another realm's %s",
  async (code) => {
    expect(new Parser(await Language.load(foreign(code))).parse('1').rootNode.type).toBe('document');
  },
);

it("takes another realm's bytes as a text and as a query", async () => {
  const parser = await createParser('json');
  const query = new Query(parser.language, foreign(`Uint8Array.of(${[...Buffer.from('(number) @n')]})`));
  expect(query.captures(parser.parse(foreign('Uint8Array.of(49)')).rootNode)).toHaveLength(1);
});

it("takes another realm's regular expression in a grammar", async () => {
  const words = grammar({ rules: { word: () => foreign('/[a-z]+/') } });
  expect(new Parser(await Language.load(words)).parse('abc').diagnostics).toEqual([]);
});

it("gives the message of another realm's error", async () => {
  const registry = new Registry().registerLanguage({
    name: 'a',
    grammars: { peg: foreign('() => { throw new Error("oops") }') },
  });
  expect(await registry.availability('peg', 'a')).toEqual({ available: false, reason: 'oops' });
});
