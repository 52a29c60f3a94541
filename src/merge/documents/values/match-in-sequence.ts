import { type Alignment, UNMATCHED } from '../../sequence/align';
import { BASE, mapThree, OURS, SIDES, THEIRS, type Three, VERSIONS, winner } from '../../sides';
import { haveSameValue, type Member } from '../model/member';
import { firmPartners } from './firm-partners';
import { stringIn } from './identity';
import { type Lists, type Match, membersAt, putInDispute } from './match';
import { mergeReading } from './merge-reading';
import { disputeMoves } from './moves';
import { likeness, pairItems } from './pair-items';
import { certainPartners, readingsOf } from './readings';
import { withOldNames } from './renames';

interface WhichReadings {
  /** Adds the reading in which every item stays in its place. */
  readonly isTuple: boolean;
  /** Leaves out the readings that take an item which is still there for a changed one. */
  readonly onlyKeepingMost: boolean;
}

type Pairing = (before: readonly Member[], after: readonly Member[]) => Alignment;

/** A list of up to this many items is read as a whole. A longer one is first cut at items that are plainly unchanged. */
const SHORT_LIST = 64;
/** Finding all readings takes time in the old length times the new, which may not pass this. */
const MAX_TABLE_SIZE = 20_000;

/**
 * A three-way merge of items that have only their position to go by. Where an edit can be read in several ways,
 * all of them must give the same result. The matches come in the merged order.
 */
export function matchInSequence(written: Lists, isLenient: boolean, omittedCount = 0): Match[] {
  const lists = isLenient ? mapThree(written, (list) => withOldNames(written[BASE], list)) : written;
  // A list whose length no side changed may be a size, a colour, a range or a matrix, where a place has a meaning.
  const isTuple = lists.every(
    (list) => list.length === lists[BASE].length && list.every(({ shape }) => shape !== 'table'),
  );
  const onlyKeepingMost = isLenient && !isTuple && lists.every(areDistinctStrings);
  const isShort = lists[BASE].length + omittedCount <= SHORT_LIST;
  const matches = matchOneSided(lists) ?? matchTwoSided(lists, { isTuple, onlyKeepingMost }, isShort);
  const edited = matches.filter(({ places, dispute }) => {
    const old = places[BASE] < 0 ? undefined : lists[BASE][places[BASE]].fingerprint;
    return dispute || SIDES.some((side) => places[side] < 0 || lists[side][places[side]].fingerprint !== old);
  });
  for (const match of edited) if (isRewrittenAndEdited(membersAt(lists, match))) putInDispute([match]);
  disputeMoves(lists, matches, edited, isTuple);
  return matches;
}

/** An item of which one side left nothing as it was may be a new item, for which the other's edit was not meant. */
function isRewrittenAndEdited([base, ours, theirs]: Three<Member | undefined>): boolean {
  if (!base || !ours || !theirs || base.shape === 'scalar') return false;
  if (haveSameValue(base, ours) || haveSameValue(base, theirs) || haveSameValue(ours, theirs)) return false;
  return likeness(base, ours) === 0 || likeness(base, theirs) === 0;
}

function areDistinctStrings(list: readonly Member[]): boolean {
  const strings = new Set(list.map(stringIn));
  return strings.size === list.length && !strings.has(undefined);
}

function matchTwoSided(lists: Lists, which: WhichReadings, isShort: boolean): Match[] {
  const { isTuple, onlyKeepingMost } = which;
  const certain: Pairing = (before, after) => certainPartners(before, after, onlyKeepingMost);
  const cutAt = (pair: Pairing, whole: Lists, matchPart: (part: Lists) => Match[]): Match[] => {
    const [inOurs, inTheirs] = SIDES.map((side) =>
      pair(whole[BASE], whole[side]).map((partner, at) => (isTuple && partner !== at ? UNMATCHED : partner)),
    );
    return matchBetween(whole, inOurs, inTheirs, (part) => matchOneSided(part) ?? matchPart(part));
  };
  const matchExactly = (part: Lists): Match[] =>
    SIDES.some((side) => part[BASE].length * part[side].length > MAX_TABLE_SIZE)
      ? matchRoughly(part)
      : cutAt(certain, part, (unclear) => matchByAllReadings(unclear, which));
  return isShort ? matchExactly(lists) : cutAt(firmPartners, lists, matchExactly);
}

