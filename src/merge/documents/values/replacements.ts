import { BASE, otherSide, SIDES, VERSIONS } from '../../sides';
import { groupBy } from './match';
import { type Clash, isTable, type MergedValue, precedingSiblings } from './merged-value';

/** Comparing names takes time in the entries that went times all entries, which may not pass this. */
const MAX_COMPARISONS = 100_000;

/**
 * An entry that both sides took out may have been renamed, even if nothing in its contents shows it. It is a conflict
 * if each side has a successor for it, or one side put a like name in its very place. Where the names are all there
 * is to the entries, as in a set, a like name is a successor wherever it stands.
 */
export function disputeReplacements(
  siblings: readonly MergedValue[],
  nameOf: (value: MergedValue) => string,
  areOnlyNames: boolean,
  omittedNames: () => readonly string[],
): void {
  const lost = siblings.filter(({ versions, clash }) => !clash && SIDES.every((side) => !versions[side]));
  const gained = lost.length > 0 ? siblings.filter(({ versions }) => !versions[BASE]) : [];
  if (gained.length === 0) return;
  const kept = siblings.filter(({ versions }) => versions.every(Boolean));
  const places = precedingSiblings(siblings, VERSIONS);
  const gainedAt = groupBy(gained, (value) => places.get(value));
  const bySide = (values: readonly MergedValue[]): MergedValue[][] =>
    SIDES.map((side) => values.filter(({ versions }) => !versions[otherSide(side)]));
  const omittedCount = siblings[0].parent?.omitted?.values.length ?? 0;
  const canCompare = lost.length * (siblings.length + omittedCount) <= MAX_COMPARISONS;
  let keptNames: string[] | undefined;
  const namesakesOf = (value: MergedValue): MergedValue[] => {
    const name = nameOf(value);
    const likenessTo = (other: MergedValue): number => nameLikeness(name, nameOf(other));
    const alike = gained.filter((other) => likenessTo(other) >= 0.5);
    if (alike.length === 0) return [];
    // What it has in common with the entries that stay, such as a prefix, says nothing.
    keptNames ??= kept.map(nameOf).concat(omittedNames());
    const usual = keptNames.reduce((most, other) => Math.max(most, nameLikeness(name, other)), 0);
    return alike.filter((other) => likenessTo(other) > usual);
  };

  for (const [place, group] of groupBy(lost, (value) => places.get(value))) {
    const near = gainedAt.get(place) ?? [];
    // The entries of a table stand alone: two new dependencies may well take the place of an old one.
    const areItems = typeof group[0].step === 'number';
    if (areItems && bySide(near).every(({ length }) => length > 0)) {
      dispute([...group, ...bySide(near).flat()], 'renamed');
      continue;
    }
    for (const value of canCompare ? group : []) {
      const namesakes = namesakesOf(value).filter((other) => areOnlyNames || near.includes(other));
      if (namesakes.length === 0 || namesakes.some(isOnBothSides)) continue;
      const successors = bySide([...namesakes, ...near]);
      if (successors.every(({ length }) => length > 0)) dispute([value, ...successors.flat()], 'renamed');
      else if (!isTable(value) && namesakes.some((other) => near.includes(other)))
        dispute([value, ...namesakes], 'deleted');
    }
  }
}

/** Keys that the sides added in two spellings of one name. `sameInKeys` matches what does not tell names apart. */
export function disputeRespellings(entries: readonly MergedValue[], sameInKeys: RegExp): void {
  const added = entries.filter((value) => !value.versions[BASE] && !isOnBothSides(value));
  for (const group of groupBy(added, ({ step }) => `${step}`.toLowerCase().replace(sameInKeys, '-')).values())
    if (SIDES.every((side) => group.some(({ versions }) => versions[side]))) dispute(group, 'renamed');
}

function isOnBothSides({ versions }: MergedValue): boolean {
  return SIDES.every((side) => versions[side]);
}

function dispute(values: readonly MergedValue[], againstRename: 'renamed' | 'deleted'): void {
  const kind = againstRename === 'renamed' ? 'value' : 'deleted';
  const clash: Clash = values.find((value) => value.clash)?.clash ?? {
    kind,
    value: values[0],
    againstRename,
  };
  for (const value of values) value.dispute(value.clash ?? clash);
}

/** From 0 to 1: how much of the longer name is in the start and the end that both have. */
function nameLikeness(first: string, second: string): number {
  const [a, b] = [first.toLowerCase(), second.toLowerCase()];
  const shorter = Math.min(a.length, b.length);
  let [start, end] = [0, 0];
  while (start < shorter && a[start] === b[start]) start++;
  while (start + end < shorter && a.at(-1 - end) === b.at(-1 - end)) end++;
  return (start + end) / Math.max(a.length, b.length, 1);
}
