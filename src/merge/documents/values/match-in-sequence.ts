import { edits, type Stretch } from '../../sequence/align';
import { BASE, OURS, otherSide, SIDES, type Side, THEIRS, type Three, type Version } from '../../sides';
import { haveSameValue, type Member } from '../model/member';
import { familyOf, stringIn } from './identity';
import { groupBy, type Match, membersAt, putInDispute } from './match';
import { likeliestPartners, pairItems } from './pair-items';

type Lists = Three<readonly Member[]>;

/** A side took out the base's items `from` up to `to`, and put in its own `newFrom` up to `newTo`. */
interface Edit extends Stretch {
  readonly side: Side;
}

/** Edits that touch the same items of the base, or insert at the same spot. */
interface Clash {
  readonly from: number;
  to: number;
  readonly edits: Edit[];
}

/** A three-way merge of items that have only their position to go by. The matches come in the merged order. */
export function matchInSequence(lists: Lists): Match[] {
  const [inOurs, inTheirs] = SIDES.map((side) => pairItems(lists[BASE], lists[side]));
  const kept = lists[BASE].map((_, at): Match => ({ places: [at, inOurs[at], inTheirs[at]] }));
  const all = SIDES.flatMap((side) =>
    edits(side === OURS ? inOurs : inTheirs, lists[side].length).map((edit) => ({ ...edit, side })),
  );
  const runs: Match[][] = [];
  let done = 0;
  for (const clash of groupEdits(all)) {
    runs.push(kept.slice(done, clash.from), settle(lists, clash, kept.slice(clash.from, clash.to)));
    done = clash.to;
  }
  const matches = [...runs.flat(), ...kept.slice(done)];
  disputeMiscounts(lists, matches);
  disputeEditedMoves(lists, matches);
  return matches;
}

function groupEdits(all: Edit[]): Clash[] {
  const clashes: Clash[] = [];
  for (const edit of all.sort((a, b) => a.from - b.from || a.to - b.to)) {
    const last = clashes.at(-1);
    if (last && (edit.from < last.to || edit.to === last.from)) {
      last.to = Math.max(last.to, edit.to);
      last.edits.push(edit);
    } else {
      clashes.push({ from: edit.from, to: edit.to, edits: [edit] });
    }
  }
  return clashes;
}

function settle(lists: Lists, clash: Clash, removed: readonly Match[]): Match[] {
  const added = clash.edits.flatMap(({ side, newFrom, newTo }) =>
    Array.from({ length: newTo - newFrom }, (_, at): Match => {
      return { places: side === OURS ? [-1, newFrom + at, -1] : [-1, -1, newFrom + at] };
    }),
  );
  const wasEdited = (match: Match): boolean => {
    const [base, ours, theirs] = membersAt(lists, match);
    return !haveSameValue(base, ours ?? theirs ?? base);
  };
  if (added.length === 0 || (clash.edits.length === 1 && !removed.some(wasEdited)))
    return [...removed, ...added];
  const agreed = agreeOn(lists, clash, added);
  if (agreed) return [...removed, ...agreed];
  // No item here is on both sides, so each side's can be put in that side's order.
  const disputed = [...removed, ...added];
  putInDispute(disputed);
  return disputed.sort((a, b) => a.places[THEIRS] - b.places[THEIRS] || a.places[OURS] - b.places[OURS]);
}

/** The new items, if both sides made the same edit, or one side's insertion holds all of the other's. */
function agreeOn(lists: Lists, { from, to, edits }: Clash, added: readonly Match[]): Match[] | undefined {
  if (edits.length !== 2 || edits.some((edit) => edit.from !== from || edit.to !== to)) return undefined;
  const size = ({ newFrom, newTo }: Edit): number => newTo - newFrom;
  const [short, long] = [...edits].sort((a, b) => size(a) - size(b));
  if (from < to && size(short) < size(long)) return undefined;
  let next = short.newFrom;
  const agreed = added
    .filter(({ places }) => places[long.side] >= 0)
    .map(({ places }) => {
      const match: Match = { places: [...places] };
      const isShared =
        next < short.newTo && haveSameValue(lists[long.side][places[long.side]], lists[short.side][next]);
      if (isShared) match.places[short.side] = next++;
      return match;
    });
  return next === short.newTo ? agreed : undefined;
}

/**
 * Edits far apart can still contradict each other: both sides add or move one item to different places, or one
 * moves an item that the other deletes.
 */
function disputeMiscounts(lists: Lists, matches: readonly Match[]): void {
  const arrivals: { match: Match; side: Side; item: Member }[] = [];
  for (const match of matches) {
    const members = membersAt(lists, match);
    const base = members[BASE];
    for (const side of SIDES) {
      const item = members[side];
      if (!item || base?.fingerprint === item.fingerprint) continue;
      if (!base || familyOf(base) !== familyOf(item)) arrivals.push({ match, side, item });
    }
  }
  if (arrivals.length === 0) return;
  const groups = groupBy(arrivals, ({ item }) => familyOf(item));
  const tallies = new Map(Array.from(groups.keys(), (name) => [name, [0, 0, 0]]));
  lists.forEach((list, version) => {
    for (const item of list) {
      const tally = tallies.get(familyOf(item));
      if (tally) tally[version]++;
    }
  });
  for (const [name, group] of groups) {
    const counts = tallies.get(name) as number[];
    if (counts.some((count) => count > 1)) continue;
    const [{ match, side, item }, rival] = group;
    const isNumberSetInPlace = item.shape === 'scalar' && stringIn(item) === undefined;
    if (isNumberSetInPlace && group.every((each) => each.match.places[BASE] >= 0)) continue;
    const isMiscounted = rival ? rival.match !== match : counts[BASE] > counts[otherSide(side)];
    if (isMiscounted) putInDispute(group.map((each) => each.match));
  }
}

/** An item that one side moved and edited looks deleted by both, though the other side alone deleted it. */
function disputeEditedMoves(lists: Lists, matches: readonly Match[]): void {
  const onlyIn = (version: Version): Match[] =>
    matches.filter(({ places }) => places.every((place, each) => place >= 0 === (each === version)));
  const dropped = onlyIn(BASE)
    .map(({ places }) => lists[BASE][places[BASE]])
    .filter(({ shape }) => shape !== 'scalar');
  if (dropped.length === 0) return;
  for (const side of SIDES) {
    const added = onlyIn(side);
    const items = added.map(({ places }) => lists[side][places[side]]);
    const partners = likeliestPartners(dropped, items, {
      from: 0,
      to: dropped.length,
      newFrom: 0,
      newTo: items.length,
    });
    putInDispute(partners.flatMap((partner) => (partner < 0 ? [] : added[partner])));
  }
}
