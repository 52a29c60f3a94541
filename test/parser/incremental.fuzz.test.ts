import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { createParser, serializeTree } from '../../src/entries/index';
import { fuzzOptions } from '../support/fuzz';
import { applyChange, change, LANGUAGES, replace, SAMPLES } from '../support/samples';

const CASES = [
  ...LANGUAGES.map((language) => [language, 'web-tree-sitter']),
  ['toml', 'peg'],
  ['json', 'peg'],
];

/** Records hold every type, field, flag and range; both parsers number their kinds in one table. */
function contents(tree) {
  const { records, problems, remarks } = serializeTree(tree);
  return { records: records.join(), problems, remarks };
}

/** Whole lines that are moved or removed keep a text valid more often than single characters do. */
function copyLine(text, { from, to, removes }) {
  const lines = text.split(/(?<=\n)/);
  const at = lines.slice(0, to % lines.length).join('').length;
  return replace(
    text,
    at,
    at + (removes ? lines[to % lines.length].length : 0),
    lines[from % (lines.length + 3)] ?? '',
  );
}

const step = fc.record({
  change: fc.oneof(change, fc.record({ from: fc.nat(99), to: fc.nat(99), removes: fc.boolean() })),
  told: fc.constantFrom('right', 'wrong', 'nothing', 'reparse'),
  wrongIndex: fc.integer({ min: -5, max: 2000 }),
  undoesMistake: fc.constantFrom(true, true, true, false),
});

describe.each(CASES)('%s on %s', async (language, backend) => {
  const parser = await createParser(language, { backend });
  const fresh = await createParser(language, { backend });

  test('a parse from an old tree equals a fresh one, whatever the old tree was told', () => {
    fc.assert(
      fc.property(fc.array(step, { minLength: 8, maxLength: 20 }), (steps) => {
        let tree = parser.parse(SAMPLES[language].repeat(2));
        for (const { change, told, wrongIndex, undoesMistake } of steps) {
          const old = tree;
          const { text, edit } = ('at' in change ? applyChange : copyLine)(old.text, change);
          if (told === 'right') old.edit(edit);
          if (told === 'wrong') old.edit({ ...edit, startIndex: wrongIndex, newEndIndex: 2000 - wrongIndex });
          tree = told === 'reparse' ? parser.reparse(old, text) : parser.parse(text, old);
          expect(contents(tree), text).toEqual(contents(fresh.parse(text)));
          for (const range of old.getChangedRanges(tree))
            expect(range.endIndex).toBeGreaterThan(range.startIndex);
          if (undoesMistake && tree.rootNode.hasError) tree = parser.reparse(tree, old.text);
        }
      }),
      fuzzOptions(3, 750),
    );
  });

  test('several changes far apart, from a tree that is not the latest', () => {
    const base = parser.parse(SAMPLES[language].repeat(16));
    const lineChange = fc.record({ from: fc.nat(999), to: fc.nat(999), removes: fc.boolean() });
    const letter = fc.nat(9999).map((share) => ({ at: share / 9999, removed: 0, inserted: 'a' }));
    const make = (text, one) => ('at' in one ? applyChange : copyLine)(text, one).text;
    const isValid = (text) => !fresh.parse(text).rootNode.hasError;
    fc.assert(
      fc.property(fc.array(fc.oneof(letter, lineChange), { minLength: 4, maxLength: 6 }), (changes) => {
        const text = changes.reduce(
          (old, one) => (isValid(make(old, one)) ? make(old, one) : old),
          base.text,
        );
        expect(contents(parser.reparse(base, text)), text).toEqual(contents(fresh.parse(text)));
      }),
      fuzzOptions(2, 300),
    );
  });
});