/** Matches the items that have a partner on both sides, and leaves each part between them to `matchPart`. */
function matchBetween(
  lists: Lists,
  inOurs: Alignment,
  inTheirs: Alignment,
  matchPart: (part: Lists) => Match[],
): Match[] {
  const matches: Match[] = [];
  const starts = [0, 0, 0];
  const matchUpTo = (ends: Three<number>): void => {
    if (ends[BASE] > starts[BASE] || ends[OURS] > starts[OURS] || ends[THEIRS] > starts[THEIRS]) {
      for (const match of matchPart(
        mapThree(lists, (list, version) => list.slice(starts[version], ends[version])),
      )) {
        for (const version of VERSIONS)
          if (match.places[version] >= 0) match.places[version] += starts[version];
        matches.push(match);
      }
    }
    for (const version of VERSIONS) starts[version] = ends[version] + 1;
  };
  for (let at = 0; at < inOurs.length; at++) {
    if (inOurs[at] === UNMATCHED || inTheirs[at] === UNMATCHED) continue;
    const match: Match = { places: [at, inOurs[at], inTheirs[at]] };
    matchUpTo(match.places);
    matches.push(match);
  }
  matchUpTo(mapThree(lists, ({ length }) => length));
  return matches;
}

/** Where only one side changed the values, or both did alike, every reading gives the same. */
function matchOneSided(lists: Lists): Match[] | undefined {
  const areEqual = (a: readonly Member[], b: readonly Member[]): boolean =>
    a.length === b.length && a.every((item, at) => haveSameValue(item, b[at]));
  const [base, ours, theirs] = lists;
  if (!areEqual(base, ours) && !areEqual(base, theirs) && !areEqual(ours, theirs)) return undefined;
  return mergeReading(lists, pairItems(base, ours), pairItems(base, theirs));
}

function matchByAllReadings(lists: Lists, { isTuple, onlyKeepingMost }: WhichReadings): Match[] {
  const [ours, theirs] = SIDES.map((side) => readingsOf(lists[BASE], lists[side], onlyKeepingMost));
  if (!ours || !theirs) return disputeAll(lists);
  if (isTuple) for (const readings of [ours, theirs]) readings.push(Int32Array.from(lists[BASE].keys()));
  const matches = mergeReading(lists, ours[0], theirs[0]);
  const expected = describeResult(lists, matches);
  const agree = ours.every((inOurs) =>
    theirs.every((inTheirs) => describeResult(lists, mergeReading(lists, inOurs, inTheirs)) === expected),
  );
  return agree ? matches : disputeAll(lists);
}

/** The same text for matches that merge to the same values and leave the same questions open. */
function describeResult(lists: Lists, matches: readonly Match[]): string {
  const parts = matches.map((match) => {
    const values = mapThree(membersAt(lists, match), (item) => item?.fingerprint);
    const side = match.dispute ? undefined : winner(values);
    return side ? values[side] : values.join('/');
  });
  return parts.filter((part) => part !== undefined).join();
}

/** For a long stretch that both sides rewrote: only edits in place, or of tables that all differ, are trusted. */
function matchRoughly(lists: Lists): Match[] {
  const [base] = lists;
  const [inOurs, inTheirs] = SIDES.map((side) => pairItems(base, lists[side]));
  const isInPlace =
    lists.every(({ length }) => length === base.length) &&
    [inOurs, inTheirs].every((alignment) => alignment.every((partner, at) => partner === at));
  const areDistinctTables = (): boolean =>
    base.every(({ shape }) => shape === 'table') &&
    new Set(base.map((item) => item.fingerprint)).size === base.length;
  return isInPlace || areDistinctTables() ? mergeReading(lists, inOurs, inTheirs) : disputeAll(lists);
}

function disputeAll(lists: Lists): Match[] {
  const matches = mergeReading(
    lists,
    pairItems(lists[BASE], lists[OURS]),
    pairItems(lists[BASE], lists[THEIRS]),
  );
  const dispute = Symbol();
  for (const match of matches) match.dispute = dispute;
  return matches;
}
