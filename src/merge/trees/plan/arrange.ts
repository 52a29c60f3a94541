import { firstIndexWhere } from '../../../tree/search';
import { mergeOrder } from '../../sequence/merge-order';
import { BASE, mapThree, OURS, otherSide, SIDES, type Side, THEIRS, type Version, winner } from '../../sides';
import { likeness, sharedWords, Words } from '../match/likeness';
import { NONE } from '../model/nodes';
import { Role } from '../model/profile';
import { slidesOverChange } from './ambiguity';
import type { Cluster, Edit, Entry, Siblings } from './siblings';

/** From this likeness on, what a side put in place of an item may be that item, rewritten. */
const LIKE_REWRITTEN = 0.5;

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
  return asSet(list, cluster) ?? placeByPlace(list, cluster) ?? inSequence(list, cluster);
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

/** Whether both sides have the same here. If so, what they added twice becomes one. */
function joinIfEqual(list: Siblings, ours: readonly Entry[], theirs: readonly Entry[]): boolean {
  const areEqual = (entry: Entry, other: Entry): boolean =>
    entry === other ||
    (isOnlyIn(list, entry, OURS) &&
      isOnlyIn(list, other, THEIRS) &&
      list.versions.areSame(OURS, list.node(entry, OURS), list.node(other, THEIRS)));
  if (ours.length !== theirs.length || !ours.every((entry, at) => areEqual(entry, theirs[at]))) return false;
  ours.forEach((entry, at) => {
    if (entry !== theirs[at]) list.join(entry, theirs[at]);
  });
  return true;
}

/** Whether both sides turned a part of an import into a list that still holds it. If so, the lists become one. */
function joinPartsOfImport(list: Siblings, { entries }: Cluster): boolean {
  const { trees, parents } = list;
  const isNewList = (side: Side): boolean =>
    entries[side].length === 1 &&
    isOnlyIn(list, entries[side][0], side) &&
    !trees[side].isAtom(list.node(entries[side][0], side));
  if (!trees[OURS].roles.has(parents[OURS], Role.import) || !SIDES.every(isNewList)) return false;
  const words = (version: Version): Int32Array[] =>
    entries[version].map((entry) => new Words(trees[version]).of(list.node(entry, version)));
  const keepsAll = (side: Side): boolean =>
    words(BASE).every((old) => sharedWords(old, words(side)[0]) === old.length);
  const [ours, theirs] = SIDES.map((side) => trees[side].type(list.node(entries[side][0], side)));
  if (ours !== theirs || entries[BASE].length === 0 || !SIDES.every(keepsAll)) return false;
  list.join(entries[OURS][0], entries[THEIRS][0]);
  return true;
}

function isOnlyIn(list: Siblings, entry: Entry, side: Side): boolean {
  return !list.has(entry, BASE) && !list.has(entry, otherSide(side));
}

/** For additions whose order is free. */
function asSet(list: Siblings, cluster: Cluster): Entry[] | undefined {
  const placed = SIDES.map((side) => cluster.entries[side].filter((entry) => list.isPlacedBy(entry, side)));
  const code = placed.map((entries) =>
    entries.filter((entry) => !isComment(list, entry) && newBracket(list, entry) === 0),
  );

  const brackets = placed.map((entries) => entries.filter((entry) => newBracket(list, entry) !== 0));
  if (brackets.every((each) => each.length > 0) && !joinIfEqual(list, brackets[0], brackets[1]))
    return undefined;
  if (code.flat().length + brackets.flat().length === 0) return undefined;
  // What both added in one order is no obstacle, if all that only one added is free.
  const sets = code.map((entries) => new Set(entries));
  const isShared = (entry: Entry): boolean => sets.every((entries) => entries.has(entry));
  const fixed = code.map((entries) => entries.filter((entry) => !list.isFree(entry)));
  if (fixed[0].length !== fixed[1].length || !fixed[0].every((entry, at) => entry === fixed[1][at]))
    return undefined;
  const own = code.map((entries) => entries.filter((entry) => !isShared(entry)));
  const families = new Set(own[0].map((entry) => familyOf(list, entry)));
  if (own[1].some((entry) => familyOf(list, entry) !== undefined && families.has(familyOf(list, entry))))
    return undefined;
  if (isAnyRewritten(list, cluster, own)) return undefined;
  if (cluster.edits.some((edit) => wrapsItems(list, edit, true))) return undefined;
  return order(list, cluster);
}

function isComment(list: Siblings, entry: Entry): boolean {
  const { tree, node } = list.locate(entry);
  return tree.isComment(node);
}

/** -1 or 1 for a bracket that a side put around the list as it spread it over lines, and otherwise 0. */
function newBracket(list: Siblings, entry: Entry): number {
  const { version, tree, node } = list.locate(entry);
  const own = list.entries[version];
  const last = own[own.length - 1];
  if (
    tree.isNamed(node) ||
    list.has(entry, BASE) ||
    list.has(last, BASE) ||
    tree.textOf(list.node(last, version)) !== ')'
  )
    return 0;
  return entry === last ? 1 : -Number(tree.textOf(node) === '(');
}

function familyOf(list: Siblings, entry: Entry): string | undefined {
  const { tree, node } = list.locate(entry);
  const pattern = tree.property(node, 'family');
  return pattern && new RegExp(pattern).exec(tree.name(node)?.text ?? '')?.[0];
}

