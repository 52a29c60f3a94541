// Opening a table or an array that both sides changed gives a slot for each thing inside it.
import type { Treatment } from '../../../formats/merge-rule';
import { BASE, mapThree, otherSide, SIDES } from '../../sides';
import { haveSameValue, type Member } from '../model/member';
import { findIdentity } from './identity';
import { mergeKeyOrder } from './key-order';
import { groupBy, type Lists, type Match, membersAt } from './match';
import { matchByIdentity, orderByIdentity } from './match-by-identity';
import { matchInSequence } from './match-in-sequence';
import { findDisplaced, findRenames, type Rename } from './renames';
import type { Rule } from './rules';
import { type Clash, type ClashKind, Slot, slotsByKey } from './slot';

const TABLE_TREATMENTS: readonly (Treatment | undefined)[] = ['collection', 'record', 'ordered'];

export function openTable(table: Slot, rules: readonly Rule[], isLenient: boolean): readonly Slot[] {
  if (rules[0]?.as === 'whole' && wasChangedTwice(table)) return refuse(table, 'value');
  const found = slotsByKey(table);
  const treatment = rules.find(
    ({ as, unless }) =>
      TABLE_TREATMENTS.includes(as) && !(unless && found.every(({ step }) => unless.test(`${step}`))),
  )?.as;
  if (wasAddedTwice(table) && treatment !== 'collection') {
    // A key in common shows that both describe one thing, and a blend of two descriptions is nobody's.
    const sharesKey = found.some(({ versions }) => SIDES.every((side) => versions[side]));
    if (sharesKey || treatment === 'record') return refuse(table, 'value');
  }
  const [entries] = settleRenames([found], [], isLenient);
  table.isOrdered = treatment === 'ordered';
  const ordered = table.isOrdered ? mergeKeyOrder(table, entries) : entries;
  if (!ordered) return refuse(table, 'order');
  table.combine([ordered]);
  return ordered;
}

export function openArray(array: Slot, rules: readonly Rule[], isLenient: boolean): readonly Slot[] {
  if (rules[0]?.as === 'whole' && wasChangedTwice(array)) return refuse(array, 'value');
  const lists = mapThree(array.versions, (member) => member?.items ?? []);
  const identity = findIdentity(lists, rules);
  const isUnited = identity !== undefined && (identity.isDeclared || !array.parent);
  if (!isUnited && !array.versions[BASE] && wasChangedTwice(array)) return refuse(array, 'value');
  if (!identity) {
    const items = itemSlots(array, lists, matchInSequence(lists, isLenient));
    array.combine([items]);
    return items;
  }

  const matches = matchByIdentity(lists, identity);
  const [ours, theirs] = withDropped(orderByIdentity(lists, matches, identity), matches);
  const items = itemSlots(array, lists, ours);
  let orders = [items];
  if (theirs) {
    const byMatch = new Map(ours.map((match, at) => [match, items[at]]));
    const slotsOf = (order: readonly Match[]): Slot[] => order.map((match) => byMatch.get(match) as Slot);
    orders = [slotsOf(inBaseOrder(ours)), items, slotsOf(theirs)];
    array.clash = { kind: 'order', slot: array };
  }
  // A new version is followed already, and the packages of a lock file are too much alike to tell a rename by.
  if (identity.keys.length > 0 && !identity.hasVersions)
    orders = settleRenames(orders, identity.keys, isLenient);
  array.combine(orders);
  return orders[0];
}

/** Whether it has no text of its own, as `tool` has none in `[tool.black]`. */
export function isImplied(member: Member | undefined): boolean {
  return member?.form === 'section' && !member.entry;
}

function wasChangedTwice({ versions: [base, ours, theirs] }: Slot): boolean {
  return !haveSameValue(ours, theirs) && !haveSameValue(base, ours) && !haveSameValue(base, theirs);
}

function wasAddedTwice(slot: Slot): boolean {
  return slot.parent !== undefined && !slot.versions[BASE] && wasChangedTwice(slot);
}

function refuse(slot: Slot, kind: ClashKind): Slot[] {
  slot.dispute({ kind, slot });
  return [];
}

/** Puts the old and the new name of each contested rename in one conflict or, to follow it, in one slot. */
function settleRenames(orders: Slot[][], nameKeys: readonly string[], isLenient: boolean): Slot[][] {
  for (const side of SIDES) {
    for (const slot of findDisplaced(orders[0], side, nameKeys)) {
      slot.dispute(slot.clash ?? { kind: 'value', slot, againstRename: 'changed' });
    }
  }
  const renames = SIDES.flatMap((side) => findRenames(orders[0], side, nameKeys));
  if (renames.length === 0) return orders;
  const replacements = new Map<Slot, Slot[]>();
  const bySource = groupBy(renames, ({ from }) => from);
  for (const rename of renames) {
    const { side, from, to } = rename;
    const isKept = from.versions[otherSide(side)] !== undefined;
    if (isKept && isLenient && rename.isEvident && !to[0].clash) {
      replacements.set(from, []).set(to[0], [followed(rename)]);
      continue;
    }
    const againstRename = isKept ? 'changed' : bySource.get(from)?.length === 2 ? 'renamed' : 'deleted';
    const kind = againstRename === 'renamed' ? 'value' : 'deleted';
    const clash = [from, ...to].find((slot) => slot.clash)?.clash ?? { kind, slot: from, againstRename };
    for (const slot of [from, ...to]) slot.dispute(slot.clash ?? clash);
  }
  return orders.map((order) => order.flatMap((slot) => replacements.get(slot) ?? slot));
}

function followed({ side, from, to: [to] }: Rename): Slot {
  return new Slot(
    to.parent,
    to.step,
    mapThree(from.versions, (member, version) => (version === side ? to.versions[side] : member)),
  );
}

/** An item that both sides deleted has no place in their orders, but needs a slot: its comments may outlive it. */
function withDropped(orders: readonly Match[][], matches: readonly Match[]): Match[][] {
  const dropped = matches.filter(({ places }) => SIDES.every((side) => places[side] < 0));
  return orders.map((order) => order.concat(dropped));
}

/** Puts the base's items back in their old order, and leaves the new ones where they are. */
function inBaseOrder(order: readonly Match[]): Match[] {
  const old = order.filter(({ places }) => places[BASE] >= 0).sort((a, b) => b.places[BASE] - a.places[BASE]);
  return order.map((match) => (match.places[BASE] >= 0 ? (old.pop() as Match) : match));
}

function itemSlots(array: Slot, lists: Lists, matches: readonly Match[]): Slot[] {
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
