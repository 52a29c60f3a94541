import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createParser, Query } from '../../src/entries/index';
import { LevelQuery } from '../../src/query/level-query';
import { LanguageInfo } from '../../src/tree/language-info';
import { fuzzOptions } from '../support/fuzz';
import { patternWriter, randomFrom } from './generate-pattern';
import { errorOf, FIXTURES, isCheap } from './support';

/** Each pair of captures that some match has together, since that is how keys find their member. */
function pairsOf(run) {
  const pairs = new Set();
  run((captures, properties) => {
    const spelled = captures.map(({ name, node }) => `@${name} ${node}`);
    for (const one of spelled)
      for (const other of spelled) pairs.add(`${one} ${other} ${JSON.stringify(properties)}`);
  });
  return [...pairs].sort();
}

const byLevels = (query, tree) =>
  pairsOf((onMatch) => {
    for (let node = 0; node < tree.flat.nodeCount; node++) query.matchChildren(tree, node, onMatch);
  });

const inOneRun = (query, tree) =>
  pairsOf((onMatch) => {
    for (const { captures, setProperties } of query.matches(tree.rootNode))
      onMatch(
        captures.map(({ name, node }) => ({ name, node: node.id })),
        setProperties,
      );
  });

test.each(['javascript', 'python', 'json'])('plain patterns find in %s what Query finds', async (name) => {
  const parser = await createParser(name);
  const tree = parser.parse(FIXTURES[name]);
  const language = new LanguageInfo('any', { name: null, nodeTypes: parser.language.nodeTypes });
  let matching = 0;
  const parameters = fuzzOptions(60, 4000);
  const property = fc.property(fc.noShrink(fc.noBias(fc.integer())), (seed) => {
    const source = patternWriter(tree.rootNode, randomFrom(seed))();
    fc.pre(!errorOf(() => new Query(language, source)) && LevelQuery.read(language, source).isPlain);
    const query = new Query(language, source);
    fc.pre(isCheap(query, tree.rootNode));
    const expected = inOneRun(query, tree);
    expect(byLevels(LevelQuery.read(language, source), tree), source).toEqual(expected);
    if (expected.length > 0) matching++;
  });
  fc.assert(property, parameters);
  expect(matching).toBeGreaterThan(parameters.numRuns / 5);
});

test.for([
  ['a repetition', '(array (number)+ @a)', false],
  ['siblings without a parent', '((number) @a . (string) @b)', false],
  ['pairs of siblings, of which there are too many to try', '(array (number) @a (number) (string) @b)', true],
])('a pattern with %s is left to Query', async ([, source, isPlain]) => {
  const parser = await createParser('json');
  const tree = parser.parse(`[${'1,'.repeat(60)}"a"]`);
  const query = LevelQuery.read(parser.language, source);
  const expected = inOneRun(new Query(parser.language, source), tree);
  expect([query.isPlain, byLevels(query, tree), expected.length > 0]).toEqual([isPlain, expected, true]);
});
