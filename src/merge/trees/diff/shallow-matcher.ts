import { Matcher } from '../match/match-trees';
import type { SourceTree } from '../model/source-tree';

/** Each level of a tree can cost a pass over all its nodes. This many such steps take about a second. */
const STEPS = 2 ** 22;
const LEAST_DEPTH = 64;

/** Matches only so deep that a chain of thousands of links does not take quadratic time. */
export class ShallowMatcher extends Matcher {
  /** By node of the older version. */
  readonly #depths: Int32Array;
  readonly #limit: number;

  constructor(before: SourceTree, after: SourceTree) {
    super(before, after);
    this.#limit = Math.max(LEAST_DEPTH, STEPS / before.count);
    this.#depths = new Int32Array(before.count);
    for (let node = 1; node < before.count; node++)
      this.#depths[node] = this.#depths[before.parent(node)] + 1;
  }

  /** Whether the children of a node of the older version are left unmatched, so that it must be compared whole. */
  isTooDeep(old: number): boolean {
    return this.#depths[old] >= this.#limit;
  }

  override open(old: number): void {
    // The root is opened before this class has its fields.
    if (old === 0 || !this.isTooDeep(old)) super.open(old);
  }
}
