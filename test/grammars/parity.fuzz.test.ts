import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { jsonGrammar } from '../../grammars/json';
import { tomlGrammar } from '../../grammars/toml';
import { yamlGrammar } from '../../grammars/yaml';
import { createParser, Language, Parser } from '../../src/entries/index';
import { jsonDocument, mutated, tomlDocument } from '../support/documents';
import { fuzzOptions } from '../support/fuzz';
import { describeTree, oracleParser } from '../support/oracle';
import { yamlDocument } from '../support/yaml-documents';

describe.each([
  { language: 'toml', document: tomlDocument, grammar: tomlGrammar },
  { language: 'json', document: jsonDocument, grammar: jsonGrammar },
  {
    language: 'yaml',
    document: yamlDocument,
    grammar: yamlGrammar,
    typed: '?|>&!%  \n',
    share: 0.4,
    badLine: '\n---\n]',
  },
])('$language', async ({ language, document, grammar, typed, share = 1, badLine = '\n?' }) => {
  const peg = await createParser(language, { backend: 'peg' });
  const wasm = await createParser(language, { backend: 'web-tree-sitter' });
  const interpreter = new Parser(await Language.load(grammar, { engine: 'interpreter' }));
  const oracle = await oracleParser(language);
  const expected = (text) => {
    const tree = oracle.parse(text);
    const nodes = tree.rootNode.hasError ? undefined : describeTree(tree);
    tree.delete();
    return nodes;
  };

  test('both backends give the tree that web-tree-sitter itself gives', () => {
    fc.assert(
      fc.property(document, (text) => {
        expect(describeTree(peg.parse(text))).toEqual(expected(text));
        expect(describeTree(wasm.parse(text))).toEqual(expected(text));
      }),
      fuzzOptions(500 * share),
    );
  });

  test('after a mutation the engines agree, and so do the backends where both accept', () => {
    fc.assert(
      fc.property(mutated(document, typed), (text) => {
        const tree = peg.parse(text);
        expect(describeTree(tree)).toEqual(describeTree(interpreter.parse(text)));
        expect(tree.rootNode.endIndex).toBe(text.length);
        expect(tree.diagnostics.length > 0).toBe(tree.rootNode.hasError);
        const nodes = expected(text);
        if (nodes && !tree.rootNode.hasError) expect(describeTree(tree)).toEqual(nodes);
      }),
      fuzzOptions(1500 * share),
    );
  });

  test('a bad last line is the only mistake found, and changes no value before it', () => {
    const values = (text) =>
      peg
        .parse(text)
        .rootNode.descendantsOfType(['array', 'object', 'inline_table', 'string', 'flow_node'])
        .map((node) => `${node.startIndex} ${node}`);
    fc.assert(
      fc.property(document, (text) => {
        expect(peg.parse(text + badLine).diagnostics.map(({ startIndex }) => startIndex)).toEqual([
          text.length + badLine.length - 1,
        ]);
        expect(values(text + badLine)).toEqual(values(text));
      }),
      fuzzOptions(300 * share),
    );
  });
});
