import { edits, type Stretch, UNMATCHED } from '../../sequence/align';
import { longestIncreasing } from '../../sequence/increasing';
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
import type { SourceTree } from '../model/source-tree';
import type { CarriedEdits } from './carried-edits';
import type { Step } from './plan';
import type { Versions } from './versions';

/** What the merge of a list needs for the nodes in it. */
export interface NodePlanner {
  readonly versions: Versions;
  readonly carried: CarriedEdits;
  /** A node that both sides have. */
  merge(nodes: Three<number>): Step;
  /** A node that one side put here. */
  add(side: Side, node: number): Step;
}

/** One item of a list, through the versions. */
export interface Entry {
  /** Its index in each version's list, or -1. */
  readonly places: [base: number, ours: number, theirs: number];
}

/** A side put its items `newFrom` up to `newTo` in place of the base's items `from` up to `to`. */
export interface Edit extends Stretch {
  readonly side: Side;
}

/** Edits that overlap or touch, and the entries that each version has in their place. */
export interface Cluster {
  readonly from: number;
  readonly to: number;
  readonly edits: readonly Edit[];
  readonly entries: Three<readonly Entry[]>;
}

/** Three versions of a list of siblings, and what each side did to it. */
export class Siblings {
  readonly versions: Versions;
  readonly trees: Three<SourceTree>;
  readonly parents: Three<number>;
  readonly items: Three<readonly Item[]>;
  /** Each version's entries in its own order. What both sides added is one entry. */
  readonly entries: Three<Entry[]>;
  /** By side and index in the base: the index in the side's list, unless the item was removed or moved. */
  readonly #alignments: Record<Side, Int32Array>;
  #isFixed: boolean | undefined;

  constructor(versions: Versions, parents: Three<number>, items: Three<readonly Item[]>) {
    this.versions = versions;
    this.trees = versions.trees;
    this.parents = parents;
    this.items = items;
    this.entries = [items[BASE].map((_, at) => ({ places: [at, -1, -1] })), [], []];
    const inBase = new Map(items[BASE].map(({ node }, at) => [node, this.entries[BASE][at]]));
    for (const side of SIDES) {
      items[side].forEach(({ node }, at) => {
        const entry = inBase.get(versions.inBase(side, node)) ?? { places: [-1, -1, -1] };
        entry.places[side] = at;
        this.entries[side].push(entry);
      });
    }
    this.#alignments = { [OURS]: this.#align(OURS), [THEIRS]: this.#align(THEIRS) };
  }

  item(entry: Entry, version: Version): Item {
    return this.items[version][entry.places[version]];
  }

  has(entry: Entry, version: Version): boolean {
    return entry.places[version] >= 0;
  }

  node(entry: Entry, version: Version): number {
    return this.has(entry, version) ? this.item(entry, version).node : NONE;
  }

  /** The entry in a version that has it, a side if possible. */
  locate(entry: Entry): { version: Version; tree: SourceTree; node: number } {
    const version = SIDES.find((side) => this.has(entry, side)) ?? BASE;
    return { version, tree: this.trees[version], node: this.node(entry, version) };
  }

  isComment(entry: Entry): boolean {
    const { tree, node } = this.locate(entry);
    return tree.isComment(node);
  }

  isOnlyIn(entry: Entry, side: Side): boolean {
    return !this.has(entry, BASE) && !this.has(entry, otherSide(side));
  }

  isAddedByBoth(entry: Entry): boolean {
    return !this.has(entry, BASE) && SIDES.every((side) => this.has(entry, side));
  }

  /** Whether the side added the entry, or moved it to where it has it. */
  isPlacedBy(entry: Entry, side: Side): boolean {
    return (
      this.has(entry, side) &&
      (!this.has(entry, BASE) || this.#alignments[side][entry.places[BASE]] === UNMATCHED)
    );
  }

  /** Whether two versions have the entry alike, comments and decorators included. */
  isSame(entry: Entry, version: Version, other: Version): boolean {
    return this.areSame(nodesOf(this.item(entry, version)), version, nodesOf(this.item(entry, other)), other);
  }

  areSame(nodes: readonly number[], version: Version, others: readonly number[], other: Version): boolean {
    const [tree, otherTree] = [this.trees[version], this.trees[other]];
    return (
      nodes.length === others.length && nodes.every((node, at) => tree.isSame(node, otherTree, others[at]))
    );
  }

  /** Whether the entry may change places with others of which this holds. */
  isFree(entry: Entry): boolean {
    return SIDES.every((side) => {
      const [tree, node] = [this.trees[side], this.node(entry, side)];
      return node === NONE || (tree.isUnordered(node) && !this.#isOrderFixed);
    });
  }

  get #isOrderFixed(): boolean {
    this.#isFixed ??= SIDES.some((side) => {
      const tree = this.trees[side];
      const owner = tree.parent(this.parents[side]);
      return owner !== NONE && tree.decorators(owner).some((node) => tree.roles.has(node, Role.fixesOrder));
    });
    return this.#isFixed;
  }

  /** Makes one entry of two that the sides added. */
  join(ours: Entry, theirs: Entry): void {
    ours.places[THEIRS] = theirs.places[THEIRS];
    this.entries[THEIRS][theirs.places[THEIRS]] = ours;
  }

  edits(side: Side): Edit[] {
    return edits(this.#alignments[side], this.items[side].length).map((edit) => ({ ...edit, side }));
  }

  inserted({ side, newFrom, newTo }: Edit): Entry[] {
    return this.entries[side].slice(newFrom, newTo);
  }

  removed({ from, to }: Edit): Entry[] {
    return this.entries[BASE].slice(from, to);
  }

  /** `widen` may take more items into an edit. Only the places in the base that it gives are used. */
  clusters(widen: (edit: Edit) => readonly [from: number, to: number]): Cluster[] {
    const all = SIDES.flatMap((side) => this.edits(side))
      .map((edit) => ({ edit, span: widen(edit) }))
      .sort((a, b) => a.span[0] - b.span[0]);
    const clusters: Cluster[] = [];
    // How many items each version has gained over the base so far.
    const gained = [0, 0, 0];
    for (let next = 0; next < all.length; ) {
      const [from] = all[next].span;
      const starts = gained.map((count) => from + count);
      const members: Edit[] = [];
      let to = from;
      for (; next < all.length && all[next].span[0] <= to; next++) {
        const { edit, span } = all[next];
        members.push(edit);
        gained[edit.side] += edit.newTo - edit.newFrom - (edit.to - edit.from);
        to = Math.max(to, span[1]);
      }
      members.sort((a, b) => a.from - b.from || a.to - b.to);
      const entries = mapThree(this.entries, (list, version) =>
        list.slice(starts[version], to + gained[version]),
      );
      clusters.push({ from, to, edits: members, entries });
    }
    return clusters;
  }

  #align(side: Side): Int32Array {
    const places = this.entries[BASE].map(({ places }) => places[side]);
    const alignment = new Int32Array(places.length).fill(UNMATCHED);
    for (const at of longestIncreasing(places)) alignment[at] = places[at];
    return alignment;
  }
}
