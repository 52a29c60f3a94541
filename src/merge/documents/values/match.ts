import { type Three, VERSIONS } from '../../sides';
import type { Member } from '../model/member';

/** The items of an array in each version. */
export type Lists = Three<readonly Member[]>;

/** One item of an array, followed through the versions. */
export interface Match {
  /** Its index in each version, or -1. */
  readonly places: [base: number, ours: number, theirs: number];
  /** Shared by items that cannot be merged together. Each then stays as its own side has it. */
  dispute?: symbol;
}

export function membersAt(lists: Lists, { places }: Match): Three<Member | undefined> {
  const at = (version: number): Member | undefined =>
    places[version] < 0 ? undefined : lists[version][places[version]];
  return [at(0), at(1), at(2)];
}

export function putInDispute(matches: Iterable<Match>, dispute: symbol = Symbol()): void {
  for (const match of matches) match.dispute ??= dispute;
}

/** Which versions have it, as in `b-t` for an item that only ours deleted. */
export function presence({ places }: Match): string {
  return VERSIONS.map((version) => (places[version] < 0 ? '-' : 'bot'[version])).join('');
}

export function groupBy<T, Key>(items: Iterable<T>, keyOf: (item: T) => Key): Map<Key, T[]> {
  const groups = new Map<Key, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}
