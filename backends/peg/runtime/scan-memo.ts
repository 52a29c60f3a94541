import { childrenOf, type Op } from '../program/program';

/** A scan leaves a mark once in this many code units, and only after it has gone as far. */
const BLOCK = 128;

/** A loop in progress, or finished. */
interface Scan {
  readonly op: Op;
  readonly start: number;
  /** Where its latest turn ended. */
  readonly index: number;
}

/**
 * Recovery starts the same long scan, such as the one for the end of a comment, from many places. A scan that
 * falls into step with an earlier one takes over its result, which keeps the time linear.
 */
export class ScanMemo {
  #marks: Map<Op, Map<number, Scan>> | undefined;

  /** Where `scan` can go on from, now that a turn of it has ended at `end`. */
  advance(scan: Scan, end: number): number {
    if (end - scan.start < BLOCK || (end ^ scan.index) < BLOCK) return end;
    this.#marks ??= new Map();
    const marks = this.#marks.get(scan.op) ?? new Map<number, Scan>();
    this.#marks.set(scan.op, marks);
    const earlier = marks.get(end);
    if (!earlier) marks.set(end, scan);
    return earlier?.index ?? end;
  }
}

const PLAIN_KINDS: readonly Op['kind'][] = [
  'literal',
  'set',
  'pattern',
  'end',
  'sequence',
  'choice',
  'repeat',
  'lookahead',
];

/** Whether this is an open-ended loop that only reads text, so that its turns can be passed over. */
export function isScan(op: Op): boolean {
  if (op.kind !== 'repeat' || op.min > 1 || op.max < Infinity) return false;
  return isPlain(op);
}

/** Whether it only reads text. */
export function isPlain(op: Op): boolean {
  return PLAIN_KINDS.includes(op.kind) && childrenOf(op).every(isPlain);
}
