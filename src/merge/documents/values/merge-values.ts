import { BASE, mapThree, OURS, otherSide, SIDES, THEIRS, type Three } from '../../sides';
import { haveSameText, haveSameValue, type Member } from '../model/member';
import { isDeletable } from './deletion';
import { findIdentity } from './identity';
import { type Match, membersAt } from './match';
import { matchByIdentity, orderByIdentity } from './match-by-identity';
import { matchInSequence } from './match-in-sequence';
import type { MergeRule, Rules } from './rules';
import { type Clash, type ClashKind, Slot, slotsByKey } from './slot';

export interface MergedValues {
  readonly root: Slot;
  readonly clashes: readonly Clash[];
}

/** Decides what the merged document holds at each path. How it is written is decided later. */
export function mergeValues(roots: Three<Member | undefined>, rules: Rules): MergedValues {
  const root = new Slot(undefined, '', roots);
  const clashes = new Set<Clash>();
  const pending: [Slot, Rules][] = settle(root) ? [] : [[root, rules]];
  if (root.clash) clashes.add(root.clash);
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [slot, here] = next;
    const children = open(slot, here.matches);
    if (slot.clash) clashes.add(slot.clash);
    for (const child of children) {
      if (!child.clash && !settle(child)) pending.push([child, here.into(child.step)]);
      if (child.clash) clashes.add(child.clash);
    }
  }
  return { root, clashes: [...clashes] };
}

/** Settles a slot, unless both sides changed a table or an array, which must then be opened. */
function settle(slot: Slot): boolean {
  const [base, ours, theirs] = slot.versions;
  if (!ours || !theirs) {
    const side = ours ? OURS : THEIRS;
    const kept = ours ?? theirs;
    const deleter = slot.parent?.versions[otherSide(side)]?.source;
    if (!base || !kept) slot.take(side);
    else if (isDeletable(base, kept, deleter)) slot.take(otherSide(side));
    else dispute(slot, 'deleted');
  } else if (haveSameText(ours, theirs) || (haveSameText(base, theirs) && hasRoomFor(ours, theirs))) {
    slot.take(OURS);
  } else if (haveSameText(base, ours) && hasRoomFor(theirs, ours)) {
    slot.take(THEIRS);
  } else if (ours.shape !== 'scalar' && ours.shape === theirs.shape && (base ?? ours).shape === ours.shape) {
    return false;
  } else {
    chooseWhole(slot);
  }
  return true;
}

/** A new value beats a new spelling, but no new comment may be lost. */
function chooseWhole(slot: Slot): void {
  const { versions } = slot;
  const side = SIDES.find((each) => {
    const loser = versions[otherSide(each)] as Member;
    const addsNothing = haveSameValue(loser, versions[BASE]) || haveSameValue(loser, versions[each]);
    return addsNothing && !loser.hasNewComment('inside') && hasRoomFor(versions[each] as Member, loser);
  });
  if (side) slot.take(side);
  else dispute(slot, 'value');
}

/** Dotted keys and arrays of tables have no one entry for the comments around the loser to go to. */
function hasRoomFor(taken: Member, loser: Member): boolean {
  return taken.entry !== undefined || !loser.hasNewComment('around');
}

function dispute(slot: Slot, kind: ClashKind): void {
  slot.dispute({ kind, slot });
}

/** Gives the slots inside a table or an array. */
function open(slot: Slot, rules: readonly MergeRule[]): readonly Slot[] {
  const [base, ours, theirs] = slot.versions;
  const bothChanged = (): boolean =>
    !haveSameValue(ours, theirs) && !haveSameValue(base, ours) && !haveSameValue(base, theirs);
  if (rules[0]?.as === 'whole' && bothChanged()) {
    dispute(slot, 'value');
    return [];
  }
  if (ours?.shape === 'table') {
    slot.combine([slotsByKey(slot)]);
    return slot.children(OURS);
  }
  const lists = mapThree(slot.versions, (array) => array?.items ?? []);
  const identity = findIdentity(lists, rules);
  if (!identity && !base && bothChanged()) {
    dispute(slot, 'value');
    return [];
  }
  const matches = identity ? matchByIdentity(lists, identity) : matchInSequence(lists);
  const orders = identity ? withDropped(orderByIdentity(lists, matches, identity), matches) : [matches];
  const slots = itemSlots(slot, lists, orders[0]);
  if (orders.length > 1) {
    const byMatch = new Map(orders[0].map((match, at) => [match, slots[at]]));
    slot.combine([slots, slots, orders[1].map((match) => byMatch.get(match) as Slot)]);
    slot.clash = { kind: 'order', slot };
  } else {
    slot.combine([slots]);
  }
  return slots;
}

/** An item that both sides deleted has no place in their orders, but needs a slot: its comments may outlive it. */
function withDropped(orders: readonly Match[][], matches: readonly Match[]): Match[][] {
  const dropped = matches
    .filter(({ places }) => places[OURS] < 0 && places[THEIRS] < 0)
    .map(({ places }) => ({ places }));
  return orders.map((order) => order.concat(dropped));
}

function itemSlots(array: Slot, lists: Three<readonly Member[]>, matches: readonly Match[]): Slot[] {
  const clashes = new Map<symbol, Clash>();
  return matches.map((match) => {
    const [inBase, ...inSides] = match.places;
    const index = inBase >= 0 ? inBase : Math.min(...inSides.filter((place) => place >= 0));
    const slot = new Slot(array, index, membersAt(lists, match));
    if (match.dispute) {
      slot.dispute(clashes.get(match.dispute) ?? { kind: 'items', slot: array });
      clashes.set(match.dispute, slot.clash as Clash);
    }
    return slot;
  });
}
