import fc from 'fast-check';
import { expect, test } from 'vitest';
import { merge } from '../../src/entries/merge';
import { fuzzOptions } from '../support/fuzz';
import { CONFLICT, mergeByReadings, mergeSlots } from './array-reference';
import { keep } from './support';

const isLong = import.meta.env.MODE === 'long';
const count = (list, item) => list.filter((each) => each === item).length;

function arraysUpTo(length, values) {
  if (length === 0) return [[]];
  return [[], ...arraysUpTo(length - 1, values).flatMap((rest) => values.map((value) => [value, ...rest]))];
}

/** Of the merges that differ only in the names of their values, one is enough. */
function* allMerges(length, values) {
  const arrays = arraysUpTo(length, values);
  const isCanonical = (list) => [...new Set(list)].every((value, at) => value === values[at]);
  for (const base of arrays.filter(isCanonical)) {
    for (const ours of arrays.filter((each) => isCanonical([...base, ...each]))) {
      for (const theirs of arrays) if (isCanonical([...base, ...ours, ...theirs])) yield [base, ours, theirs];
    }
  }
}

/** The merged array, or `CONFLICT`, once the markers are found to be honest. */
async function mergeArrays(versions) {
  const [base, ours, theirs] = versions.map((list) => `[\n${list.map((item) => `${item}`).join(',\n')}\n]\n`);
  const { text, conflicts, fallback } = await merge({ base, ours, theirs, language: 'json' });
  if (fallback) throw new Error(fallback);
  if (conflicts.length === 0) return JSON.parse(text);
  for (const side of ['ours', 'theirs']) {
    const kept = JSON.parse(keep(side, text));
    const isLost = (item) => versions.every((list) => list.includes(item)) && !kept.includes(item);
    const isResized =
      versions.every(({ length }) => length === versions[0].length) && kept.length !== versions[0].length;
    if (versions[0].some(isLost) || isResized)
      throw new Error(`Keeping ${side} of ${JSON.stringify(versions)} gives ${kept}`);
  }
  return CONFLICT;
}

/** Beyond the reference, it is a conflict when both add one item, or one moves what the other takes out. */
function mayContradict([base, ours, theirs]) {
  const isPlacedBy = (side, item) => side.includes(item) && `${side}` !== `${base}`;
  const isSingle = (item) => [base, ours, theirs].every((list) => count(list, item) <= 1);
  const isUnmoved = (item) =>
    [ours, theirs].every((side) => !side.includes(item) || side.indexOf(item) === base.indexOf(item));
  return [...ours, ...theirs].some(
    (item) =>
      isSingle(item) &&
      !isUnmoved(item) &&
      (base.includes(item) || (isPlacedBy(ours, item) && isPlacedBy(theirs, item))),
  );
}

async function faultIn(versions) {
  const [actual, expected] = [await mergeArrays(versions), mergeByReadings(...versions)];
  const isTuple = versions.every(({ length }) => length === versions[0].length);
  const isRight =
    actual === CONFLICT
      ? expected === CONFLICT || mayContradict(versions)
      : `${actual}` === `${expected}` && (!isTuple || `${actual}` === `${mergeSlots(...versions)}`);
  return isRight ? [] : [JSON.stringify({ versions, actual, expected })];
}

test.each(
  isLong
    ? [
        [4, [0, 1, 2]],
        [3, [0, 1, 2, 3, 4]],
        [5, [0, 1]],
      ]
    : [[3, [0, 1, 2]]],
)(
  'every merge of arrays of up to %i of %j agrees with brute force',
  async (length, values) => {
    const faults = [];
    for (const versions of allMerges(length, values)) faults.push(...(await faultIn(versions)));
    expect(faults.slice(0, 10)).toEqual([]);
  },
  isLong ? 3_600_000 : 120_000,
);

const edit = fc.record({ at: fc.nat(), removes: fc.nat(2), adds: fc.array(fc.nat(5), { maxLength: 2 }) });
const edited = (base, edits) =>
  edits.reduce(
    (list, { at, removes, adds }) => list.toSpliced(at % (list.length + 1), removes, ...adds),
    base,
  );
const mergesOf = (base) =>
  fc
    .tuple(base, ...Array(2).fill(fc.array(edit, { minLength: 1, maxLength: 2 })))
    .map(([list, ours, theirs]) => [list, edited(list, ours), edited(list, theirs)]);

test('longer arrays agree with brute force', () =>
  fc.assert(
    fc.asyncProperty(mergesOf(fc.array(fc.nat(4), { minLength: 3, maxLength: 5 })), async (versions) => {
      fc.pre(versions.every(({ length }) => length <= 6));
      expect(await faultIn(versions)).toEqual([]);
    }),
    fuzzOptions(150),
  ));

test('an array merges the same in the middle of a long one', () =>
  fc.assert(
    fc.asyncProperty(mergesOf(fc.array(fc.nat(4), { maxLength: 12 })), async (versions) => {
      const padding = (start) => Array.from({ length: 40 }, (_, at) => start + at);
      const padded = (list) => (list === CONFLICT ? list : [...padding(100), ...list, ...padding(200)]);
      const [short, long] = [await mergeArrays(versions), await mergeArrays(versions.map(padded))];
      if (short !== CONFLICT && long !== CONFLICT) expect(long).toEqual(padded(short));
      const isTuple = versions.every(({ length }) => length === versions[0].length);
      if (isTuple && long !== CONFLICT) expect(long).toEqual(padded(mergeSlots(...versions)));
    }),
    fuzzOptions(150),
  ));

test.each([
  ['removed from', 99],
  ['added to', 101],
])('it is unclear where an item was %s a long run of equal ones', async (_, length) => {
  const zeros = (size) => Array(size).fill(0);
  for (const at of [1, 50, 98])
    expect(await mergeArrays([zeros(100), zeros(length), zeros(100).with(at, 7)])).toBe(CONFLICT);
});
