import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { applyTemplate, diff, merge } from '../../src/entries/merge';
import { fuzzOptions } from '../support/fuzz';
import { generateMerge } from './generate';
import { generateYamlMerge } from './generate-yaml';
import { CLASH, contains, dataOf, keep, maskedLike, mergeData } from './support';

const COMMENT = /\bc\d+/g;
const UNIQUE_VALUE = /\bv?\d{3,}/g;
const found = (text, pattern) => text.match(pattern) ?? [];

describe.each(['toml', 'json', 'yaml'])('%s', (language) => {
  const forAll = (runs, check) => {
    const files = fc
      .noBias(fc.nat())
      .map((seed) => (language === 'yaml' ? generateYamlMerge(seed) : generateMerge(seed, language)));
    return fc.assert(fc.asyncProperty(fc.noShrink(files), check), fuzzOptions(runs));
  };
  const data = (text) => dataOf(language, text);

  test('a change of one side, or the same change of both, is kept byte for byte', () =>
    forAll(30, async ({ base, ours: text }) => {
      for (const [ours, theirs] of [
        [text, base],
        [base, text],
        [text, text],
      ]) {
        expect(await merge({ base, ours, theirs, language })).toEqual({ text, conflicts: [] });
      }
    }));

  test('a clean merge holds the changes of both sides, and a conflict leaves two valid files', () =>
    forAll(300, async (files) => {
      const { text, conflicts, fallback } = await merge(files);
      const { base, ours, theirs } = files;
      const expected = mergeData(data(base), data(ours), data(theirs));
      const [actual] = [data(keep('ours', text)), data(keep('theirs', text))];
      // TOML and YAML have spellings that cannot hold each other's comments. The two sides are then left to choose from.
      if (fallback) expect([language !== 'json', conflicts.length > 0]).toEqual([true, true]);
      if (contains(expected, CLASH)) expect(conflicts).not.toEqual([]);
      if (conflicts.length > 0) return;
      expect(maskedLike(expected, actual)).toEqual(expected);
      expect(found(text, COMMENT)).toEqual([...new Set(found(text, COMMENT))]);
      for (const pattern of [COMMENT, UNIQUE_VALUE]) {
        const added = found(ours + theirs, pattern).filter((each) => !found(base, pattern).includes(each));
        expect(found(text, pattern)).toEqual(expect.arrayContaining(added));
      }
    }));

  test('swapping the sides keeps the values and the conflicts', () =>
    forAll(150, async (files) => {
      const result = await merge(files);
      const swapped = await merge({ ...files, ours: files.theirs, theirs: files.ours });
      const summary = ({ text, conflicts }, sides) => ({
        values: sides.map((side) => data(keep(side, text))),
        conflicts: conflicts.map(({ kind, path }) => `${kind} ${path}`).sort(),
      });
      expect(summary(swapped, ['theirs', 'ours'])).toEqual(summary(result, ['ours', 'theirs']));
    }));

  test('the backends give the same result wherever both can read the files', () =>
    forAll(60, async (files) => {
      const other = await merge({ ...files, backend: 'web-tree-sitter' });
      fc.pre(!other.fallback?.includes('cannot read it'));
      expect(other).toEqual(await merge({ ...files, backend: 'peg' }));
    }));

  test('a diff is empty only for equal texts, and affects the value only if that differs', () =>
    forAll(150, async ({ base: before, ours: after }) => {
      const changes = await diff({ before, after, language });
      expect(changes.length === 0).toBe(before === after);
      const isSameValue = mergeData(undefined, [data(before)], [data(after)]).length === 1;
      expect(changes.some(({ affectsValue }) => affectsValue)).toBe(!isSameValue);
    }));

  test("a template leaves the target's comments and values, and a second run changes nothing", () =>
    forAll(100, async ({ ours: target, theirs: template }) => {
      for (const prefer of ['target', 'template']) {
        const { text } = await applyTemplate({ template, target, language, prefer });
        expect((await applyTemplate({ template, target: text, language, prefer })).text).toBe(text);
        if (prefer === 'template') continue;
        let at = 0;
        const isInOrder = found(target, /\w+/g).every((word) => {
          at = text.indexOf(word, at) + 1;
          return at > 0;
        });
        expect(isInOrder).toBe(true);
      }
    }));
});
