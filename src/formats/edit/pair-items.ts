import { pushTo } from '../push-to';
import { identityOf } from '../signature';
import { isContainer, isTable, sameValue, type Table, type Value } from '../value';

export const NO_PARTNER = -1;

/** Likeness compares each item with each other, so with more pairs than this it looks only nearby. */
const MOST_COMPARISONS = 100_000;
const MOST_TRAITS = 64;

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
      if (label) pushTo(waiting, label, at);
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
    // Failing that, those at its start take the places of old items that they resemble.
    for (let to = first, at = (partners[first - 1] ?? -1) + 1; from === undefined && to < end; to++, at++) {
      if (isTaken[at] !== 0 || !resembles(old[at], wanted[to])) break;
      pair(to, at);
    }
  }
  return areSlots(old, wanted, partners) ? [...old.keys()] : partners;
}

/** Any two numbers do, and two strings that start alike. */
function resembles(a: Value, b: Value): boolean {
  if (typeof a !== 'string' || typeof b !== 'string') return typeof a === 'number' && typeof b === 'number';
  const half = Math.ceil(Math.min(a.length, b.length) / 2);
  return a.slice(0, half).toLowerCase() === b.slice(0, half).toLowerCase();
}

/** Numbers such as a width and a height are known by their place, if that explains the change as briefly. */
function areSlots(old: readonly Value[], wanted: readonly Value[], partners: readonly number[]): boolean {
  if (old.length !== wanted.length || !old.every((item) => typeof item === 'number')) return false;
  const added = partners.filter((partner) => partner === NO_PARTNER).length;
  const changed = wanted.filter((item, at) => !sameValue(item, old[at])).length;
  return added > 0 && changed <= 2 * added;
}

/** The same text for equal values, whatever the order of their keys. */
export function fingerprintOf(item: Value): string {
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
  const oldTraits = freeWanted.length > 0 ? freeOld.map((from) => traitsOf(old[from])) : [];
  freeWanted.forEach((to, rank) => {
    const traits = traitsOf(wanted[to]);
    const stop = traits.size > 0 ? Math.min(freeOld.length, rank + reach) : 0;
    for (let at = Math.max(0, rank - reach); at < stop; at++) {
      const from = freeOld[at];
      let shared = 0;
      for (const [trait, weight] of traits) if (oldTraits[at].has(trait)) shared += weight;
      // A scalar and its key are two traits.
      const likeness = (2 * shared) / Math.max(traits.size, oldTraits[at].size);
      const isOfKind = isTable(old[from]) === isTable(wanted[to]);
      // Two different names take a great likeness to outweigh.
      if (isOfKind && likeness > 0 && (likeness > 0.6 || !nameOf(old[from]) || !nameOf(wanted[to])))
        pairs.push([likeness, to, from]);
    }
  });
  return pairs.sort((a, b) => b[0] - a[0] || Math.abs(a[1] - a[2]) - Math.abs(b[1] - b[2]));
}

/** The first scalars inside a table or an array with their keys, and those keys alone, each with its weight. */
function traitsOf(item: Value): Map<string, number> {
  const traits = new Map<string, number>();
  const pending: [key: string, Value][] = isContainer(item) ? [['', item]] : [];
  for (const [key, value] of pending) {
    const members = isContainer(value) ? Object.entries(value) : [];
    if (members.length === 0) traits.set(key + fingerprintOf(value), 1).set(key, 0.001);
    for (const [name, member] of members.slice(0, Math.max(0, MOST_TRAITS - pending.length)))
      pending.push([Array.isArray(value) ? key : name, member]);
  }
  return traits;
}
