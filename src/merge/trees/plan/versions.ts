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
import { Matcher } from '../match/match-trees';
import type { Matching } from '../match/matching';
import { type Item, itemsOf } from '../model/items';
import { NONE } from '../model/nodes';
import type { SourceTree } from '../model/source-tree';

/** The three versions of a file, and how each side's nodes match the base's. */
export class Versions {
  readonly trees: Three<SourceTree>;
  readonly matchings: Readonly<Record<Side, Matching>>;
  readonly checkTime: () => void;

  readonly #matchers: Readonly<Record<Side, Matcher>>;
  /** By node of the base: 1 if its text is known to be the same, -1 if it is known to differ. */
  readonly #untouched: Readonly<Record<Side, Int8Array>>;

  constructor(trees: Three<SourceTree>, checkTime: () => void) {
    this.trees = trees;
    this.checkTime = checkTime;
    const [ours, theirs] = SIDES.map((side) => new Matcher(trees[BASE], trees[side], checkTime));
    this.#matchers = { [OURS]: ours, [THEIRS]: theirs };
    this.matchings = { [OURS]: ours.matching, [THEIRS]: theirs.matching };
    this.#untouched = {
      [OURS]: new Int8Array(trees[BASE].count),
      [THEIRS]: new Int8Array(trees[BASE].count),
    };
  }

  /** Matches the children of a node of the base on both sides, if that is still to do. */
  open(node: number): void {
    for (const side of SIDES) this.#matchers[side].open(node);
  }

  /** Looks for the new place of what a side took out of a list that both sides changed. Other moves need no merge. */
  findMoves(): void {
    const base = this.trees[BASE];
    const isContested = (node: number): boolean =>
      !this.isUntouched(OURS, node) && !this.isUntouched(THEIRS, node);
    const hasLoss = { [OURS]: false, [THEIRS]: false };
    for (let node = 0; node < base.count; ) {
      let lacking = 0;
      for (const side of SIDES) {
        if (this.matchings[side].forward[node] !== NONE) continue;
        lacking++;
        hasLoss[side] ||= !base.isToken(node);
      }
      if (lacking < 2 && isContested(node)) this.open(node++);
      else node = base.after(node);
    }
    for (const side of SIDES) {
      if (hasLoss[side])
        this.#matchers[side].findMoves((node) => !this.isUntouched(otherSide(side), base.parent(node)));
    }
  }

  /** Whether a side has a node of the base with the very same text. */
  isUntouched(side: Side, node: number): boolean {
    const matching = this.matchings[side];
    if (!matching.isKept(node)) return false;
    const known = this.#untouched[side];
    known[node] ||= matching.before.textOf(node) === matching.after.textOf(matching.forward[node]) ? 1 : -1;
    return known[node] === 1;
  }

  /** What a node of the base is in each version. */
  follow(node: number): Three<number> {
    return [node, this.matchings[OURS].forward[node], this.matchings[THEIRS].forward[node]];
  }

  /** What a node of any version is in the base, or `NONE`. */
  inBase(version: Version, node: number): number {
    return version === BASE ? node : this.matchings[version].backward[node];
  }

  /** Whether a node of one side and a node of the other differ in layout at most. */
  areSame(side: Side, node: number, otherNode: number): boolean {
    return this.trees[side].isSame(node, this.trees[otherSide(side)], otherNode);
  }

  /**
   * The children of three nodes. A comment that stands beside different items in different versions, as a file's
   * heading does when imports are added below it, describes none of them.
   */
  items(nodes: Three<number>): Three<readonly Item[]> {
    this.open(nodes[BASE]);
    const lists = mapThree(nodes, (node, version) => (node === NONE ? [] : this.trees[version].items(node)));
    const owners = new Map<number, number>();
    const loose = new Set<number>();
    lists.forEach((items, at) => {
      const version = at as Version;
      const note = (comment: number, owner: number): void => {
        const original = this.trees[version].isComment(comment) ? this.inBase(version, comment) : NONE;
        if (original === NONE) return;
        if (version === BASE) owners.set(original, this.inBase(version, owner));
        else if (owners.get(original) !== this.inBase(version, owner)) loose.add(original);
      };
      for (const { node, leading, trailing } of items) {
        note(node, node);
        for (const comment of leading) note(comment, node);
        for (const comment of trailing) note(comment, node);
      }
    });
    if (loose.size === 0) return lists;
    return mapThree(this.trees, (tree, version) =>
      nodes[version] === NONE
        ? []
        : itemsOf(tree, tree.roles, nodes[version], (comment) => loose.has(this.inBase(version, comment))),
    );
  }
}
