import type { Op } from '../program/program';
import type { Hints } from './ready-op';

/** An op that the interpreter is matching. */
export interface Frame {
  readonly op: Op & Hints;
  parent: Frame | undefined;
  readonly start: number;
  readonly recordsAt: number;
  /** How many of its parts have been tried. */
  step: number;
  /** Where its next part is to be matched. */
  index: number;
  /** What the op must remember from one part to the next. */
  saved: unknown;
  /** For an item loop: its turns are interpreted up to here, because they are near a mistake. */
  interpretsTo: number;
  /** For default recovery: when it was opened, and the walk that may change it. */
  readonly born: number;
  readonly owner: number;
}

/** The next part to match, at the frame's `index`; or, as a number, where the frame's own match ends. */
export type Next = (Op & Hints) | number;

export function openFrame(
  op: Op,
  parent: Frame | undefined,
  start: number,
  recordsAt: number,
  born = 0,
  owner = 0,
): Frame {
  return {
    op,
    parent,
    start,
    recordsAt,
    step: 0,
    index: start,
    saved: undefined,
    interpretsTo: -1,
    born,
    owner,
  };
}
