import type { FlatTree } from '../../../tree/flat-tree';
import * as parsed from '../../../tree/records';
import { AFTER, END, NONE, ORIGIN, PARENT, PREVIOUS, START, WORDS } from './nodes';

/** In nodes of the parser's tree. A smaller subtree is read as quickly, and a larger one is likely to hold an edit. */
const SMALLEST = 8;
const LARGEST = 128;

/** Lends the records of one version's subtrees to the other versions, which have most of them too. */
export class Donor {
  readonly #flat: FlatTree;
  readonly #records: Int32Array;
  readonly #byText = new Map<string, number>();

  constructor(flat: FlatTree, records: Int32Array) {
    this.#flat = flat;
    this.#records = records;
    for (let node = 1; node * WORDS < records.length; ) {
      const at = node * WORDS;
      const origin = records[at + ORIGIN];
      const size = origin === NONE ? 1 : flat.after(origin) - origin;
      if (size >= SMALLEST && size <= LARGEST) this.#byText.set(textOf(flat, origin), node);
      node = size > LARGEST ? node + 1 : records[at + AFTER];
    }
  }

  /** The node that has the same text and was parsed in the same way, or `NONE`. */
  find(flat: FlatTree, origin: number): number {
    const size = flat.after(origin) - origin;
    const node = size >= SMALLEST && size <= LARGEST ? this.#byText.get(textOf(flat, origin)) : undefined;
    if (node === undefined || flat.nodeTypes !== this.#flat.nodeTypes) return NONE;
    const own = this.#records[node * WORDS + ORIGIN];
    const [records, others] = [this.#flat.records, flat.records];
    const distance = (origin - own) * parsed.RECORD_WORDS;
    const shift = flat.start(origin) - this.#flat.start(own);
    const stop = (own + size) * parsed.RECORD_WORDS;
    for (let at = own * parsed.RECORD_WORDS; at < stop; at += parsed.RECORD_WORDS) {
      const other = at + distance;
      if (
        records[at + parsed.TAG] !== others[other + parsed.TAG] ||
        records[at + parsed.SIZE] !== others[other + parsed.SIZE] ||
        records[at + parsed.END] + shift !== others[other + parsed.END]
      )
        return NONE;
    }
    return node;
  }

  size(node: number): number {
    return this.#records[node * WORDS + AFTER] - node;
  }

  /** Writes a subtree as the node `to`, which starts at `start` and is `origin` in its parser's tree. */
  copy(node: number, records: Int32Array, to: number, start: number, origin: number): void {
    const own = this.#records[node * WORDS + ORIGIN];
    const nodeShift = to - node;
    const textShift = start - this.#flat.start(own);
    const originShift = origin - own;
    const size = this.size(node);
    records.set(this.#records.subarray(node * WORDS, (node + size) * WORDS), to * WORDS);
    for (let at = to * WORDS, stop = (to + size) * WORDS; at < stop; at += WORDS) {
      records[at + START] += textShift;
      records[at + END] += textShift;
      records[at + AFTER] += nodeShift;
      records[at + PARENT] += nodeShift;
      if (records[at + PREVIOUS] !== NONE) records[at + PREVIOUS] += nodeShift;
      if (records[at + ORIGIN] !== NONE) records[at + ORIGIN] += originShift;
    }
  }
}

function textOf(flat: FlatTree, node: number): string {
  return flat.source.text.slice(flat.start(node), flat.end(node));
}
