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
  winner,
} from '../../sides';
import { nodesOf } from '../model/items';
import { NONE } from '../model/nodes';
import { mergeAtom } from './atoms';
import { CarriedEdits } from './carried-edits';
import { mergeList } from './merge-list';
import type { Part, Step } from './plan';
import type { NodePlanner } from './siblings';
import type { Versions } from './versions';

/** Plans the merged file from the root down. Undefined if some edit would find no place. */
export function planMerge(versions: Versions): Part | undefined {
  versions.findMoves();
  const planner = new Planner(versions);
  const root = planner.split([0, 0, 0]);
  planner.finish();
  return planner.carried.haveAllArrived ? root : undefined;
}

class Planner implements NodePlanner {
  readonly versions: Versions;
  readonly carried: CarriedEdits;
  /** The children of a part are planned later, so that deep trees need no deep stack. */
  readonly #waiting: (() => void)[] = [];

  constructor(versions: Versions) {
    this.versions = versions;
    this.carried = new CarriedEdits(versions);
  }

  finish(): void {
    for (let plan = this.#waiting.pop(); plan; plan = this.#waiting.pop()) {
      this.versions.checkTime();
      plan();
    }
  }

  merge(nodes: Three<number>): Step {
    const { trees } = this.versions;
    this.carried.noteArrived(nodes[BASE]);
    const texts = mapThree(trees, (tree, version) =>
      nodes[version] === NONE ? undefined : tree.textOf(nodes[version]),
    );
    if (texts[OURS] === texts[THEIRS]) return this.#agreed(nodes);
    const side = winner(texts);
    if (side) return this.#copy(side, nodes);
    if (nodes[BASE] === NONE && this.versions.areSame(OURS, nodes[OURS], nodes[THEIRS]))
      return this.#agreed(nodes);
    if (!trees[OURS].isAtom(nodes[OURS]) && !trees[THEIRS].isAtom(nodes[THEIRS])) return this.split(nodes);

    const requoter = SIDES.find(
      (each) =>
        nodes[BASE] !== NONE &&
        trees[each].isLiteral(nodes[each]) &&
        this.versions.matchings[each].isKept(nodes[BASE]),
    );
    if (requoter) return { nodes, source: otherSide(requoter) };
    const lines = nodes[BASE] === NONE ? undefined : mergeAtom(trees, nodes);
    const part: Part = { nodes, source: OURS, lines };
    if (lines?.every((region) => typeof region === 'string')) return part;
    const isComment = trees[OURS].isComment(nodes[OURS]);
    return {
      kind: isComment ? 'comment' : 'value',
      message: isComment ? 'The sides disagree on a comment in' : 'The sides changed the same code in',
      place: [OURS, nodes[OURS]],
      options: mapThree(nodes, (node, source) => (node === NONE ? [] : [{ ...part, source }])),
    };
  }

  split(nodes: Three<number>): Part {
    const part: Part = { nodes, source: OURS };
    this.#waiting.push(() => {
      part.steps = mergeList(this, nodes, this.versions.items(nodes));
    });
    return part;
  }

  add(side: Side, node: number): Step {
    const nodes = only(side, node);
    if (!this.carried.isArrival(side, node)) return this.#copy(side, nodes);
    const original = this.versions.inBase(side, node);
    const all = this.versions.follow(original);
    const other = otherSide(side);
    if (all[other] !== NONE && !this.versions.matchings[other].hasMoved(original)) return this.merge(all);
    const part = this.#copy(side, nodes);
    if (all[other] === NONE && !this.versions.trees[side].startsLine(node)) return part;
    this.carried.noteArrived(original);
    return {
      kind: all[other] === NONE ? 'deleted' : 'order',
      message: `One side moved and the other ${all[other] === NONE ? 'removed' : 'moved elsewhere'} code of`,
      place: [side, node],
      options: mapThree(nodes, (each) => (each === NONE ? [] : [part])),
    };
  }

  /** What both sides have alike, moves into it included. */
  #agreed(nodes: Three<number>): Part {
    for (const side of [OURS, THEIRS] as const) {
      if (!this.carried.holdsArrival(side, nodes[side])) continue;
      const stop = this.versions.trees[side].after(nodes[side]);
      for (let node = nodes[side]; node < stop; node++) {
        if (this.carried.isArrival(side, node)) this.carried.noteArrived(this.versions.inBase(side, node));
      }
    }
    return { nodes, source: OURS };
  }

  /** One side's node, with the other side's edits to what was moved into it. */
  #copy(side: Side, nodes: Three<number>): Part {
    if (!this.carried.holdsArrival(side, nodes[side])) return { nodes, source: side };
    const tree = this.versions.trees[side];
    const run = this.carried.receive(side, nodes[side]);
    const part: Part = { nodes: run?.parents ?? nodes, source: side };
    this.#waiting.push(() => {
      const children = tree.children(nodes[side]).filter((child) => !tree.isSeparator(child));
      const copy = (some: number[]): Step[] => some.map((child) => this.add(side, child));
      if (!run) part.steps = copy(children);
      else {
        const inRun = run.items[side].flatMap(nodesOf);
        part.steps = [
          ...copy(children.filter((child) => child < inRun[0])),
          ...mergeList(this, run.parents, run.items),
          ...copy(children.filter((child) => child > inRun[inRun.length - 1])),
        ];
      }
    });
    return part;
  }
}

function only(version: Version, node: number): Three<number> {
  return mapThree([NONE, NONE, NONE], (none, each) => (each === version ? node : none));
}
