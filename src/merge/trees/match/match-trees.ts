import { NONE } from '../model/nodes';
import type { SourceTree } from '../model/source-tree';
import { matchChildren } from './children';
import { Words } from './likeness';
import { type MatchContext, Matching } from './matching';
import { matchMoves } from './moves';

/** Matches as far down as it is asked to. Where two partners would be equally good, it takes neither. */
export class Matcher implements MatchContext {
  readonly matching: Matching;
  readonly words: readonly [before: Words, after: Words];
  readonly checkTime: () => void;
  /** The nodes of the older version that have a partner, and whose children are still to be matched. */
  readonly #unopened = new Set<number>();
  /** Those whose children are matched before the present call returns. */
  readonly #due: number[] = [];

  constructor(before: SourceTree, after: SourceTree, checkTime = (): void => {}) {
    this.matching = new Matching(before, after);
    this.words = [new Words(before), new Words(after)];
    this.checkTime = checkTime;
    this.pair(0, 0);
    this.open(0);
  }

  pair(old: number, fresh: number): void {
    const { before, after } = this.matching;
    this.matching.link(old, fresh);
    if (before.isToken(old)) return;
    if (!before.isSame(old, after, fresh)) this.#unopened.add(old);
    else if (!this.#linkEqualSubtrees(old, fresh)) this.#due.push(old);
  }

  /** Matches the children of a node of the older version with those of its partner. Equal ones are matched throughout. */
  open(old: number): void {
    if (this.#unopened.delete(old)) this.#due.push(old);
    for (let next = this.#due.pop(); next !== undefined; next = this.#due.pop()) {
      this.checkTime();
      matchChildren(this, next, this.matching.forward[next]);
    }
  }

  finish(): void {
    this.open(0);
    for (const old of this.#unopened) this.open(old);
  }

  findMoves(isWanted: (old: number) => boolean): void {
    this.finish();
    matchMoves(this, isWanted);
  }

  /** Links node for node, unless the subtrees differ in a trailing comma, or a part already has a partner. */
  #linkEqualSubtrees(old: number, fresh: number): boolean {
    const { before, after, forward, backward } = this.matching;
    if (!before.hasSameNodes(old, after, fresh)) return false;
    const size = before.size(old);
    for (let step = 1; step < size; step++) {
      if (forward[old + step] !== NONE || backward[fresh + step] !== NONE) return false;
    }
    for (let step = 1; step < size; step++) {
      forward[old + step] = fresh + step;
      backward[fresh + step] = old + step;
    }
    return true;
  }
}
