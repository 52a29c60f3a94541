import { ArgumentError } from './errors';
import type { Remark } from './flat-tree';
import { grown } from './grown';
import { ERROR_KIND } from './node-types';
import { ProblemList } from './problem-list';
import { END, EXTRA, HAS_ERROR, MISSING, makeTag, RECORD_WORDS, SIZE, START, TAG } from './records';

/** Flags for `TreeBuilder.open` and `leaf`; combine them with `|`. */
export const NodeFlags = {
  /** The node may appear anywhere, as a comment does. */
  extra: EXTRA,
  /** The parser made the node up to get past a mistake. */
  missing: MISSING,
  /** The node holds a mistake that no ERROR or missing node shows. */
  hasError: HAS_ERROR,
} as const;

/** What a backend fills, in document order. Indexes count UTF-16 code units of the parsed text. */
export class TreeBuilder extends ProblemList {
  /** @internal */
  remarks: ReadonlyMap<number, Remark> | undefined;
  #records: Int32Array = new Int32Array(0);
  #length = 0;
  readonly #open: number[] = [];

  /** Starts a node. `kind` and `fieldId` come from the grammar's `NodeTypes`. */
  open(kind: number, startIndex: number, fieldId = 0, flags = 0): void {
    this.#open.push(this.#length);
    this.#append(kind, startIndex, startIndex, fieldId, flags);
  }

  /** Ends the innermost open node. */
  close(endIndex: number): void {
    const at = this.#open.pop();
    if (at === undefined) throw new ArgumentError('The backend closed a node that it had not opened.');
    this.#records[at + END] = endIndex;
    this.#records[at + SIZE] = (this.#length - at) / RECORD_WORDS;
    if (this.#records[at + TAG] & HAS_ERROR) this.#markParent();
  }

  /** Adds a node without children. */
  leaf(kind: number, startIndex: number, endIndex: number, fieldId = 0, flags = 0): void {
    if (this.#append(kind, startIndex, endIndex, fieldId, flags) & HAS_ERROR) this.#markParent();
  }

  /** @internal Takes a whole tree from a backend that writes records itself. */
  adopt(records: Int32Array, remarks?: ReadonlyMap<number, Remark>): void {
    this.remarks = remarks;
    this.#records = records;
    this.#length = records.length;
  }

  /** @internal */
  finish(): Int32Array {
    if (this.#open.length > 0) throw new ArgumentError('The backend left a node open.');
    if (this.#length === 0 || this.#records[SIZE] * RECORD_WORDS !== this.#length) {
      throw new ArgumentError('The backend must build exactly one root node.');
    }
    return this.#records.length === this.#length ? this.#records : this.#records.slice(0, this.#length);
  }

  #append(kind: number, startIndex: number, endIndex: number, fieldId: number, flags: number): number {
    const at = this.#length;
    if (at === this.#records.length) this.#records = grown(this.#records, at + 256);
    const tag = makeTag(kind, fieldId, kind === ERROR_KIND || flags & MISSING ? flags | HAS_ERROR : flags);
    const records = this.#records;
    records[at + TAG] = tag;
    records[at + START] = startIndex;
    records[at + END] = endIndex;
    records[at + SIZE] = 1;
    this.#length = at + RECORD_WORDS;
    return tag;
  }

  #markParent(): void {
    const parent = this.#open.at(-1);
    if (parent !== undefined) this.#records[parent + TAG] |= HAS_ERROR;
  }
}
