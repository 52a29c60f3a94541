import { BASE, otherSide, type Side, type Version } from '../../sides';
import { haveSameText, haveSameValue, type Member } from '../model/member';
import { identifyingKey, ownIdentity } from './identity';
import { groupBy } from './match';
import { type MergedValue, precedingSiblings } from './merged-value';
import { areAlike, isDistinctive, readTraits, type Traits } from './traits';

/** An entry that one side may have renamed, while the other side changed, deleted or renamed it too. */
export interface Rename {
  readonly side: Side;
  readonly from: MergedValue;
  /** The entries that it may have become. */
  readonly to: readonly MergedValue[];
  /** Whether it became exactly one, with contents that are unchanged and that no sibling had. */
  isEvident(): boolean;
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
  // A table may also take over a name that was in use, as when items are numbered anew.
  const gained = siblings.filter(({ versions }) =>
    versions[BASE]
      ? versions[side]?.shape === 'table' &&
        !haveSameValue(versions[BASE], versions[side]) &&
        !haveSameValue(versions[side], versions[other])
      : !versions[other],
  );
  if (gained.length === 0) return [];

  const traitsOf = (value: MergedValue, version: Version): Traits =>
    readTraits(value.versions[version] as Member, nameKeys);
  const newTraits = new Map(gained.map((value) => [value, traitsOf(value, side)]));
  const holders = groupBy(
    [...newTraits].flatMap(([value, { whole, parts }]) =>
      [whole, ...(value.versions[BASE] ? [] : parts.keys())].map((trait) => ({ trait, value })),
    ),
    ({ trait }) => trait,
  );
  let places: Map<MergedValue, MergedValue | undefined> | undefined;
  const placeOf = (value: MergedValue): MergedValue | undefined => {
    places ??= precedingSiblings(siblings, [BASE, side]);
    return places.get(value);
  };

  const renames = lost.map((from) => {
    const old = traitsOf(from, BASE);
    const isFlag = from.versions[BASE]?.entry?.valueKind === 'boolean';
    const to = new Set<MergedValue>();
    for (const trait of [old.whole, ...old.parts.keys()]) {
      const found = holders.get(trait) ?? [];
      if (found.length > COMMONPLACE && trait !== old.whole) continue;
      for (const { value } of found) {
        const isWhole = trait === old.whole;
        if (to.has(value) || (!isWhole && !areAlike(old, newTraits.get(value) as Traits))) continue;
        if (
          (isWhole && placeOf(value) === placeOf(from)) ||
          (!isFlag && isDistinctive(trait, from, nameKeys))
        )
          to.add(value);
      }
    }
    const [first] = to;
    const isSame =
      to.size === 1 &&
      !first.versions[BASE] &&
      old.parts.size > 0 &&
      newTraits.get(first)?.whole === old.whole;
    return { side, from, to: [...to], isEvident: () => isSame && isDistinctive(old.whole, from, nameKeys) };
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

/** A side's sequence, with the old item in place of each one that got a new name and has contents like no other. */
export function withOldNames(before: readonly Member[], after: readonly Member[]): Member[] {
  const contentsOf = (item: Member): string | undefined => {
    const key = identifyingKey(item);
    return key && item.members.size > 1 ? readTraits(item, [key]).whole : undefined;
  };
  const [old, now] = [groupBy(before, contentsOf), groupBy(after, contentsOf)];
  const [oldNames, newNames] = [before, after].map((list) => new Set(list.map(ownIdentity)));
  return after.map((item) => {
    const contents = oldNames.has(ownIdentity(item)) ? undefined : contentsOf(item);
    const [original, rival] = (contents && now.get(contents)?.length === 1 && old.get(contents)) || [];
    return original && !rival && !newNames.has(ownIdentity(original)) ? original : item;
  });
}
