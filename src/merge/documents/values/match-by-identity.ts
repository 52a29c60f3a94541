import { listsByPlace, mergeOrder, type Ordering } from '../../sequence/merge-order';
import { BASE, SIDES, VERSIONS, winner } from '../../sides';
import type { Member } from '../model/member';
import type { Identity, Name } from './identity';
import { groupBy, type Lists, type Match, membersAt, presence, putInDispute } from './match';

/** Follows items by their identity, and through a change of version where it is clear which became which. */
export function matchByIdentity(lists: Lists, identity: Identity): Match[] {
  const byName = new Map<Name, Match>();
  for (const version of VERSIONS) {
    identity.names[version].forEach((name, at) => {
      const match: Match = byName.get(name) ?? { places: [-1, -1, -1] };
      match.places[version] = at;
      byName.set(name, match);
    });
  }
  const changed = [...byName.values()].filter(({ places }) => places.includes(-1));
  for (const family of groupBy(changed, (match) => identity.family(representative(lists, match))).values()) {
    if (family.length > 1) followVersions(family, identity);
  }
  return [...byName.values()].filter(({ places }) => places.some((place) => place >= 0));
}

/** The order of the items if ours is kept and, where the sides disagree on it, if theirs is. */
export function orderByIdentity(lists: Lists, matches: readonly Match[], identity: Identity): Match[][] {
  const name = (match: Match): string => identity.label(representative(lists, match));
  const label = (match: Match): string => name(match).toLowerCase();
  // Nothing here may depend on which side is ours, since the order is part of the value.
  const isBefore = (a: Match, b: Match): boolean =>
    label(a) === label(b) ? name(a) < name(b) : label(a) < label(b);
  const ordering: Ordering<Match> = { label, goesFirst: (leading, other) => isBefore(leading[0], other[0]) };
  if (matches.every(({ places }, at) => places.every((place) => place === at))) return [[...matches]];
  const followsMoves = !(identity.isOrdered && haveRivalMoves(matches));
  const orders = SIDES.map((side) => mergeOrder(matches, side, ordering, followsMoves));
  const [ours, theirs] = orders.map((order) => order.filter(survives));
  const at = ours.findIndex((match, index) => match !== theirs[index]);
  if (at < 0) return [orders[0]];
  return identity.isOrdered ? orders : [orders[isBefore(ours[at], theirs[at]) ? 0 : 1]];
}

/** Whether each side moved another item into the same place. */
function haveRivalMoves(matches: readonly Match[]): boolean {
  const shared = matches.filter(({ places }) => !places.includes(-1));
  const [base, ours, theirs] = listsByPlace(shared).map((list) => list.filter(Boolean));
  return base.some((match, at) => winner([match, ours[at], theirs[at]]) === undefined);
}

function survives({ places: [base, ours, theirs] }: Match): boolean {
  return base < 0 || (ours >= 0 && theirs >= 0);
}

/** The base's version if there is one, which is the same whichever side is ours. */
function representative(lists: Lists, match: Match): Member {
  const [base, ours, theirs] = membersAt(lists, match);
  return (base ?? ours ?? theirs) as Member;
}

/** Where a side lost as many versions as it gained, they are the same items. */
function followVersions(family: readonly Match[], { hasVersions, isLocked }: Identity): void {
  const having = (...patterns: string[]): Match[] =>
    family.filter((match) => patterns.includes(presence(match)));
  const fuse = (lost: readonly Match[], gained: readonly Match[]): void => {
    if (lost.length !== gained.length) return;
    gained.forEach(({ places }, at) => {
      for (const version of VERSIONS) if (places[version] >= 0) lost[at].places[version] = places[version];
      places.fill(-1);
    });
  };
  // One side replaced a version that the other keeps, and may refer to, beside a new one.
  const bothGained = having('-o-', '-ot').length > 0 && having('--t', '-ot').length > 0;
  if (isLocked && bothGained && having('b-t').length > 0 !== having('bo-').length > 0) {
    putInDispute(family);
    return;
  }
  fuse(having('b--'), having('-ot'));
  const isReplaced = having('b--').length > 0;
  const [lostByOurs, lostByTheirs] = [having('b--', 'b-t'), having('b--', 'bo-')];
  const [ours, theirs] = [having('-o-'), having('--t')];
  fuse(lostByOurs, ours);
  fuse(lostByTheirs, theirs);
  if (ours.length > 0 && theirs.length > 0 && (isReplaced || !hasVersions || isLocked)) {
    putInDispute([...ours, ...theirs].filter(({ places }) => places[BASE] < 0));
  }
}
