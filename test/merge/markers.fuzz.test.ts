import { isDeepStrictEqual as isEqual } from 'node:util';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { merge } from '../../src/entries/merge';
import { fuzzOptions } from '../support/fuzz';
import { generateMerge } from './generate';
import { dataOf, keep } from './support';

const isTable = (value) => Object.getPrototypeOf(value ?? 0) === Object.prototype;
const child = (value, key) => (value && Object.hasOwn(value, key) ? value[key] : undefined);
const has = (list, item) => list.some((each) => isEqual(each, item));

/** The paths at which `kept` is neither merged nor, where there is a conflict, the version of the side that was kept. */
function lies(versions, conflicts, path = []) {
  const [base, own, other, kept] = versions;
  const isAround = (conflict) => conflict.path.every((step, at) => step === path[at]);
  // A conflict over a rename has the path of the old name, and holds the new one too.
  const isDisputed = conflicts.some(
    (conflict) => isAround(conflict) || /renamed|names/.test(conflict.message),
  );
  if (isDisputed && isEqual(kept, own)) return [];
  if (isEqual(own, other) || isEqual(base, other)) return isEqual(kept, own) ? [] : [path];
  if (isEqual(base, own) && isEqual(kept, other)) return [];
  if (versions.every((each) => each === undefined || isTable(each))) {
    const keys = new Set(versions.flatMap((each) => Object.keys(each ?? {})));
    return [...keys].flatMap((key) =>
      lies(
        versions.map((each) => child(each, key)),
        conflicts,
        [...path, key],
      ),
    );
  }
  if (!versions.every((each) => each === undefined || Array.isArray(each))) return [path];
  const [inBase, inOwn, inOther, inKept] = versions.map((list) => list ?? []);
  const isSingle = (item) =>
    [inBase, inOwn, inOther].every((list) => list.filter((each) => isEqual(each, item)).length <= 1);
  // A new table may be an edited one, which the other side's edits are then merged into.
  const isOwed = (item) => (has(inBase, item) ? has(inOther, item) : typeof item !== 'object');
  const isLost = (item) => isSingle(item) && isOwed(item) && !has(inKept, item);
  const isInvented = (item) => typeof item !== 'object' && !has(inOwn, item) && !has(inOther, item);
  return inOwn.some(isLost) || inKept.some(isInvented) ? [path] : [];
}

describe.each(['toml', 'json'])('%s', (language) => {
  test("keeping one side gives that side's version of what is disputed, and the rest merged", () =>
    fc.assert(
      fc.asyncProperty(fc.noShrink(fc.noBias(fc.nat())), async (seed) => {
        const files = generateMerge(seed, language);
        const { text, conflicts, fallback } = await merge(files);
        fc.pre(conflicts.length > 0 && !fallback);
        const [base, ours, theirs] = [files.base, files.ours, files.theirs].map((each) =>
          dataOf(language, each),
        );
        const kept = (side) => dataOf(language, keep(side, text));
        expect(lies([base, ours, theirs, kept('ours')], conflicts)).toEqual([]);
        expect(lies([base, theirs, ours, kept('theirs')], conflicts)).toEqual([]);

        const conflictStyle = seed % 2 ? 'diff3' : 'zdiff3';
        const withBase = await merge({ ...files, conflictStyle });
        for (const side of ['ours', 'theirs'])
          expect(keep(side, withBase.text).trimEnd()).toBe(keep(side, text).trimEnd());
        const shown = keep('base', withBase.text);
        for (const { path } of conflicts.filter(({ kind }) => kind === 'value')) {
          const old = path.reduce(child, base);
          if (typeof old === 'number' || /^v\d+$/.test(old?.trim?.())) expect(shown).toContain(`${old}`);
        }
      }),
      fuzzOptions(60),
    ));
});
