import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Language, Parser } from '../../src/entries/index';
import { readGrammar } from '../../src/entries/peg';
import { fuzzOptions } from '../support/fuzz';

const { sequence } = fc.letrec((tie) => ({
  atom: fc.oneof(
    { maxDepth: 1 },
    { weight: 4, arbitrary: fc.constantFrom("'a'", "'b'", "'ab'", '[ab]', '[^a]', "([ab]+ - 'a')", 'T') },
    fc.tuple(tie('sequence'), tie('sequence')).map(([a, b]) => `(${a} | ${b})`),
  ),
  sequence: fc
    .array(fc.tuple(tie('atom'), fc.constantFrom('', '', '', '?', '*', '+')), { minLength: 1, maxLength: 3 })
    .map((items) => items.map((item) => item.join('')).join(' ')),
}));

/** Every text of a, b and space up to this length. */
const textsUpTo = (length) =>
  length === 0
    ? ['']
    : ['', ...textsUpTo(length - 1).flatMap((text) => [...'ab '].map((first) => first + text))];

test('an alternative that is called unreachable is never taken', async () => {
  let warnings = 0;
  const property = fc.asyncProperty(
    sequence,
    sequence,
    fc.constantFrom('', "' '"),
    async (first, second, pass) => {
      const source = `s ::= x | y\nx ::= ${first}\ny ::= ${second}\nT ::= 'a' 'b'* 'a'\n@pass ${pass || "'_'"}`;
      const grammar = await readGrammar(source);
      if (!grammar.check().some(({ code, rule }) => code === 'unreachable-alternative' && rule === 's'))
        return;
      warnings++;
      const parser = new Parser(await Language.load(grammar));
      const takesSecond = (text) => {
        const { rootNode } = parser.parse(text, null, { consume: false });
        // Where nothing matches, recovery may go on in any alternative.
        return !rootNode.hasError && rootNode.firstChild?.type === 'y';
      };
      expect(textsUpTo(4).filter(takesSecond)).toEqual([]);
    },
  );
  await fc.assert(property, fuzzOptions(150));
  expect(warnings).toBeGreaterThan(0);
});
