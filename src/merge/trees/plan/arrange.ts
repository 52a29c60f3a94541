import { BASE, mapThree, OURS, otherSide, SIDES, type Side, THEIRS, type Version, winner } from '../../sides';
import { NONE } from '../model/nodes';
import { joinIfEqual, joinPartsOfImport } from './additions';
import { slidesOverChange } from './ambiguity';
import { asSet } from './free-order';
import type { Cluster, Edit, Entry, Siblings } from './siblings';
import { wrapsItems } from './wrapped-runs';

/** If more were replaced, it is chance that as many took their place. */
const FEW_ITEMS = 3;

/** The entries that stand in a cluster's place, in order. Undefined if that would take a guess. */
export function arrange(list: Siblings, cluster: Cluster): readonly Entry[] | undefined {
  const { edits, entries } = cluster;
  if (joinIfEqual(list, entries[OURS], entries[THEIRS])) return entries[OURS];
  if (slidesOverChange(list, cluster)) return undefined;
  const [{ side }] = edits;
  if (edits.every((edit) => edit.side === side)) return entries[side];
  if (joinPartsOfImport(list, cluster)) return entries[OURS];
  return (
    asSet(list, cluster) ??
    longerOfTwo(list, cluster) ??
    placeByPlace(list, cluster) ??
    inSequence(list, cluster)
  );
}

/** Takes items that were replaced one for one apart, so that a conflict over one leaves its neighbours merged. */
export function splitByPlace(list: Siblings, cluster: Cluster): Cluster[] {
  const { from, to, edits, entries } = cluster;
  const isInPlace = edits.every(
    (edit) =>
      edit.to - edit.from === edit.newTo - edit.newFrom &&
      list.inserted(edit).every((entry) => !list.has(entry, BASE)),
  );
  const sides = new Set(edits.map(({ side }) => side));
  const isRewrite = edits.some((edit) => wrapsItems(list, edit) || edit.to - edit.from > FEW_ITEMS);
  if (to - from < 2 || sides.size < 2 || !isInPlace || isRewrite || arrange(list, cluster)) return [cluster];
  return entries[BASE].map((entry, at) => ({
    from: from + at,
    to: from + at + 1,
    entries: mapThree(entries, (each) => [each[at]]),
    edits: SIDES.flatMap((side) => {
      const newFrom = entries[side][at].places[side];
      return entries[side][at] === entry
        ? []
        : { side, from: from + at, to: from + at + 1, newFrom, newTo: newFrom + 1 };
    }),
  }));
}

/** Where both sides added the same lines at one place, and one added more after them, that side tells the order. */
function longerOfTwo(list: Siblings, { entries }: Cluster): readonly Entry[] | undefined {
  const side = entries[OURS].length > entries[THEIRS].length ? OURS : THEIRS;
  const [longer, shorter] = [entries[side], entries[otherSide(side)]];
  const isNewLine = (entry: Entry): boolean =>
    !list.has(entry, BASE) && list.trees[side].startsLine(list.node(entry, side));
  const isStart = shorter.length > 0 && shorter.every((entry, at) => entry === longer[at]);
  return entries[BASE].length === 0 && isStart && longer.every(isNewLine) ? longer : undefined;
}

/** For values in a row that were replaced one for one. */
function placeByPlace(list: Siblings, { edits, entries }: Cluster): Entry[] | undefined {
  if (!edits.every(({ from, to, newFrom, newTo }) => to - from === newTo - newFrom)) return undefined;
  const arranged: Entry[] = [];
  for (let at = 0; at < entries[BASE].length; at++) {
    const row = mapThree(entries, (each) => each[at]);
    const isNew = (side: Side): boolean => row[side] === row[BASE] || !list.has(row[side], BASE);
    const side = joinIfEqual(list, [row[OURS]], [row[THEIRS]]) ? OURS : winner(row);
    if (!side || !SIDES.every(isNew)) return undefined;
    arranged.push(row[side]);
  }
  return arranged;
}

/** For edits that lie side by side, so that the base tells their order. */
function inSequence(list: Siblings, cluster: Cluster): Entry[] | undefined {
  const endsLine = (edit: Edit): number => Number(isEndOfLine(list, edit));
  const edits = cluster.edits.toSorted((a, b) => a.from - b.from || endsLine(b) - endsLine(a));
  for (let at = 0; at < edits.length; at++) {
    for (let next = at + 1; next < edits.length && edits[next].from <= edits[at].to; next++) {
      if (!goTogether(list, edits[at], edits[next])) return undefined;
    }
  }
  const arranged = edits.flatMap((edit) => list.inserted(edit));
  return new Set(arranged).size === arranged.length ? arranged : undefined;
}

