import { NONE } from '../model/nodes';
import type { SourceTree } from '../model/source-tree';
import type { Words } from './likeness';

/** What the stages of matching share. */
export interface MatchContext {
  readonly matching: Matching;
  readonly words: readonly [before: Words, after: Words];
  /** Makes two nodes partners. What lies inside them is matched later. */
  pair(old: number, fresh: number): void;
  /** Matches all that lies inside the partners so far. */
  finish(): void;
  checkTime(): void;
}

/** Which node of a newer version each node of an older one has become. Partners have one type. */
export class Matching {
  readonly before: SourceTree;
  readonly after: SourceTree;
  /** By node of `before`: its partner in `after`, or `NONE`. */
  readonly forward: Int32Array;
  /** By node of `after`: its partner in `before`, or `NONE`. */
  readonly backward: Int32Array;
  /** The nodes of `before` whose partner has another parent. One that changed places with its siblings is not here. */
  readonly moves: number[] = [];

  constructor(before: SourceTree, after: SourceTree) {
    this.before = before;
    this.after = after;
    this.forward = new Int32Array(before.count).fill(NONE);
    this.backward = new Int32Array(after.count).fill(NONE);
  }

  link(old: number, fresh: number): void {
    this.forward[old] = fresh;
    this.backward[fresh] = old;
  }

  /** Whether a node of `before` has a partner, under another parent. */
  hasMoved(old: number): boolean {
    const fresh = this.forward[old];
    return fresh > 0 && this.forward[this.before.parent(old)] !== this.after.parent(fresh);
  }

  /** Whether a node of `before` has a partner that differs from it in layout at most. */
  isKept(old: number): boolean {
    return this.forward[old] !== NONE && this.before.isSame(old, this.after, this.forward[old]);
  }
}
