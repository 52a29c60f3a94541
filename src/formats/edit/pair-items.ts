import { identityOf } from '../signature';
import { isContainer, isTable, memberOf, sameValue, type Table, type Value } from '../value';

export const NO_PARTNER = -1;

/** Likeness compares each item with each other, so with more pairs than this it looks only nearby. */
const MOST_COMPARISONS = 250_000;

/**
 * For each item of `wanted`, the index of the item of `old` that it is, or was before a change. Items are known by
 * value, then by name, then by likeness, and last by standing in each other's place.
 */
export function pairItems(old: readonly Value[], wanted: readonly Value[]): number[] {
  const partners = wanted.map(() => NO_PARTNER);
  const isTaken = new Uint8Array(old.length);
  const pair = (to: number, from: number): void => {
    partners[to] = from;
    isTaken[from] = 1;
  };
  const freeOld = (): number[] => [...old.keys()].filter((at) => !isTaken[at]);
  const freeWanted = (): number[] => [...wanted.keys()].filter((at) => partners[at] === NO_PARTNER);

  const shared = Math.min(old.length, wanted.length);
  let start = 0;
  for (; start < shared && sameValue(old[start], wanted[start]); start++) pair(start, start);
  for (let end = 1; end <= shared - start && sameValue(old.at(-end), wanted.at(-end)); end++)
    pair(wanted.length - end, old.length - end);
  if (old.length === wanted.length)
    for (const at of freeWanted()) if (sameValue(old[at], wanted[at])) pair(at, at);

  for (const labelOf of [fingerprintOf, nameOf]) {
    const waiting = new Map<string, number[]>();
    for (const at of freeOld().reverse()) {
      const label = labelOf(old[at]);
      if (label) (waiting.get(label) ?? waiting.set(label, []).get(label))?.push(at);
    }
    for (const at of waiting.size > 0 ? freeWanted() : []) {
      const from = waiting.get(labelOf(wanted[at]))?.pop();
      if (from !== undefined) pair(at, from);
    }
  }

  for (const [, to, from] of alikePairs(old, freeOld(), wanted, freeWanted()))
    if (partners[to] === NO_PARTNER && !isTaken[from]) pair(to, from);

  // A run of new items takes the place of a run of as many old ones, after or before the same neighbour.
  for (let first = 0, end = 0; first < wanted.length; first = ++end) {
    while (partners[end] === NO_PARTNER) end++;
    const count = end - first;
    const isFreeRun = (from: number): boolean =>
      from >= 0 &&
      from + count <= old.length &&
      !isTaken.subarray(from, from + count).includes(1) &&
      isTaken[from - 1] !== 0 &&
      isTaken[from + count] !== 0;
    const from = [(partners[first - 1] ?? -1) + 1, (partners[end] ?? old.length) - count].find(isFreeRun);
    for (let at = 0; from !== undefined && at < count; at++) pair(first + at, from + at);
  }
  return areSlots(old, wanted, partners) ? [...old.keys()] : partners;
}

/** Numbers such as a width and a height are known by their place, if that explains the change as briefly. */
function areSlots(old: readonly Value[], wanted: readonly Value[], partners: readonly number[]): boolean {
  if (old.length !== wanted.length || !old.every((item) => typeof item === 'number')) return false;
  const added = partners.filter((partner) => partner === NO_PARTNER).length;
  const changed = wanted.filter((item, at) => !sameValue(item, old[at])).length;
  return added > 0 && changed <= 2 * added;
}

/** The same text for equal values, whatever the order of their keys. */
function fingerprintOf(item: Value): string {
  let text = '';
  for (const pending = [item]; pending.length > 0; ) {
    const value = pending.pop() as Value;
    const keys = isTable(value) ? Object.keys(value).sort() : [];
    if (!isContainer(value)) text += Object.is(value, -0) ? '=-0' : identityOf(value);
    else text += Array.isArray(value) ? `[${value.length}` : JSON.stringify(keys);
    for (const member of Array.isArray(value) ? value : keys.map((key) => (value as Table)[key]))
      pending.push(member);
  }
  return text;
}

/** A table's `id`, `name` or `key`, or what a string such as `serde>=1` starts with. Empty for other items. */
function nameOf(item: Value): string {
  if (typeof item === 'string') return /^@?[^\s<>=~^!@;[]*/.exec(item)?.[0] ?? '';
  return isTable(item) ? identityOf(item) : '';
}

/** The pairs of free items that have something in common, the most alike and then the nearest first. */
function alikePairs(
  old: readonly Value[],
  freeOld: readonly number[],
  wanted: readonly Value[],
  freeWanted: readonly number[],
): [likeness: number, to: number, from: number][] {
  const pairs: [number, number, number][] = [];
  const reach = Math.ceil(MOST_COMPARISONS / 2 / freeWanted.length);
  freeWanted.forEach((to, rank) => {
    for (const from of isContainer(wanted[to])
      ? freeOld.slice(Math.max(0, rank - reach), rank + reach)
      : []) {
      const score = likeness(old[from], wanted[to]);
      if (score > 0) pairs.push([score, to, from]);
    }
  });
  return pairs.sort((a, b) => b[0] - a[0] || Math.abs(a[1] - a[2]) - Math.abs(b[1] - b[2]));
}

/** The share of members that are equal. A key that both have counts a little; two names must be outweighed. */
function likeness(a: Value, b: Value): number {
  if (!isContainer(a) || !isContainer(b) || Array.isArray(a) !== Array.isArray(b)) return 0;
  let score = 0;
  for (const [step, member] of Array.isArray(a) ? a.entries() : Object.entries(a)) {
    const other = memberOf(b, step);
    if (other !== undefined) score += sameValue(member, other) ? 1 : 0.001;
  }
  const share = score / Math.max(Object.keys(a).length, Object.keys(b).length, 1);
  return nameOf(a) && nameOf(b) && share < 0.6 ? 0 : share;
}
