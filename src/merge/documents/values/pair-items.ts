import {
  type Alignment,
  align,
  edits,
  type MatchCommon,
  type Stretch,
  UNMATCHED,
  unmatchedStretches,
} from '../../sequence/align';
import { longestIncreasing } from '../../sequence/increasing';
import type { Member } from '../model/member';
import { familyOf, ownIdentity } from './identity';

/** Finds each item of a sequence in its next version, unchanged or edited. */
export function pairItems(
  before: readonly Member[],
  after: readonly Member[],
  matchRest?: MatchCommon,
): Alignment {
  const [old, now] = [before, after].map((list) => Int32Array.from(list, (item) => item.fingerprint));
  let alignment = align(old, now, matchRest);
  if (old.length === now.length) {
    // Among values that repeat, as in a colour or a matrix, an edit in place can look like a shift.
    const inPlace = Int32Array.from(old, (value, at) => (value === now[at] ? at : UNMATCHED));
    if (cost(inPlace, now.length) < cost(alignment, now.length)) alignment = inPlace;
  }
  for (const stretch of edits(alignment, now.length)) {
    if (stretch.from === stretch.to || stretch.newFrom === stretch.newTo) continue;
    const partners = likeliestPartners(before, after, stretch);
    for (const at of longestIncreasing(partners)) alignment[stretch.from + at] = partners[at];
    for (const { from, to, newFrom, newTo } of unmatchedStretches(alignment, stretch)) {
      if (to - from !== newTo - newFrom) continue;
      for (let at = from, newAt = newFrom; at < to; at++, newAt++) {
        if (likeness(before[at], after[newAt]) > 0) alignment[at] = newAt;
      }
    }
  }
  return alignment;
}

function cost(alignment: Alignment, newLength: number): number {
  const size = ({ from, to, newFrom, newTo }: Stretch): number => Math.max(to - from, newTo - newFrom);
  return edits(alignment, newLength).reduce((sum, stretch) => sum + size(stretch), 0);
}

/** For each old item, the new one that shares most of the traits which no other item has. */
export function likeliestPartners(
  before: readonly Member[],
  after: readonly Member[],
  stretch: Stretch,
): number[] {
  const owners = traitOwners(after, stretch.newFrom, stretch.newTo);
  const votes = new Map<number, Map<number, number>>();
  for (const [trait, at] of traitOwners(before, stretch.from, stretch.to)) {
    const partner = owners.get(trait) ?? UNMATCHED;
    if (at === UNMATCHED || partner === UNMATCHED) continue;
    const tally = votes.get(at) ?? new Map<number, number>();
    votes.set(at, tally.set(partner, (tally.get(partner) ?? 0) + 1));
  }
  const partners = new Array<number>(stretch.to - stretch.from).fill(UNMATCHED);
  for (const [at, tally] of votes) {
    const [[partner, most], runnerUp] = [...tally].sort((a, b) => b[1] - a[1]);
    if (runnerUp?.[1] !== most && likeness(before[at], after[partner]) >= 0.5)
      partners[at - stretch.from] = partner;
  }
  return partners;
}

function traitOwners(list: readonly Member[], from: number, to: number): Map<string, number> {
  const owners = new Map<string, number>();
  for (let at = from; at < to; at++) {
    const item = list[at];
    const traits = [
      `${familyOf(item)}`,
      ...Array.from(steps(item), ([step, child]) => `${step}:${child.fingerprint}`),
    ];
    for (const trait of traits) owners.set(trait, owners.has(trait) ? UNMATCHED : at);
  }
  return owners;
}

/** From 0, when one cannot be an edit of the other, to 1. */
export function likeness(a: Member, b: Member): number {
  if (a.shape !== b.shape) return 0;
  if (a.shape === 'scalar') return 1;
  const [first, second] = [ownIdentity(a), ownIdentity(b)];
  if (first && second) return Number(first === second);
  const [old, now] = [steps(a), steps(b)];
  let shared = 0;
  for (const [step, child] of old) {
    const other = now.get(step);
    if (other?.fingerprint === child.fingerprint) shared++;
    else if (other?.shape === child.shape && child.shape !== 'scalar') shared += 0.5;
  }
  return shared / Math.max(old.size, now.size, 1);
}

function steps(member: Member): ReadonlyMap<string | number, Member> {
  return member.shape === 'table' ? member.members : new Map(member.children.entries());
}
