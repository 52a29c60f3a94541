import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fuzzOptions } from '../support/fuzz';
import { patternWriter, randomFrom, randomLimits } from './generate-pattern';
import {
  describeError,
  describeQuery,
  enginesFor,
  errorOf,
  FIXTURES,
  isCheap,
  resultsOf,
  stallsTreeSitter,
} from './support';

const withoutStrings = (source) => source.replace(/"(\\.|[^"])*"/g, '');

/** The differences that docs/queries.md lists for patterns that web-tree-sitter accepts. */
const isKnownToDiffer = (language, engine, source) =>
  (language === 'toml' && engine.name === 'peg' && /\(array .*\[/.test(withoutStrings(source))) ||
  (language === 'yaml' && engine.name === 'peg' && /\(flow_(mapping|sequence|pair) /.test(source)) ||
  (language === 'javascript' && /body: /.test(source));

test.each(Object.keys(FIXTURES))(
  'generated patterns match %s as they do in web-tree-sitter',
  async (language) => {
    const [oracle, ...engines] = await enginesFor(language);
    const text = FIXTURES[language];
    const [oracleRoot, ...roots] = [oracle, ...engines].map(({ parse }) => parse(text));
    const parameters = fuzzOptions(engines.length > 1 ? 150 : 40);
    let matching = 0;
    const property = fc.property(fc.noShrink(fc.noBias(fc.integer())), (seed) => {
      const random = randomFrom(seed);
      const source = patternWriter(roots[0], random)();
      fc.pre(!stallsTreeSitter(roots[0].tree.language, source));
      let expected = null;
      const refusal = errorOf(() => {
        expected = oracle.compile(source);
      });
      engines.forEach((engine, at) => {
        if (isKnownToDiffer(language, engine, source)) return;
        const context = `${engine.name}: ${source}`;
        if (refusal) {
          const error = errorOf(() => engine.compile(source));
          expect(error && describeError(error), context).toEqual(describeError(refusal));
          return;
        }
        const query = engine.compile(source);
        fc.pre(isCheap(query, roots[at]));
        const description = describeQuery(query, source);
        expect(description, context).toEqual(describeQuery(expected, source));
        // Within a range, tree-sitter loses some matches of other patterns.
        const isPlain = description.patterns.every((pattern) => pattern.isRooted) && !/[?*+]/.test(source);
        const options = isPlain && random() < 0.7 ? randomLimits(text, random) : {};
        const results = resultsOf(query, roots[at], options);
        expect(results, `${context} ${JSON.stringify(options)}`).toEqual(
          resultsOf(expected, oracleRoot, options),
        );
        if (at === 0 && results.captures.length > 0) matching++;
      });
      expected?.delete();
    });
    fc.assert(property, parameters);
    expect(matching / parameters.numRuns).toBeGreaterThan(0.5);
  },
);