/** Whether an item that both sides removed may live on in what they added, so that they disagree about it. */
function isAnyRewritten(list: Siblings, cluster: Cluster, added: readonly Entry[][]): boolean {
  const gone = cluster.entries[BASE].filter(
    (entry) => !SIDES.some((side) => list.has(entry, side)) && !isComment(list, entry),
  );
  const base = list.trees[BASE];
  const words = mapThree(list.trees, (tree) => new Words(tree));
  return gone.some((entry) => {
    list.versions.checkTime();
    const old = list.node(entry, BASE);
    const successors = SIDES.map((side, at) =>
      added[at]
        .map((each) => list.node(each, side))
        .filter((node) => list.trees[side].type(node) === base.type(old)),
    );
    const isAlike = (side: Side, node: number): boolean =>
      likeness(words[BASE].of(old), words[side].of(node)) >= LIKE_REWRITTEN;
    return (
      successors.every((nodes) => nodes.length > 0) ||
      SIDES.some((side, at) => successors[at].some((node) => isAlike(side, node)))
    );
  });
}

/** Whether an edit put items that it removed inside what it added. A decorator or an export wraps only one. */
function wrapsItems(list: Siblings, edit: Edit, unlessNamedAlike = false): boolean {
  const { side, newFrom, newTo } = edit;
  const tree = list.trees[side];
  return list.removed(edit).some((entry) => {
    const partner = list.versions.matchings[side].forward[list.node(entry, BASE)];
    if (partner === NONE) return false;
    const items = list.items[side];
    const at = firstIndexWhere(items.length, (each) => items[each].node >= partner) - 1;
    const wrapper =
      at >= newFrom && at < newTo && tree.contains(items[at].node, partner) ? items[at] : undefined;
    const name = unlessNamedAlike ? tree.name(partner)?.text : undefined;
    return wrapper !== undefined && (name === undefined || name !== tree.name(wrapper.node)?.text);
  });
}

/** Each side's additions keep their order. Imports go first, and sorted lists stay sorted. */
function order(list: Siblings, cluster: Cluster): Entry[] {
  const [before, after] = [list.entries[BASE][cluster.from - 1], list.entries[BASE][cluster.to]];
  const typeOf = (entry: Entry | undefined): number => {
    const place = entry && list.locate(entry);
    return place ? place.tree.type(place.node) : NONE;
  };
  const isImport = (entry: Entry): boolean => {
    const { tree, node } = list.locate(entry);
    return tree.roles.has(node, Role.import);
  };
  const lists = mapThree(cluster.entries, (entries) => [before, ...entries, after].filter(Boolean));
  const placed = new Map<Entry, { entry: Entry; places: [number, number, number] }>();
  lists.forEach((entries, version) => {
    entries.forEach((entry, at) => {
      const item = placed.get(entry) ?? { entry, places: [-1, -1, -1] };
      placed.set(entry, item);
      item.places[version] = at;
    });
  });
  const code = SIDES.flatMap((side) => cluster.entries[side]);
  const maySort =
    [before, after].some((entry) => typeOf(entry) === typeOf(code[0])) &&
    code.every((entry) => typeOf(entry) === typeOf(code[0]) && isOneLine(list, entry));
  // A run is drawn to the neighbour that it resembles, and a heading opens something new.
  const lateness = (run: readonly { entry: Entry }[]): number =>
    2 * Number(run.some(({ entry }) => isComment(list, entry))) +
    Number(typeOf(run[0].entry) === typeOf(after)) -
    Number(typeOf(run.findLast(({ entry }) => newBracket(list, entry) === 0)?.entry) === typeOf(before));
  const merged = mergeOrder([...placed.values()], OURS, {
    label({ entry }) {
      const { tree, node } = list.locate(entry);
      return maySort && typeOf(entry) === typeOf(code[0]) ? tree.name(node)?.text : undefined;
    },
    goesFirst: (leading, other) => lateness(leading) <= lateness(other),
  })
    .map(({ entry }) => entry)
    .filter((entry) => entry !== before && entry !== after)
    .filter(
      (entry) =>
        SIDES.some((side) => list.isPlacedBy(entry, side) && (placed.get(entry)?.places[side] ?? -1) >= 0) ||
        placed.get(entry)?.places.every((place) => place >= 0),
    );
  const leadingImports = new Set(
    SIDES.flatMap((side) => {
      const entries = cluster.entries[side];
      const end = entries.findIndex((entry) => !isImport(entry));
      return end < 0 ? entries : entries.slice(0, end);
    }),
  );
  const lastImport = merged.findLastIndex((entry) => leadingImports.has(entry));
  const isEarly = (entry: Entry, at: number): boolean =>
    at <= lastImport && (isImport(entry) || isComment(list, entry));
  const rank = (entry: Entry, at: number): number => (isEarly(entry, at) ? 0 : 1 + newBracket(list, entry));
  return [0, 1, 2].flatMap((wanted) => merged.filter((entry, at) => rank(entry, at) === wanted));
}

function isOneLine(list: Siblings, entry: Entry): boolean {
  const { tree, node } = list.locate(entry);
  return tree.roles.has(node, Role.import) || !tree.textOf(node).includes('\n');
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
  const { edits } = cluster;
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
  if (pair.every((edit) => growth(edit) > 0)) return false;
  // A line that is added right after another most likely builds on it.
  const last = list.entries[BASE][first.to - 1];
  const losesLine =
    first.from < first.to && !inserts(first) && list.trees[BASE].startsLine(list.node(last, BASE));
  if (losesLine && growth(second) > 0 && !list.trees[BASE].isUnordered(list.node(last, BASE))) return false;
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
