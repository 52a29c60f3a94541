import { diffArrays } from 'diff';
import type { MatchCommon } from '../../sequence/align';

/**
 * Among items that repeat, several diffs are equally short. Programs rely on which one is listed, so this
 * choice is kept apart from that of merges, which follows git's.
 */
export const matchForListing: MatchCommon = (before, after, match) => {
  const maxEditLength = editBudget(before.length + after.length);
  let [at, newAt] = [0, 0];
  for (const { added, removed, count } of diffArrays([...before], [...after], { maxEditLength }) ?? []) {
    if (!added && !removed) for (let step = 0; step < count; step++) match(at + step, newAt + step);
    if (!added) at += count;
    if (!removed) newAt += count;
  }
};

/** Keeps both terms of Myers' cost, the square of the edits and the edits times the length, near linear. */
function editBudget(length: number): number {
  return Math.ceil(Math.min(16 * Math.sqrt(length), 1000, Math.max(64, 1e8 / length)));
}