/** `first` starts no later than `second`, and they overlap or touch. */
function goTogether(list: Siblings, first: Edit, second: Edit): boolean {
  const pair = [first, second];
  const growth = ({ from, to, newFrom, newTo }: Edit): number => newTo - newFrom - (to - from);
  const inserts = ({ newFrom, newTo }: Edit): boolean => newTo > newFrom;
  const moves = (edit: Edit): boolean =>
    list.removed(edit).some((entry) => list.has(entry, edit.side) && !list.isFree(entry));
  if (pair.some(moves)) return false;
  if (second.from < first.to) return !pair.some(inserts);
  if (isEndOfLine(list, first) && inserts(second) && startsLine(list, second)) return true;
  if (pair.every((edit) => growth(edit) > 0)) return false;
  // A line that is added right after another most likely builds on it.
  const last = list.entries[BASE][first.to - 1];
  const losesLine =
    first.from < first.to && !inserts(first) && list.trees[BASE].startsLine(list.node(last, BASE));
  if (losesLine && growth(second) > 0 && !list.trees[BASE].isUnordered(list.node(last, BASE))) return false;
  if (pair.some((edit, at) => emptiesBlock(list, edit) && growth(pair[1 - at]) > 0)) return false;
  // Once an argument has a keyword, or a parameter a default, those after it need one too.
  const [changed, following] = [list.inserted(first).at(-1), list.inserted(second)[0]];
  if (first.from < first.to && changed && following) {
    const [tree, node] = [list.trees[first.side], list.node(changed, first.side)];
    const [otherTree, next] = [list.trees[second.side], list.node(following, second.side)];
    const oldType = list.trees[BASE].type(list.node(last, BASE));
    const isPlain = !otherTree.name(next) || otherTree.type(next) === oldType;
    if (growth(second) > 0 && isPlain && tree.type(node) !== oldType && tree.property(node, 'label') === '')
      return false;
  }
  const isWhole = (edit: Edit): boolean =>
    list.inserted(edit).every((entry) => standsAlone(list, entry, edit.side)) &&
    list.removed(edit).every((entry) => standsAlone(list, entry, BASE));
  if (!pair.every((edit) => growth(edit) === 0 || isWhole(edit))) {
    // A modifier or the like needs its neighbour to stay, if under another name.
    return pair.some((edit) => growth(edit) === 0);
  }
  // What is added beside items that were wrapped may belong inside the wrapper.
  const wraps = (edit: Edit): boolean =>
    wrapsItems(list, edit, true) && list.trees[BASE].startsLine(list.items[BASE][edit.from].node);
  return !pair.some((edit, at) => growth(edit) > 0 && wraps(pair[1 - at]));
}

/** Whether the edit removes the last statements of a block. That can change its meaning, as when a `case` falls through. */
function emptiesBlock(list: Siblings, edit: Edit): boolean {
  const isStatement = (version: Version, node: number): boolean => {
    const tree = list.trees[version];
    return tree.isNamed(node) && !tree.isComment(node) && tree.startsLine(node) && !tree.isUnordered(node);
  };
  return (
    list.removed(edit).some((entry) => isStatement(BASE, list.node(entry, BASE))) &&
    !list.items[edit.side].some(({ node }) => isStatement(edit.side, node))
  );
}

/** Whether the edit only adds a comment at the end of a line, such as the line that opens a block. */
function isEndOfLine(list: Siblings, edit: Edit): boolean {
  const isOneMore = edit.from === edit.to && edit.newTo === edit.newFrom + 1;
  return isOneMore && list.isComment(list.inserted(edit)[0]) && !startsLine(list, edit);
}

function startsLine(list: Siblings, { side, newFrom }: Edit): boolean {
  const { leading, node } = list.items[side][newFrom];
  return list.trees[side].startsLine(leading[0] ?? node);
}

/** Whether the entry is a whole element of a list, and not a piece of one. */
function standsAlone(list: Siblings, entry: Entry, version: Version): boolean {
  const [tree, node] = [list.trees[version], list.node(entry, version)];
  if (tree.isComment(node) || tree.name(node)) return true;
  const isEdge = (sibling: number): boolean =>
    sibling === NONE ||
    tree.isComment(sibling) ||
    (tree.isToken(sibling) && /^[()[\]{}<>,;]?$/.test(tree.textOf(sibling)));
  return (
    tree.isNamed(node) &&
    (tree.startsLine(node) || (isEdge(tree.previousSibling(node)) && isEdge(tree.nextSibling(node))))
  );
}
