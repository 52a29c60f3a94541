// Opening a table or an array that both sides changed gives a merged value for each thing inside it.
import type { Treatment } from '../../../formats/merge-rule';
import { IDENTIFYING_KEYS } from '../../../formats/signature';
import { BASE, mapThree, otherSide, SIDES } from '../../sides';
import { haveSameValue, type Member } from '../model/member';
import { changesTiedKey, mixesAlternatives } from './alternatives';
import { findIdentity, labelOfValue, ownIdentity } from './identity';
import { mergeKeyOrder } from './key-order';
import { groupBy, type Lists, type Match, membersAt } from './match';
import { matchByIdentity, orderByIdentity } from './match-by-identity';
import { matchInSequence } from './match-in-sequence';
import { type Clash, type ClashKind, MergedValue, valuesByKey } from './merged-value';
import { findDisplaced, findRenames, type Rename } from './renames';
import { disputeReplacements, disputeRespellings } from './replacements';
import type { Rule } from './rules';

const TABLE_TREATMENTS: readonly (Treatment | undefined)[] = ['collection', 'record', 'ordered'];

export function openTable(
  table: MergedValue,
  rules: readonly Rule[],
  isLenient: boolean,
): readonly MergedValue[] {
  if (rules[0]?.as === 'whole' && wasChangedTwice(table)) return refuse(table, 'value');
  const found = valuesByKey(table);
  const treatment = rules.find(
    ({ as, unless }) =>
      TABLE_TREATMENTS.includes(as) && !(unless && found.every(({ step }) => unless.test(`${step}`))),
  )?.as;
  if (wasAddedTwice(table) && treatment !== 'collection') {
    // A key in common shows that both describe one thing, and a blend of two descriptions is nobody's.
    const sharesKey = found.some(({ versions }) => SIDES.every((side) => versions[side]));
    if (sharesKey || treatment === 'record') return refuse(table, 'value');
  }
  if (
    rules[0]?.isBuiltIn &&
    rules.some((rule) => mixesAlternatives(found, rule) || changesTiedKey(found, rule))
  )
    return refuse(table, 'value');
  const [entries] = settleRenames([found], [], isLenient);
  disputeReplacements(
    entries,
    ({ step }) => `${step}`,
    false,
    () => table.omitted?.keys ?? [],
  );
  for (const { sameInKeys } of rules) if (sameInKeys) disputeRespellings(entries, sameInKeys);
  table.isOrdered = treatment === 'ordered';
  const ordered = table.isOrdered ? mergeKeyOrder(table, entries) : entries;
  if (!ordered) return refuse(table, 'order');
  table.combine([ordered]);
  return ordered;
}

export function openArray(
  array: MergedValue,
  rules: readonly Rule[],
  isLenient: boolean,
): readonly MergedValue[] {
  if (rules[0]?.as === 'whole' && wasChangedTwice(array)) return refuse(array, 'value');
  const lists = mapThree(array.versions, (member) => member?.items ?? []);
  const identity = findIdentity(lists, rules);
  const isUnited = identity !== undefined && (identity.isDeclared || !array.parent);
  if (!isUnited && !array.versions[BASE] && wasChangedTwice(array)) return refuse(array, 'value');
  // New items outlive the rest of their array only where a rule knows that they stand alone.
  const standAlone = identity !== undefined && rules.some((rule) => rule.identity === identity.keys);
  if (!standAlone && SIDES.some((side) => !array.versions[side])) return refuse(array, 'deleted');
  if (!identity) {
    const items = itemValues(array, lists, matchInSequence(lists, isLenient, array.omitted?.values.length));
    disputeDisplaced(
      items.filter(({ versions }) => versions.every((item) => !item || ownIdentity(item))),
      IDENTIFYING_KEYS,
    );
    array.combine([items]);
    return items;
  }

  const matches = matchByIdentity(lists, identity);
  const [ours, theirs] = withDropped(orderByIdentity(lists, matches, identity), matches);
  const items = itemValues(array, lists, ours);
  let orders = [items];
  if (theirs) {
    const byMatch = new Map(ours.map((match, at) => [match, items[at]]));
    const valuesOf = (order: readonly Match[]): MergedValue[] =>
      order.map((match) => byMatch.get(match) as MergedValue);
    orders = [valuesOf(inBaseOrder(ours)), items, valuesOf(theirs)];
    array.clash = { kind: 'order', value: array };
  }
  // A new version is followed already, and the packages of a lock file are too much alike to tell a rename by.
  if (identity.keys.length > 0 && !identity.hasVersions)
    orders = settleRenames(orders, identity.keys, isLenient);
  if (!identity.hasVersions) {
    const nameOf = ({ versions }: MergedValue): string => identity.label(versions.find(Boolean) as Member);
    const omittedNames = (): string[] =>
      array.omitted?.values.map((item) => labelOfValue(item, identity.keys)) ?? [];
    disputeReplacements(orders[0], nameOf, identity.keys.length === 0, omittedNames);
  }
  array.combine(orders);
  return orders[0];
}

