import { formatStep, type Path } from '../../../formats/path';
import { UNMATCHED } from '../../sequence/align';
import { longestIncreasing } from '../../sequence/increasing';
import type { Member } from '../model/member';
import { findIdentity, identifyingKey } from '../values/identity';
import { groupBy } from '../values/match';
import { matchByIdentity } from '../values/match-by-identity';
import { pairItems } from '../values/pair-items';
import type { MergeRule } from '../values/rules';
import { matchForListing } from './match-for-listing';

/** The same thing in two versions. At least one has it. */
export interface Counterparts {
  readonly parent: Counterparts | undefined;
  readonly members: readonly [before: Member | undefined, after: Member | undefined];
  /** Its key, or its index in each version. */
  readonly steps: readonly [before: string | number, after: string | number];
  /** Whether it changed places with its siblings. */
  readonly hasMoved: boolean;
  /** Whether both versions have it, with the same sibling before it. */
  readonly keptNeighbour: boolean;
}

export function pathOf(counterparts: Counterparts, version: 0 | 1): Path {
  const steps: (string | number)[] = [];
  for (let each = counterparts; each.parent; each = each.parent) steps.push(each.steps[version]);
  return steps.reverse();
}

export function labelOf(counterparts: Counterparts): string {
  const version = counterparts.members[1] ? 1 : 0;
  const parts: string[] = [];
  for (let each = counterparts; each.parent; each = each.parent) {
    const [step, member] = [each.steps[version], each.members[version] as Member];
    const key = typeof step === 'number' ? identifyingKey(member) : undefined;
    parts.push(key ? `[${key}=${member.members.get(key)?.text}]` : formatStep(step, !each.parent.parent));
  }
  return parts.reverse().join('') || 'the document';
}

/** What two tables or two arrays hold, in the new order, with each removal where it was. */
export function counterpartsIn(parent: Counterparts, rules: readonly MergeRule[]): Counterparts[] {
  const [before, after] = parent.members as readonly [Member, Member];
  const [oldKeys, newKeys] = [before, after].map((member) =>
    member.shape === 'table' ? keysInOrder(member) : undefined,
  );
  const [old, now] = [before, after].map(
    (member, version) =>
      (version ? newKeys : oldKeys)?.map((key) => member.members.get(key) as Member) ?? member.items,
  );
  const partners = oldKeys && newKeys ? matchKeys(oldKeys, newKeys) : matchItems(old, now, rules);
  const origins = new Int32Array(now.length).fill(UNMATCHED);
  partners.forEach((partner, at) => {
    if (partner !== UNMATCHED) origins[partner] = at;
  });
  const stayed = new Uint8Array(now.length);
  for (const at of longestIncreasing(origins)) stayed[at] = 1;

  const found: Counterparts[] = [];
  const add = (from: number, to: number): void => {
    const isInBoth = from !== UNMATCHED && to !== UNMATCHED;
    found.push({
      parent,
      members: [from < 0 ? undefined : old[from], to < 0 ? undefined : now[to]],
      steps: [oldKeys?.[from] ?? from, newKeys?.[to] ?? to],
      hasMoved: isInBoth && !stayed[to],
      keptNeighbour: isInBoth && (to === 0 ? from === 0 : from > 0 && origins[to - 1] === from - 1),
    });
  };
  let next = 0;
  const addRemovalsFrom = (start: number): void => {
    for (next = start; next < old.length && !stayed[partners[next]]; next++)
      if (partners[next] === UNMATCHED) add(next, UNMATCHED);
  };
  addRemovalsFrom(0);
  origins.forEach((origin, at) => {
    add(origin, at);
    if (stayed[at]) addRemovalsFrom(origin + 1);
  });
  return found;
}

function keysInOrder({ members, form }: Member): string[] {
  if (form !== 'section') return [...members.keys()];
  return [...members].sort(([, a], [, b]) => a.start - b.start).map(([key]) => key);
}

function matchKeys(before: readonly string[], after: readonly string[]): Int32Array {
  const places = new Map(after.map((key, at) => [key, at]));
  return Int32Array.from(before, (key) => places.get(key) ?? UNMATCHED);
}

function matchItems(
  before: readonly Member[],
  after: readonly Member[],
  rules: readonly MergeRule[],
): Int32Array {
  const lists = [before, after, before] as const;
  const identity = findIdentity(lists, rules);
  if (!identity) return withMoves(before, after, pairItems(before, after, matchForListing));
  const partners = new Int32Array(before.length);
  for (const { places } of matchByIdentity(lists, identity))
    if (places[0] >= 0) partners[places[0]] = places[1];
  return partners;
}

/** An item that left one place and turned up unchanged in another has moved. */
function withMoves(before: readonly Member[], after: readonly Member[], partners: Int32Array): Int32Array {
  const isTaken = new Uint8Array(after.length);
  for (const partner of partners) if (partner !== UNMATCHED) isTaken[partner] = 1;
  const free = [...after.keys()].filter((at) => !isTaken[at]).reverse();
  const arrivals = groupBy(free, (at) => after[at].fingerprint);
  return partners.map((partner, at) =>
    partner === UNMATCHED ? (arrivals.get(before[at].fingerprint)?.pop() ?? UNMATCHED) : partner,
  );
}
