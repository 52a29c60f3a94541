import { NONE } from '../model/nodes';
import type { SourceTree } from '../model/source-tree';
import { type MatchContext, matchChildren } from './children';
import { Words } from './likeness';
import { Matching } from './matching';
import { matchMoves } from './moves';

/**
 * Matches two versions from the root down, and then looks for what moved. Where two partners would be equally good,
 * it takes neither. `checkTime` is called now and then, and may throw.
 */
export function matchTrees(before: SourceTree, after: SourceTree, checkTime?: () => void): Matching {
  const matching = new Matching(before, after);
  const open: number[] = [];
  const context: MatchContext = {
    matching,
    words: [new Words(before), new Words(after)],
    pair(old, fresh) {
      matching.link(old, fresh);
      if (!before.isToken(old) && !linkEqualSubtrees(matching, old, fresh)) open.push(old);
    },
  };
  const finish = (): void => {
    for (let old = open.pop(); old !== undefined; old = open.pop()) {
      checkTime?.();
      matchChildren(context, old, matching.forward[old]);
      for (const words of context.words) words.forget();
    }
  };
  context.pair(0, 0);
  finish();
  matchMoves(context, finish);
  return matching;
}

/** Links node for node, unless the subtrees differ, if only in a trailing comma, or a part already has a partner. */
function linkEqualSubtrees(matching: Matching, old: number, fresh: number): boolean {
  const { before, after, forward, backward } = matching;
  const size = before.size(old);
  if (size !== after.size(fresh) || !before.isSame(old, after, fresh)) return false;
  for (let step = 1; step < size; step++) {
    const isFree = forward[old + step] === NONE && backward[fresh + step] === NONE;
    if (!isFree || before.shape(old + step) !== after.shape(fresh + step)) return false;
  }
  for (let step = 1; step < size; step++) matching.link(old + step, fresh + step);
  return true;
}