/** Whether it has no text of its own, as `tool` has none in `[tool.black]`. */
export function isImplied(member: Member | undefined): boolean {
  return member?.form === 'section' && !member.entry;
}

function wasChangedTwice({ versions: [base, ours, theirs] }: MergedValue): boolean {
  return !haveSameValue(ours, theirs) && !haveSameValue(base, ours) && !haveSameValue(base, theirs);
}

function wasAddedTwice(value: MergedValue): boolean {
  return value.parent !== undefined && !value.versions[BASE] && wasChangedTwice(value);
}

function refuse(value: MergedValue, kind: ClashKind): MergedValue[] {
  value.dispute({ kind, value });
  return [];
}

/** Puts the old and the new name of each contested rename in one conflict or, to follow it, in one merged value. */
function settleRenames(
  orders: MergedValue[][],
  nameKeys: readonly string[],
  isLenient: boolean,
): MergedValue[][] {
  disputeDisplaced(orders[0], nameKeys);
  const renames = SIDES.flatMap((side) => findRenames(orders[0], side, nameKeys));
  if (renames.length === 0) return orders;
  const replacements = new Map<MergedValue, MergedValue[]>();
  const bySource = groupBy(renames, ({ from }) => from);
  for (const rename of renames) {
    const { side, from, to } = rename;
    const isKept = from.versions[otherSide(side)] !== undefined;
    if (isKept && isLenient && rename.isEvident() && !to[0].clash) {
      replacements.set(from, []).set(to[0], [followed(rename)]);
      continue;
    }
    const againstRename = isKept ? 'changed' : bySource.get(from)?.length === 2 ? 'renamed' : 'deleted';
    const kind = againstRename === 'renamed' ? 'value' : 'deleted';
    const clash = [from, ...to].find((value) => value.clash)?.clash ?? { kind, value: from, againstRename };
    for (const value of [from, ...to]) value.dispute(value.clash ?? clash);
  }
  return orders.map((order) => order.flatMap((value) => replacements.get(value) ?? value));
}

function disputeDisplaced(siblings: readonly MergedValue[], nameKeys: readonly string[]): void {
  for (const value of SIDES.flatMap((side) => findDisplaced(siblings, side, nameKeys)))
    value.dispute(value.clash ?? { kind: 'value', value, againstRename: 'changed' });
}

function followed({ side, from, to: [to] }: Rename): MergedValue {
  return new MergedValue(
    to.parent,
    to.step,
    mapThree(from.versions, (member, version) => (version === side ? to.versions[side] : member)),
  );
}

/** An item that both sides deleted has no place in their orders, but is listed: its comments may outlive it. */
function withDropped(orders: readonly Match[][], matches: readonly Match[]): Match[][] {
  const dropped = matches.filter(({ places }) => SIDES.every((side) => places[side] < 0));
  return orders.map((order) => order.concat(dropped));
}

/** Puts the base's items back in their old order, and leaves the new ones where they are. */
function inBaseOrder(order: readonly Match[]): Match[] {
  const old = order.filter(({ places }) => places[BASE] >= 0).sort((a, b) => b.places[BASE] - a.places[BASE]);
  return order.map((match) => (match.places[BASE] >= 0 ? (old.pop() as Match) : match));
}

function itemValues(array: MergedValue, lists: Lists, matches: readonly Match[]): MergedValue[] {
  const clashes = new Map<symbol, Clash>();
  return matches.map((match) => {
    const [inBase, ...inSides] = match.places;
    const index = inBase >= 0 ? inBase : Math.min(...inSides.filter((place) => place >= 0));
    const value = new MergedValue(array, index, membersAt(lists, match));
    if (match.dispute) {
      value.dispute(clashes.get(match.dispute) ?? { kind: 'items', value: array });
      clashes.set(match.dispute, value.clash as Clash);
    }
    return value;
  });
}
