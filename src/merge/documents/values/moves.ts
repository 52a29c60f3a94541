import { BASE, mapThree, otherSide, SIDES, type Side, VERSIONS, winner } from '../../sides';
import { haveSameValue, type Member } from '../model/member';
import { familyOf, stringIn } from './identity';
import { groupBy, type Lists, type Match, membersAt, presence, putInDispute } from './match';
import { likeliestPartners } from './pair-items';

/** Each round of widening a conflict can uncover another move. After this many, it takes in every edit. */
const MAX_ROUNDS = 8;

const FLAG = /^--?[a-z]/i;
/** The `presence` of an item that one side added, and of one that only the other side deleted. */
const ADDED_BESIDE_DELETED = ['-o- bo-', '--t b-t'];

/**
 * In a sequence, a move looks like a deletion and an addition far apart, which must stand or fall together. With
 * `keepsLength`, so must the two ends of a shift.
 */
export function disputeMoves(
  lists: Lists,
  matches: readonly Match[],
  edited: readonly Match[],
  keepsLength: boolean,
): void {
  disputeMiscounts(lists, edited);
  for (const side of SIDES) disputeEditedMoves(lists, edited, side);
  disputeLostNeighbours(lists, matches);
  let rounds = 0;
  do for (const side of SIDES) disputeRuns(lists, matches, side);
  while (disputeHalfMoves(lists, edited) && ++rounds < MAX_ROUNDS);
  const shifts = keepsLength ? edited.filter(({ places }) => places.includes(-1)) : [];
  const isPartlyShifted = new Set(shifts.map((match) => isContested(lists, match))).size > 1;
  if (rounds === MAX_ROUNDS || isPartlyShifted || cancelsOut(lists, matches, edited)) disputeTogether(edited);
}

/** Both sides add or move one item to different places, or one moves an item that the other deletes. */
function disputeMiscounts(lists: Lists, edited: readonly Match[]): void {
  const arrivals: { match: Match; side: Side; item: Member }[] = [];
  for (const match of edited) {
    const members = membersAt(lists, match);
    const base = members[BASE];
    for (const side of SIDES) {
      const item = members[side];
      if (item && (!base || familyOf(base) !== familyOf(item))) arrivals.push({ match, side, item });
    }
  }
  const isNumberSetInPlace = ({ match, item }: (typeof arrivals)[number]): boolean =>
    item.shape === 'scalar' && stringIn(item) === undefined && match.places[BASE] >= 0;
  if (arrivals.every(isNumberSetInPlace)) return;
  const groups = groupBy(arrivals, ({ item }) => familyOf(item));
  const tallies = countInVersions(lists, groups.keys(), familyOf);
  for (const [name, group] of groups) {
    const counts = tallies.get(name) as number[];
    if (counts.some((count) => count > 1) || group.every(isNumberSetInPlace)) continue;
    const [{ match, side }, rival] = group;
    const isMiscounted = rival ? rival.match !== match : counts[BASE] > counts[otherSide(side)];
    if (isMiscounted) putInDispute(group.map((each) => each.match));
  }
}

/** One side moved and edited a table that the other side deleted or edited too. */
function disputeEditedMoves(lists: Lists, edited: readonly Match[], side: Side): void {
  const other = otherSide(side);
  const lost = edited.filter((match) => {
    const members = membersAt(lists, match);
    const base = members[BASE];
    return base && base.shape !== 'scalar' && !members[side] && !haveSameValue(base, members[other]);
  });
  if (lost.length === 0) return;
  const added = edited.filter(({ places }) => places[BASE] < 0 && places[other] < 0);
  const partners = likeliestPartners(
    lost.map(({ places }) => lists[BASE][places[BASE]]),
    added.map(({ places }) => lists[side][places[side]]),
    { from: 0, to: lost.length, newFrom: 0, newTo: added.length },
  );
  partners.forEach((partner, at) => {
    if (partner >= 0) disputeTogether([lost[at], added[partner]]);
  });
}

/** On a command line, a word's meaning depends on its neighbours. One that a side adds may not lose one to the other side. */
function disputeLostNeighbours(lists: Lists, matches: readonly Match[]): void {
  if (!lists[BASE].some((item) => FLAG.test(stringIn(item) ?? ''))) return;
  for (let at = 1; at < matches.length; at++) {
    const pair = [matches[at - 1], matches[at]];
    if (ADDED_BESIDE_DELETED.includes(pair.map(presence).sort().join(' '))) disputeTogether(pair);
  }
}

