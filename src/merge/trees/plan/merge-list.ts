import type { ConflictKind } from '../../result';
import {
  BASE,
  mapThree,
  OURS,
  otherSide,
  SIDES,
  type Side,
  THEIRS,
  type Three,
  type Version,
} from '../../sides';
import { type Item, nodesOf } from '../model/items';
import { NONE } from '../model/nodes';
import { Role } from '../model/profile';
import { findRivals, joinAdditions } from './additions';
import { isShiftInDoubt, slidingRange } from './ambiguity';
import { arrange, splitByPlace } from './arrange';
import type { Clash, Part, Step } from './plan';
import { type Cluster, type Entry, type NodePlanner, Siblings } from './siblings';

import { findWrappedRun } from './wrapped-runs';

const DELETED = 'One side changed and the other deleted code of';
const ORDER = 'Both sides put code at one place, where order matters, in';
const EDITS = 'The sides made edits that do not go together in';

/** Merges the children of a node, or the comments and decorators of an item. */
export function mergeList(
  planner: NodePlanner,
  parents: Three<number>,
  items: Three<readonly Item[]>,
): Step[] {
  return new ListMerger(planner, new Siblings(planner.versions, parents, items)).merge();
}

class ListMerger {
  readonly #planner: NodePlanner;
  readonly #list: Siblings;
  readonly #rivals: ReadonlyMap<Entry, string>;
  /** For an entry that both sides placed, or that one moved: the cluster in which each side has it. */
  readonly #destinations = { [OURS]: new Map<Entry, Cluster>(), [THEIRS]: new Map<Entry, Cluster>() };
  readonly #disputed = new Set<Cluster>();
  readonly #lost = new Set<Entry>();
  readonly #written = new Set<Entry>();
  readonly #merged = new Map<Entry, Step[]>();

  constructor(planner: NodePlanner, list: Siblings) {
    this.#planner = planner;
    this.#list = list;
    if (list.parents[BASE] === NONE) joinCounterparts(list);
    joinAdditions(list);
    this.#rivals = findRivals(list);
  }

