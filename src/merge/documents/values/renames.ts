import { BASE, otherSide, type Side, type Version } from '../../sides';
import { haveSameText, haveSameValue, type Member } from '../model/member';
import { groupBy } from './match';
import type { MergedValue } from './merged-value';

/** An entry that one side may have renamed, while the other side changed, deleted or renamed it too. */
export interface Rename {
  readonly side: Side;
  readonly from: MergedValue;
  /** The entries that it may have become. */
  readonly to: readonly MergedValue[];
  /** Whether it became exactly one, with contents that are unchanged and that no sibling had. */
  readonly isEvident: boolean;
}

/** Something that this many new entries have in common does not point to any of them. */
const COMMONPLACE = 8;

/**
 * A rename looks like a deletion and an addition. It shows in contents that only the old entry had, or in equal
 * contents at the same place. `nameKeys` are the keys that hold the name of an array's item.
 */
export function findRenames(
  siblings: readonly MergedValue[],
  side: Side,
  nameKeys: readonly string[],
): Rename[] {
  const other = otherSide(side);
  const lost = siblings.filter(
    ({ versions }) => versions[BASE] && !versions[side] && !haveSameValue(versions[BASE], versions[other]),
  );
  if (lost.length === 0) return [];
  const gained = siblings.filter(({ versions }) => !versions[BASE] && !versions[other]);
  if (gained.length === 0) return [];

  const traitsOf = (value: MergedValue, version: Version): Traits =>
    readTraits(value.versions[version] as Member, nameKeys);
  const newTraits = new Map(gained.map((value) => [value, traitsOf(value, side)]));
  const holders = groupBy(
    [...newTraits].flatMap(([value, { whole, parts }]) =>
      [whole, ...parts].map((trait) => ({ trait, value })),
    ),
    ({ trait }) => trait,
  );
  // Reading every sibling is slow, and few merges come to need it.
  let oldCounts: Map<string, number> | undefined;
  const isDistinctive = (trait: string): boolean => {
    oldCounts ??= countTraits(siblings, nameKeys);
    return oldCounts.get(trait) === 1;
  };
  let places: Map<MergedValue, MergedValue | undefined> | undefined;
  const placeOf = (value: MergedValue): MergedValue | undefined => {
    places ??= precedingSiblings(siblings, side);
    return places.get(value);
  };

  const renames = lost.map((from) => {
    const old = traitsOf(from, BASE);
    const to = new Set<MergedValue>();
    for (const trait of [old.whole, ...old.parts]) {
      const found = holders.get(trait) ?? [];
      if (found.length > COMMONPLACE && trait !== old.whole) continue;
      for (const { value } of found) {
        const isWhole = trait === old.whole;
        if (!isWhole && !areAlike(old, newTraits.get(value) as Traits)) continue;
        if (isDistinctive(trait) || (isWhole && placeOf(value) === placeOf(from))) to.add(value);
      }
    }
    const [first] = to;
    const isSame = to.size === 1 && old.parts.size > 0 && newTraits.get(first)?.whole === old.whole;
    return { side, from, to: [...to], isEvident: isSame && isDistinctive(old.whole) };
  });
  return renames.filter(({ to }) => to.length > 0);
}

/**
 * The tables whose contents one side put under another name, reusing the old name for something else, while the
 * other side edited them. That is what inserting an item and renumbering the rest looks like.
 */
export function findDisplaced(
  siblings: readonly MergedValue[],
  side: Side,
  nameKeys: readonly string[],
): MergedValue[] {
  const tableIn = ({ versions }: MergedValue, version: Version): Member | undefined =>
    versions[version]?.shape === 'table' ? versions[version] : undefined;
  const touched = siblings.filter(
    (value) => tableIn(value, side) && !haveSameText(value.versions[BASE], value.versions[side]),
  );
  if (touched.length < 2) return [];
  const traitsOf = (value: MergedValue, version: Version): Traits =>
    readTraits(value.versions[version] as Member, nameKeys);
  // Comparing the values of large tables is slow, so their sizes are compared first.
  const bySize = groupBy(touched, (value) => tableIn(value, side)?.members.size);
  let arrivals: Set<string> | undefined;
  return touched.filter((value) => {
    const [base, mine, other] = [tableIn(value, BASE), tableIn(value, side), tableIn(value, otherSide(side))];
    if (!base || !other || haveSameText(base, other)) return false;
    if (!bySize.get(base.members.size)?.some((each) => each !== value)) return false;
    if (haveSameValue(base, mine) || haveSameValue(base, other) || haveSameValue(mine, other)) return false;
    const old = traitsOf(value, BASE);
    // Under a name that is a field, as an id is, equal contents are evidence enough.
    if (old.parts.size === 0 || (nameKeys.length === 0 && areAlike(old, traitsOf(value, side)))) return false;
    arrivals ??= new Set(
      touched
        .filter(({ versions }) => !haveSameValue(versions[BASE], versions[side]))
        .map((each) => traitsOf(each, side).whole),
    );
    return arrivals.has(old.whole);
  });
}

/** What an entry holds, apart from its name: all of it, and each entry or item in it. */
interface Traits {
  readonly whole: string;
  readonly parts: ReadonlySet<string>;
}

function readTraits(member: Member, nameKeys: readonly string[]): Traits {
  if (member.shape !== 'table') {
    return {
      whole: `=${member.fingerprint}`,
      parts: new Set(member.children.map((item) => `${item.fingerprint}`)),
    };
  }
  const entries = [...member.members].filter(([key]) => !nameKeys.includes(key));
  const parts = entries.map(([key, { fingerprint }]) => `${fingerprint}:${key}`).sort();
  return { whole: JSON.stringify(parts), parts: new Set(parts) };
}

function areAlike(a: Traits, b: Traits): boolean {
  const shared = [...a.parts].filter((part) => b.parts.has(part)).length;
  return 2 * shared >= Math.max(a.parts.size, b.parts.size);
}

function countTraits(siblings: readonly MergedValue[], nameKeys: readonly string[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const {
    versions: [base],
  } of siblings) {
    if (!base) continue;
    const { whole, parts } = readTraits(base, nameKeys);
    for (const trait of [whole, ...parts]) counts.set(trait, (counts.get(trait) ?? 0) + 1);
  }
  return counts;
}

/** For each entry that a side lost or gained, the nearest one above it that the side kept. */
function precedingSiblings(
  siblings: readonly MergedValue[],
  side: Side,
): Map<MergedValue, MergedValue | undefined> {
  const places = new Map<MergedValue, MergedValue | undefined>();
  for (const version of [BASE, side] as const) {
    const startOf = ({ versions }: MergedValue): number => versions[version]?.start ?? -1;
    let kept: MergedValue | undefined;
    for (const value of siblings
      .filter((each) => startOf(each) >= 0)
      .sort((a, b) => startOf(a) - startOf(b))) {
      if (value.versions[BASE] && value.versions[side]) kept = value;
      else places.set(value, kept);
    }
  }
  return places;
}
