import { BASE, otherSide, SIDES, type Side } from '../../sides';
import type { Cluster, Edit, Entry, Siblings } from './siblings';

/* An edit to a list can often be read in more than one way. That matters once the other side has been there too. */

/** An item this small says little about where it came from. */
const FEW_NODES = 6;

/** The items of the base over which an insertion or a removal could slide, since they repeat what it holds. */
export function slidingRange(list: Siblings, edit: Edit): [from: number, to: number] {
  const { side, from, to, newFrom, newTo } = edit;
  if (from < to && newFrom < newTo) return [from, to];
  const [version, start, end] = from < to ? ([BASE, from, to] as const) : ([side, newFrom, newTo] as const);
  const [items, tree, base] = [list.items[version], list.trees[version], list.entries[BASE]];
  list.versions.checkTime();
  const repeats = (at: number): boolean => tree.isSame(items[at].node, tree, items[at + end - start].node);
  const stays = (at: number): boolean =>
    at >= 0 && at < base.length && list.has(base[at], side) && !list.isPlacedBy(base[at], side);
  let [up, down] = [0, 0];
  while (stays(from - up - 1) && start - up > 0 && repeats(start - up - 1)) up++;
  while (stays(to + down) && end + down < items.length && repeats(start + down)) down++;
  return [from - up, to + down];
}

/** Whether the other side changed something that an edit in the cluster could slide over. */
export function slidesOverChange(list: Siblings, cluster: Cluster): boolean {
  return cluster.edits.some((edit) => {
    const [from, to] = slidingRange(list, edit);
    if (from === edit.from && to === edit.to) return false;
    const other = otherSide(edit.side);
    if (cluster.edits.some(({ side }) => side === other)) return true;
    return list.entries[BASE].slice(from, to).some((entry) => !list.isSame(entry, BASE, other));
  });
}

/**
 * Whether a side kept the length of a list of plain values and seems to have shifted them, while the other side
 * changed it too. From `[0, 10]` to `[10, 20]`, both values may as well have been replaced.
 */
export function isShiftInDoubt(list: Siblings): boolean {
  const base = list.trees[BASE];
  const hasShifted = (entry: Entry, side: Side): boolean => {
    const node = list.node(entry, BASE);
    if (!list.has(entry, side) || entry.places[side] === entry.places[BASE] || !base.isNamed(node))
      return false;
    const isListed = [base.previousSibling(node), base.nextSibling(node)].some(
      (each) => each >= 0 && base.isSeparator(each),
    );
    return isListed && base.size(node) <= FEW_NODES && !base.name(node) && !list.isFree(entry);
  };
  return SIDES.some((side) => {
    if (list.items[side].length !== list.items[BASE].length) return false;
    const shifted = list.entries[BASE].filter((entry) => hasShifted(entry, side));
    const other = otherSide(side);
    const isEdited = (entry: Entry): boolean => !list.has(entry, other) || !list.isSame(entry, BASE, other);
    const isWithin = ({ from, to }: Edit): boolean =>
      to >= shifted[0].places[BASE] && from <= shifted[shifted.length - 1].places[BASE] + 1;
    return shifted.length > 0 && (shifted.some(isEdited) || list.edits(other).some(isWithin));
  });
}
