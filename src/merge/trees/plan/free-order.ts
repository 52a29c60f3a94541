import { mergeOrder } from '../../sequence/merge-order';
import { BASE, mapThree, OURS, SIDES, type Side, THEIRS } from '../../sides';
import { LIKE_IN_PLACE, likeness, Words } from '../match/likeness';
import { NONE } from '../model/nodes';
import { Role } from '../model/profile';
import { joinIfEqual } from './additions';
import type { Cluster, Entry, Siblings } from './siblings';
import { wrapsItems } from './wrapped-runs';

/** The entries of a cluster in which the order of all that the sides added is free. Otherwise undefined. */
export function asSet(list: Siblings, cluster: Cluster): Entry[] | undefined {
  const placed = SIDES.map((side) => cluster.entries[side].filter((entry) => list.isPlacedBy(entry, side)));
  const code = placed.map((entries) =>
    entries.filter((entry) => !list.isComment(entry) && newBracket(list, entry) === 0),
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
  if (isAnyRewritten(list, cluster, own) || haveRivalComments(list, placed)) return undefined;
  if (cluster.edits.some((edit) => wrapsItems(list, edit, true))) return undefined;
  // Brackets that both sides added are one entry by now, which is ours.
  return order(list, cluster).filter(
    (entry) => brackets[0].length === 0 || !list.isOnlyIn(entry, THEIRS) || !brackets[1].includes(entry),
  );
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

/** Whether both sides added the same code, with different comments at one place in it. */
function haveRivalComments(list: Siblings, placed: readonly Entry[][]): boolean {
  const isShared = (entry: Entry): boolean => SIDES.every((side) => list.isPlacedBy(entry, side));
  if (!placed[0].some(isShared)) return false;
  const [ours, theirs] = placed.map((entries) => {
    const runs = new Map<Entry | undefined, Entry[]>();
    let last: Entry | undefined;
    for (const entry of entries) {
      if (isShared(entry)) last = entry;
      else if (!runs.get(last)?.push(entry)) runs.set(last, [entry]);
    }
    return runs;
  });
  const isComment = (entry: Entry): boolean => list.isComment(entry);
  return [...ours].some(([last, run]) => run.every(isComment) && theirs.get(last)?.every(isComment));
}

/** Members of one family keep their order among themselves. */
function familyOf(list: Siblings, entry: Entry): string | undefined {
  const { tree, node } = list.locate(entry);
  const pattern = tree.property(node, 'family');
  return pattern && new RegExp(pattern).exec(tree.name(node)?.text ?? '')?.[0];
}

/** Whether an item that both sides removed may live on in what they added, so that they disagree about it. */
function isAnyRewritten(list: Siblings, cluster: Cluster, added: readonly Entry[][]): boolean {
  const gone = cluster.entries[BASE].filter(
    (entry) => !SIDES.some((side) => list.has(entry, side)) && !list.isComment(entry),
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
      likeness(words[BASE].of(old), words[side].of(node)) >= LIKE_IN_PLACE;
    return (
      successors.every((nodes) => nodes.length > 0) ||
      SIDES.some((side, at) => successors[at].some((node) => isAlike(side, node)))
    );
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
    2 * Number(run.some(({ entry }) => list.isComment(entry))) +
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
    at <= lastImport && (isImport(entry) || list.isComment(entry));
  const rank = (entry: Entry, at: number): number => (isEarly(entry, at) ? 0 : 1 + newBracket(list, entry));
  return [0, 1, 2].flatMap((wanted) => merged.filter((entry, at) => rank(entry, at) === wanted));
}

function isOneLine(list: Siblings, entry: Entry): boolean {
  const { tree, node } = list.locate(entry);
  return tree.roles.has(node, Role.import) || !tree.textOf(node).includes('\n');
}
