import type { SourceTree } from '../model/source-tree';
import { LIKE_IN_PLACE, likeness } from './likeness';
import type { MatchContext } from './matching';

/* A node that stands in the place of another need not be that node: the old one may have been put somewhere else. */

/** In nodes. A larger one that changed places is found by its parts. */
const NEIGHBOURHOOD = 600;
const LEVELS_UP = 3;
/** How many nodes inside a possible wrapper are compared, and how many are looked at. */
const MOST_COMPARED = 8;
const MOST_VISITED = 256;

/** A list in brackets stays with the node that it belongs to, wherever its items go. */
export function isBracketed(tree: SourceTree, node: number): boolean {
  const first = node + 1;
  return (
    !tree.isToken(node) && tree.isToken(first) && !tree.isWord(first) && /[([{]/.test(tree.textOf(first))
  );
}

/** Whether one node is more like a node inside the other, as when `a.b()` has become `a.b().c()`. */
export function isWrapped({ matching, words }: MatchContext, old: number, fresh: number): boolean {
  const { before, after } = matching;
  if (before.isAtom(old) || before.name(old) || isBracketed(before, old)) return false;
  const ends = [
    { tree: before, words: words[0], node: old },
    { tree: after, words: words[1], node: fresh },
  ];
  const [inner, outer] = before.size(old) < after.size(fresh) ? ends : ends.reverse();
  const size = inner.tree.size(inner.node);
  const growth = outer.tree.size(outer.node) - size;
  const stop = growth === 0 ? 0 : outer.tree.after(outer.node);
  let toBeat: number | undefined;
  let [compared, visited] = [0, 0];
  for (
    let each = outer.node + 1;
    each < stop && compared < MOST_COMPARED && visited++ < MOST_VISITED;
    each++
  ) {
    if (outer.tree.size(each) <= Math.max(size - growth, size / 2)) each = outer.tree.after(each) - 1;
    else if (
      outer.tree.type(each) === inner.tree.type(inner.node) &&
      Math.abs(outer.tree.size(each) - size) < growth
    ) {
      toBeat ??= Math.max(LIKE_IN_PLACE, likeness(words[0].of(old), words[1].of(fresh)));
      if (likeness(inner.words.of(inner.node), outer.words.of(each)) > toBeat) return true;
      compared++;
    }
  }
  return false;
}

/** Whether the code around still has the old node as often as before, as when two branches were swapped. */
export function livesOnNearby(
  { matching: { before, after } }: MatchContext,
  old: number,
  fresh: number,
): boolean {
  if (before.isAtom(old) || before.text[before.start(old)] === '(' || before.isSame(old, after, fresh))
    return false;
  let [region, newRegion] = [old, fresh];
  for (let level = 0; level < LEVELS_UP && region > 0 && newRegion > 0; level++) {
    // What a member holds is its own, whatever another member holds.
    if (before.name(region)) break;
    const [outer, newOuter] = [before.parent(region), after.parent(newRegion)];
    if (Math.max(before.size(outer), after.size(newOuter)) > NEIGHBOURHOOD) break;
    [region, newRegion] = [outer, newOuter];
  }
  if (region === old) return false;
  const copies = (tree: SourceTree, within: number): number => {
    let count = 0;
    for (let node = within, stop = tree.after(within); node < stop; node++)
      count += Number(tree.isSame(node, before, old));
    return count;
  };
  const left = copies(after, newRegion) - copies(after, fresh);
  return (
    left > 0 && left >= copies(before, region) && before.children(old).some((child) => before.isNamed(child))
  );
}
