import type { Member } from '../model/member';

/** What an entry holds, apart from its name: all of it, and each entry or item in it. */
export interface Traits {
  readonly whole: string;
  readonly parts: ReadonlySet<string>;
}

export function readTraits(member: Member, nameKeys: readonly string[]): Traits {
  if (member.shape !== 'table') {
    return {
      whole: `=${member.fingerprint}`,
      parts: new Set(member.children.map((item) => `${item.fingerprint}`)),
    };
  }
  const parts = partsOf(member, nameKeys, '').sort();
  return { whole: JSON.stringify(parts), parts: new Set(parts) };
}

function partsOf(table: Member, nameKeys: readonly string[], prefix: string): string[] {
  return [...table.members].flatMap(([key, member]) => {
    const path = prefix + key;
    if (nameKeys.includes(path)) return [];
    const holdsName = member.shape === 'table' && nameKeys.some((name) => name.startsWith(`${path}.`));
    return holdsName ? partsOf(member, nameKeys, `${path}.`) : `${member.fingerprint}:${path}`;
  });
}

export function areAlike(a: Traits, b: Traits): boolean {
  const shared = [...a.parts].filter((part) => b.parts.has(part)).length;
  return 2 * shared >= Math.max(a.parts.size, b.parts.size);
}

/** How many entries of a list have each trait. */
interface Census {
  readonly counts: Map<string, number>;
  /** The omitted entries that are not counted yet. */
  readonly unread: Iterator<Member> | undefined;
}

const censuses = new WeakMap<Member, Census>();

/** Whether only one entry of a table or an array has the trait. Reading them all is slow, so the counts are kept. */
export function isDistinctive(trait: string, list: Member, nameKeys: readonly string[]): boolean {
  const census = censuses.get(list) ?? takeCensus(list, nameKeys);
  censuses.set(list, census);
  const { counts, unread } = census;
  while (counts.get(trait) === 1) {
    const next = unread?.next();
    if (!next || next.done) return true;
    for (const each of allTraits(next.value, nameKeys)) {
      const count = counts.get(each);
      if (count) counts.set(each, count + 1);
    }
  }
  return false;
}

function takeCensus(list: Member, nameKeys: readonly string[]): Census {
  const counts = new Map<string, number>();
  for (const member of list.children)
    for (const trait of allTraits(member, nameKeys)) counts.set(trait, (counts.get(trait) ?? 0) + 1);
  return { counts, unread: list.omitted?.members()[Symbol.iterator]() };
}

function allTraits(member: Member, nameKeys: readonly string[]): string[] {
  const { whole, parts } = readTraits(member, nameKeys);
  return [whole, ...parts];
}