  merge(): Step[] {
    const list = this.#list;
    const isInDoubt = isShiftInDoubt(list);
    const clusters = isInDoubt
      ? list.clusters(() => [0, list.items[BASE].length])
      : list.clusters((edit) => slidingRange(list, edit)).flatMap((cluster) => splitByPlace(list, cluster));
    for (const cluster of clusters) {
      for (const edit of cluster.edits)
        for (const entry of list.inserted(edit)) this.#destinations[edit.side].set(entry, cluster);
    }
    const outcomes = clusters.map((cluster) => this.#settle(cluster, isInDoubt));
    const steps: Step[][] = [];
    let done = 0;
    const keepUpTo = (end: number): void => {
      for (; done < end; done++) steps.push(this.#entry(list.entries[BASE][done]));
    };
    clusters.forEach((cluster, at) => {
      keepUpTo(cluster.from);
      const { entries, lost } = outcomes[at];
      if (!entries) steps.push([this.#clash(cluster, lost)]);
      else {
        steps.push(lost.map((entry) => this.#dispute(entry, 'deleted', DELETED)));
        steps.push(
          this.#leftBehind(cluster),
          entries.flatMap((entry) => this.#place(entry, cluster)),
        );
      }
      done = cluster.to;
    });
    keepUpTo(list.items[BASE].length);
    return steps.flat();
  }

  /** `entries` stand in the cluster's place, unless it is disputed. `lost` were removed by a side, and edited by the other. */
  #settle(cluster: Cluster, isInDoubt: boolean): { entries?: readonly Entry[]; lost: readonly Entry[] } {
    const list = this.#list;
    const isAgreed = cluster.entries[OURS].every((entry, at) => entry === cluster.entries[THEIRS][at]);
    const arranged = isInDoubt && !isAgreed ? undefined : arrange(list, cluster);
    const run = arranged || isInDoubt ? undefined : findWrappedRun(list, cluster);
    const inRun = new Set(run?.items[BASE]);
    const lost = cluster.entries[BASE].filter((entry) => {
      if (inRun.has(list.item(entry, BASE)) || !this.#losesEdit(entry)) return false;
      this.#lost.add(entry);
      // If it was moved too, the conflict is at its new place.
      return !SIDES.some((side) => list.isPlacedBy(entry, side));
    });
    if (run && lost.length === 0) {
      this.#planner.carried.send(run);
      return { entries: cluster.entries[run.wrapper], lost };
    }
    const areLostApart = arranged?.length === 0 && lost.every((entry) => list.isFree(entry));
    if (arranged && (lost.length === 0 || areLostApart)) return { entries: arranged, lost };
    this.#disputed.add(cluster);
    return { lost };
  }

  /** What one side moved from here into a conflict is still here for the other side. */
  #leftBehind(cluster: Cluster): Step[] {
    return SIDES.flatMap((side) =>
      cluster.entries[side].flatMap((entry) => {
        const destination = this.#destinations[otherSide(side)].get(entry);
        if (!destination || !this.#disputed.has(destination) || this.#list.isPlacedBy(entry, side)) return [];
        return this.#oneSided(entry, side, 'order', ORDER, this.#entry(entry));
      }),
    );
  }

  #clash(cluster: Cluster, lost: readonly Entry[]): Clash {
    const list = this.#list;
    const { entries } = cluster;
    const options = mapThree(entries, (each, version) =>
      each.flatMap((entry) => this.#option(entry, version, cluster)),
    );
    const all = entries.flat();
    const disputed = all.filter((entry) => !list.isAddedByBoth(entry));
    const { version, tree, node } = list.locate(lost.length === 1 ? lost[0] : all[0]);
    const place = [version, lost.length === 1 && tree.name(node) ? node : tree.parent(node)] as const;
    const deletes = (side: Side): boolean =>
      entries[side].length === 0 && entries[BASE].some((entry) => !list.has(entry, side));
    const isInPlace = entries[BASE].length > 0 && SIDES.every((side) => entries[side].length > 0);
    const [kind, message] = SIDES.some(deletes)
      ? (['deleted', DELETED] as const)
      : isInPlace
        ? (['items', EDITS] as const)
        : (['order', ORDER] as const);
    return {
      kind: disputed.length > 0 && disputed.every((entry) => list.isComment(entry)) ? 'comment' : kind,
      message,
      place,
      options,
      isInPlace,
    };
  }

  /** Whether one side removed the entry and the other made an edit to it that would go with it. */
  #losesEdit(entry: Entry): boolean {
    const list = this.#list;
    const remover = SIDES.find((side) => !list.has(entry, side));
    if (!remover) return false;
    const keeper = otherSide(remover);
    if (!list.has(entry, keeper) || list.isSame(entry, BASE, keeper)) return false;
    const [old, fresh] = [list.item(entry, BASE), list.item(entry, keeper)];
    const [attached, edited] = [old, fresh].map(({ leading, trailing }) => [...leading, ...trailing]);
    const { forward } = list.versions.matchings[keeper];
    if (attached.length !== edited.length || attached.some((node, at) => forward[node] !== edited[at]))
      return true;
    return !nodesOf(old).every((node) => this.#planner.carried.takeAlong(node, remover));
  }

  /** An entry in a cluster that is settled. */
  #place(entry: Entry, cluster: Cluster): Step[] {
    const list = this.#list;
    const [here, there] =
      this.#destinations[OURS].get(entry) === cluster ? ([OURS, THEIRS] as const) : ([THEIRS, OURS] as const);
    const isFree = (): boolean => list.isFree(entry) || list.trees[here].isComment(list.node(entry, here));
    if (list.has(entry, BASE) && !list.has(entry, there)) {
      return isFree() && !this.#lost.has(entry)
        ? []
        : [this.#oneSided(entry, here, 'deleted', 'One side moved and the other deleted code of')];
    }
    const other = this.#destinations[there].get(entry);
    if (other && other !== cluster) {
      if (!list.has(entry, BASE) && list.trees[here].isComment(list.node(entry, here)))
        return this.#added(entry, here);
      const name = list.trees[here].name(list.node(entry, here))?.text;
      const message =
        name === undefined
          ? 'The sides put the same code at different places in'
          : `Both sides put ${name}, at different places, in`;
      if (!list.isFree(entry)) return [this.#oneSided(entry, here, 'order', message)];
      // The earlier place is right for whatever either side put after it.
      if (this.#written.has(entry)) return [];
    }
    this.#written.add(entry);
    return this.#entry(entry);
  }

  /** An entry in one version's half of a conflict. */
  #option(entry: Entry, version: Version, cluster: Cluster): Step[] {
    const list = this.#list;
    if (version === BASE) return this.#verbatim(entry, BASE);
    const other = otherSide(version);
    const elsewhere = this.#destinations[other].get(entry);
    if (elsewhere && !this.#disputed.has(elsewhere)) {
      if (!list.isPlacedBy(entry, version) || this.#written.has(entry)) return [];
      // The other side's place is still to come, and will show it whichever side is kept.
      if (list.isFree(entry) && elsewhere.from > cluster.from) return [];
    }
    if (list.has(entry, other)) return this.#entry(entry);
    return list.has(entry, BASE) ? this.#verbatim(entry, version) : this.#added(entry, version);
  }

  #entry(entry: Entry): Step[] {
    const list = this.#list;
    const rival = this.#rivals.get(entry);
    if (rival !== undefined && !list.isAddedByBoth(entry))
      return [this.#dispute(entry, 'value', rival, true)];
    const missing = SIDES.find((side) => !list.has(entry, side));
    if (missing) return this.#added(entry, otherSide(missing));
    const steps = this.#merged.get(entry) ?? this.#shared(entry);
    if (list.isPlacedBy(entry, OURS) || list.isPlacedBy(entry, THEIRS)) this.#merged.set(entry, steps);
    return steps;
  }

  #shared(entry: Entry): Step[] {
    const list = this.#list;
    const { trees, versions } = list;
    const [ours, theirs] = SIDES.map((side) => list.node(entry, side));
    // Both sides may have moved it here from one place.
    const original =
      versions.inBase(OURS, ours) === versions.inBase(THEIRS, theirs) ? versions.inBase(OURS, ours) : NONE;
    if (original === NONE && trees[OURS].code(ours) !== trees[THEIRS].code(theirs)) {
      const mayUnite =
        list.parents[BASE] === NONE ||
        [ours, list.parents[OURS]].some((node) => trees[OURS].roles.has(node, Role.import));
      if (!mayUnite || trees[OURS].type(ours) !== trees[THEIRS].type(theirs)) {
        return [this.#dispute(entry, 'value', 'The sides added different versions of')];
      }
    }
    const step = this.#planner.merge([original, ours, theirs]);
    return [...this.#attached(entry, 'leading'), step, ...this.#attached(entry, 'trailing')];
  }

  #attached(entry: Entry, where: 'leading' | 'trailing'): Step[] {
    const list = this.#list;
    const nodes = mapThree(entry.places, (place, version) => list.items[version][place]?.[where] ?? []);
    if (nodes[OURS].length + nodes[THEIRS].length === 0) return [];
    const isPlain = nodes[BASE].length === nodes[OURS].length && nodes[BASE].length === nodes[THEIRS].length;
    const followed = nodes[BASE].map((node) => list.versions.follow(node));
    if (isPlain && followed.every((each, at) => SIDES.every((side) => each[side] === nodes[side][at]))) {
      return followed.map((each) => this.#planner.merge(each));
    }
    const items = mapThree(nodes, (each) => each.map((node) => ({ node, leading: [], trailing: [] })));
    return mergeList(this.#planner, list.parents, items);
  }

  #added(entry: Entry, side: Side): Step[] {
    return nodesOf(this.#list.item(entry, side)).map((node) => this.#planner.add(side, node));
  }

  #verbatim(entry: Entry, source: Version): Part[] {
    const list = this.#list;
    if (!list.has(entry, source)) return [];
    return nodesOf(list.item(entry, source)).map((node) => ({
      source,
      nodes: mapThree([NONE, NONE, NONE], (none, version) => (version === source ? node : none)),
    }));
  }

  /** A conflict over one entry, as each version has it. */
  #dispute(entry: Entry, kind: ConflictKind, message: string, isAboutParent = false): Clash {
    const { version, tree, node } = this.#list.locate(entry);
    const options = mapThree(entry.places, (_, each) => this.#verbatim(entry, each));
    return { kind, message, place: [version, isAboutParent ? tree.parent(node) : node], options };
  }

  /** A conflict over whether the entry stands here, as one side has it. */
  #oneSided(
    entry: Entry,
    side: Side,
    kind: ConflictKind,
    message: string,
    steps: Step[] = this.#verbatim(entry, side),
  ): Clash {
    const options = mapThree(entry.places, (_, version) => (version === side ? steps : []));
    return { kind, message, place: [side, this.#list.node(entry, side)], options };
  }
}

/** In two imports of one module there is no base to match by, so the only children of a type are counterparts. */
function joinCounterparts(list: Siblings): void {
  const [ours, theirs] = SIDES.map((side) => {
    const tree = list.trees[side];
    const byType = new Map<number, Entry | undefined>();
    for (const entry of list.entries[side]) {
      const node = list.node(entry, side);
      if (!tree.name(node) && !tree.isComment(node))
        byType.set(tree.type(node), byType.has(tree.type(node)) ? undefined : entry);
    }
    return byType;
  });
  for (const [type, entry] of ours) {
    const twin = theirs.get(type);
    if (entry && twin) list.join(entry, twin);
  }
}
