import { BASE, OURS, otherSide, SIDES, type Side, THEIRS, type Three } from '../../sides';

import type { Item } from '../model/items';
import { NONE } from '../model/nodes';
import type { SourceTree } from '../model/source-tree';
import type { Versions } from './versions';

/** Statements that one side put into a new block, while the other side added, removed or replaced some of them. */
export interface WrappedRun {
  readonly wrapper: Side;
  /** The node that holds the run, in each version. */
  readonly parents: Three<number>;
  readonly items: Three<readonly Item[]>;
}

/** Keeps track of the nodes that one side took to another parent while the other side did something to them. */
export class CarriedEdits {
  readonly #versions: Versions;
  /** By side: where such nodes arrived, and all that lies above them. */
  readonly #arrivals = { [OURS]: new Set<number>(), [THEIRS]: new Set<number>() };
  readonly #ancestors = { [OURS]: new Set<number>(), [THEIRS]: new Set<number>() };
  readonly #runs = { [OURS]: new Map<number, WrappedRun>(), [THEIRS]: new Map<number, WrappedRun>() };
  /** Nodes of the base that were left out of their old place, in the belief that they turn up in the new one. */
  readonly #awaited = new Set<number>();
  readonly #arrived = new Set<number>();

  constructor(versions: Versions) {
    this.#versions = versions;
    for (const side of SIDES) {
      const { moves, forward, after } = versions.matchings[side];
      const other = versions.matchings[otherSide(side)];
      for (const node of moves) {
        if (versions.isUntouched(otherSide(side), node) && !other.hasMoved(node)) continue;
        this.#arrivals[side].add(forward[node]);
        this.#markAncestors(side, after.parent(forward[node]));
      }
    }
  }

  /** Has a run merged inside its new parent, once the plan gets there. */
  send(run: WrappedRun): void {
    this.#runs[run.wrapper].set(run.parents[run.wrapper], run);
    this.#markAncestors(run.wrapper, run.parents[run.wrapper]);
  }

  receive(side: Side, parent: number): WrappedRun | undefined {
    const run = this.#runs[side].get(parent);
    this.#runs[side].delete(parent);
    return run;
  }

  #markAncestors(side: Side, parent: number): void {
    const [ancestors, tree] = [this.#ancestors[side], this.#versions.trees[side]];
    for (let each = parent; each !== NONE && !ancestors.has(each); each = tree.parent(each))
      ancestors.add(each);
  }

  isArrival(side: Side, node: number): boolean {
    return this.#arrivals[side].has(node);
  }

  holdsArrival(side: Side, node: number): boolean {
    return this.#ancestors[side].has(node);
  }

  noteArrived(baseNode: number): void {
    this.#arrived.add(baseNode);
  }

  /** False if, say, each side moved one of two nodes into the other, so that neither is left. */
  get haveAllArrived(): boolean {
    return (
      SIDES.every((side) => this.#runs[side].size === 0) &&
      [...this.#awaited].every((node) => this.#arrived.has(node))
    );
  }

  /** Whether all that the other side changed in a node that `remover` took out lies in parts that it put elsewhere. */
  takeAlong(baseNode: number, remover: Side): boolean {
    const [removal, edits] = [
      this.#versions.matchings[remover],
      this.#versions.matchings[otherSide(remover)],
    ];
    const base = this.#versions.trees[BASE];
    const carried: number[] = [];
    for (const open = [baseNode]; open.length > 0; ) {
      const node = open.pop() as number;
      if (edits.isKept(node)) continue;
      if (removal.forward[node] !== NONE) {
        if (!this.isArrival(remover, removal.forward[node]) || isTornOut(base, node, baseNode)) return false;
        // Wrapping an expression and changing its operator may be two ways to one end, as with `!(a == b)` and `a != b`.
        this.#versions.open(node);
        if (
          !base.startsLine(node) &&
          base.children(node).some((child) => isOperator(base, child) && !edits.isKept(child))
        )
          return false;
        carried.push(node);
        continue;
      }
      if (base.isAtom(node)) return false;
      this.#versions.open(node);
      const [children, edited] = [base.children(node), edits.after.children(edits.forward[node])];
      if (
        children.length !== edited.length ||
        children.some((child, at) => edits.forward[child] !== edited[at])
      )
        return false;
      for (const child of children) open.push(child);
    }
    for (const node of carried) this.#awaited.add(node);
    return true;
  }
}

/** Whether a mere piece of a statement that was taken apart lives on. An edit to it may mean something else there. */
function isTornOut(base: SourceTree, node: number, removed: number): boolean {
  const isStatement = (each: number): boolean =>
    base.startsLine(each) &&
    base.field(each) === 0 &&
    (base.parent(each) === 0 || base.previousSibling(each) !== NONE);
  if (!isStatement(removed) || isStatement(node) || base.name(node)) return false;
  // All of it but a keyword and a semicolon is more than a piece.
  return base.size(removed) - base.size(node) > 3;
}

function isOperator(tree: SourceTree, node: number): boolean {
  return !tree.isNamed(node) && !tree.isSeparator(node);
}