/** Scalars that a side added or removed in a row, such as a flag and its value, stand or fall together. */
function disputeRuns(lists: Lists, matches: readonly Match[], side: Side): void {
  let run: Match[] = [];
  const endRun = (): void => {
    if (run.length > 1 && run.some((match) => isContested(lists, match))) disputeTogether(run);
    run = [];
  };
  for (const match of matches) {
    const members = membersAt(lists, match);
    const [base, item] = [members[BASE], members[side]];
    if (base && item) endRun();
    else if ((base ?? item)?.shape === 'scalar') run.push(match);
  }
  endRun();
}

/**
 * If a conflict holds one half of a move, keeping the other side would lose the item or double it. This brings the
 * other half into the conflict, and tells whether it found any.
 */
function disputeHalfMoves(lists: Lists, edited: readonly Match[]): boolean {
  const open = new Set(edited.filter((match) => isContested(lists, match)));
  if (open.size === 0) return false;
  const valuesAt = (match: Match): (number | undefined)[] =>
    membersAt(lists, match).map((item) => item?.fingerprint);
  const mentions = edited.flatMap((match) =>
    [...new Set(valuesAt(match))].map((value) => ({ match, value })),
  );
  const groups = groupBy(mentions, ({ value }) => value);
  groups.delete(undefined);
  const tallies = countInVersions(lists, groups.keys(), (item) => item.fingerprint);
  let found = false;
  for (const [value, group] of groups) {
    const matches = group.map(({ match }) => match);
    if (matches.every((match) => open.has(match))) continue;
    const counts = tallies.get(value) as number[];
    const [least, most] = [Math.min(...counts), Math.max(...counts)];
    const isWrongWhenKeeping = (side: Side): boolean => {
      let count = counts[BASE];
      for (const match of matches) {
        const has = mapThree(membersAt(lists, match), (item) => item?.fingerprint === value);
        const kept = open.has(match) ? side : winner(has);
        count += Number(kept && has[kept]) - Number(has[BASE]);
      }
      return (count < least || count > most) && (count === 0 || matches.some((match) => open.has(match)));
    };
    if (!SIDES.some(isWrongWhenKeeping)) continue;
    disputeTogether(matches);
    found = true;
  }
  return found;
}

/** Whether there is a conflict, but keeping either side gives the same items, so that no marker would show it. */
function cancelsOut(lists: Lists, matches: readonly Match[], edited: readonly Match[]): boolean {
  const open = new Set(edited.filter((match) => isContested(lists, match)));
  if (open.size === 0) return false;
  const [ours, theirs] = SIDES.map((side) =>
    matches.flatMap((match) => {
      const values = mapThree(membersAt(lists, match), (item) => item?.fingerprint);
      return values[open.has(match) ? side : (winner(values) ?? BASE)] ?? [];
    }),
  );
  return ours.length === theirs.length && ours.every((value, at) => value === theirs[at]);
}

/** Whether it is in dispute, or will be found to be when the item itself is merged. */
function isContested(lists: Lists, match: Match): boolean {
  const members = membersAt(lists, match);
  const [base, ours, theirs] = members;
  if (match.dispute || !base) return match.dispute !== undefined;
  const isChangedTwice = winner(mapThree(members, (item) => item?.fingerprint)) === undefined;
  if (ours && theirs) return isChangedTwice && base.shape === 'scalar';
  return isChangedTwice || (ours ?? theirs)?.hasNewComment('around') === true;
}

/** Adds matches to the dispute that one of them is in already, if there is one. */
function disputeTogether(matches: readonly Match[]): void {
  putInDispute(matches, matches.find((match) => match.dispute)?.dispute);
}

/** How many items of each version have each of the names. */
function countInVersions<Name>(
  lists: Lists,
  names: Iterable<Name>,
  nameOf: (item: Member) => Name,
): Map<Name, number[]> {
  const tallies = new Map(Array.from(names, (name) => [name, [0, 0, 0]]));
  for (const version of VERSIONS) {
    for (const item of lists[version]) {
      const tally = tallies.get(nameOf(item));
      if (tally) tally[version]++;
    }
  }
  return tallies;
}
