import type { Path } from '../../../formats/path';
import { isTable, sameValue, type Value, valueAt } from '../../../formats/value';
import { BASE } from '../../sides';
import type { Member } from '../model/member';
import type { MergedValue } from './merged-value';

/** What an entry holds, apart from its name: all of it, and each entry or item in it, with the path to that. */
export interface Traits {
  readonly whole: string;
  readonly parts: ReadonlyMap<string, Path>;
}

export function readTraits(member: Member, nameKeys: readonly string[]): Traits {
  if (member.shape !== 'table') {
    return {
      whole: `=${member.fingerprint}`,
      parts: new Map(member.children.map((item, at) => [`${item.fingerprint}`, [at]])),
    };
  }
  const parts = new Map(partsOf(member, nameKeys, []));
  return { whole: JSON.stringify([...parts.keys()].sort()), parts };
}

function partsOf(table: Member, nameKeys: readonly string[], above: Path): [string, Path][] {
  return [...table.members].flatMap(([key, member]): [string, Path][] => {
    const path = [...above, key];
    const dotted = path.join('.');
    if (nameKeys.includes(dotted)) return [];
    return member.shape === 'table' && leadsToName(dotted, nameKeys)
      ? partsOf(member, nameKeys, path)
      : [[`${member.fingerprint}:${dotted}`, path]];
  });
}

function leadsToName(dotted: string, nameKeys: readonly string[]): boolean {
  return nameKeys.some((name) => name.startsWith(`${dotted}.`));
}

export function areAlike(a: Traits, b: Traits): boolean {
  const shared = [...a.parts.keys()].filter((part) => b.parts.has(part)).length;
  return 2 * shared >= Math.max(a.parts.size, b.parts.size);
}

/** For a table or an array: how many of its entries have each trait. Reading them all is slow. */
const knownCounts = new WeakMap<Member, Map<string, number>>();

/** Whether an entry had one of its traits all to itself among its siblings in the base. */
export function isDistinctive(trait: string, entry: MergedValue, nameKeys: readonly string[]): boolean {
  const list = entry.parent?.versions[BASE] as Member;
  const counts = knownCounts.get(list) ?? countTraits(list, nameKeys);
  knownCounts.set(list, counts);
  if (counts.get(trait) !== 1) return false;
  if (!list.omitted?.values.some(hasTrait(trait, entry, nameKeys))) return true;
  counts.set(trait, 2);
  return false;
}

function countTraits(list: Member, nameKeys: readonly string[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const member of list.children) {
    const { whole, parts } = readTraits(member, nameKeys);
    for (const trait of [whole, ...parts.keys()]) counts.set(trait, (counts.get(trait) ?? 0) + 1);
  }
  return counts;
}

/** A test for a trait of an entry in the base, for siblings of which only the value is at hand. */
function hasTrait(
  trait: string,
  entry: MergedValue,
  nameKeys: readonly string[],
): (sibling: Value) => boolean {
  const member = entry.versions[BASE] as Member;
  const own = member.source.document.get(entry.path) as Value;
  const path = readTraits(member, nameKeys).parts.get(trait);
  if (!path) {
    const contents = withoutNames(own, nameKeys, '');
    return (sibling) => sameValue(withoutNames(sibling, nameKeys, ''), contents);
  }
  const part = valueAt(own, path);
  return Array.isArray(own)
    ? (sibling) => Array.isArray(sibling) && sibling.some((item) => sameValue(item, part))
    : (sibling) => sameValue(valueAt(sibling, path), part);
}

function withoutNames(value: Value, nameKeys: readonly string[], prefix: string): Value {
  if (!isTable(value) || nameKeys.length === 0) return value;
  return Object.fromEntries(
    Object.entries(value)
      .filter(([key]) => !nameKeys.includes(prefix + key))
      .map(([key, member]) => [
        key,
        leadsToName(prefix + key, nameKeys) ? withoutNames(member, nameKeys, `${prefix + key}.`) : member,
      ]),
  );
}
