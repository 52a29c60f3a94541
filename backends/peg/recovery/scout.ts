import type { Op } from '../program/program';
import type { Frame } from '../runtime/frame';
import type { SavedContext } from '../runtime/machine';
import type { Walk } from './walk';

/** A place where the parse could go on: an item loop whose turn failed, or a sequence that failed before one. */
export interface Foothold {
  readonly frame: Frame;
  /** The item loop. Only the root has none. */
  readonly loop: Op | undefined;
  readonly context: SavedContext;
  /** The clock when the failing part began and when it ended. */
  readonly from: number;
  readonly to: number;
  /** The furthest failure by then. */
  readonly failedAt: number;
}

export interface Report {
  /** The latest footholds, in the order in which they were passed. */
  readonly footholds: readonly Foothold[];
  /** The foothold of last resort. In a deep text it takes long to reach. */
  root(): Foothold;
  /** The clock when the furthest failure was first reached. */
  readonly furthestClock: number;
}

/** For one furthest failure. The innermost come first. */
const MOST_FOOTHOLDS = 64;

/**
 * Runs a walk as far as the text allows, and reports on its failure if there is one. What was open when it began
 * holds a repair, so it has no alternatives: going back would read the same mistake again.
 */
export function scout(walk: Walk): Report | undefined {
  const m = walk.machine;
  const begun = walk.clock;
  let footholds: Foothold[] = [];
  let [furthest, furthestClock] = [m.failure.index, begun];
  let root: Foothold | undefined;
  let room = MOST_FOOTHOLDS;
  const note = (failed: Frame): void => {
    const { frame } = walk;
    const loop = frame && loopAhead(frame);
    if (!frame || failed.op.isPlain || (frame.parent && (!loop || room-- <= 0))) return;
    const context = m.saveContext();
    const foothold = {
      frame: walk.freeze(),
      loop,
      context,
      from: failed.born,
      to: walk.clock,
      failedAt: furthest,
    };
    if (loop) footholds.push(foothold);
    else root = foothold;
  };
  let hasFailed = false;
  while (walk.frame && !hasFailed) {
    const ended = walk.step();
    if (m.failure.index > furthest)
      [furthest, furthestClock, room] = [m.failure.index, walk.clock, MOST_FOOTHOLDS];
    if (!ended || walk.end >= 0) continue;
    if (footholds.length > 4 * MOST_FOOTHOLDS) footholds = footholds.slice(-2 * MOST_FOOTHOLDS);
    note(ended);
    hasFailed = ended.born <= begun;
  }
  if (walk.end >= 0) return undefined;
  while (walk.frame && room > 0) note(walk.abandon());
  const findRoot = (): Foothold => {
    while (walk.frame) note(walk.abandon());
    return root as Foothold;
  };
  return { footholds, furthestClock, root: findRoot };
}

export function isItemLoop(op: Op): boolean {
  return op.kind === 'repeat' && op.turn !== undefined;
}

function loopAhead({ op, step }: Frame): Op | undefined {
  if (op.kind === 'sequence') return op.items.find((item, at) => at >= step && isItemLoop(item));
  return isItemLoop(op) ? op : undefined;
}
