import { grown } from './grown';
import { firstIndexWhere } from './search';

/** A zero-based place in a text. Rows end at `\n`; columns count UTF-16 code units. */
export interface Point {
  row: number;
  column: number;
}

export interface Range {
  startIndex: number;
  endIndex: number;
  startPosition: Point;
  endPosition: Point;
}

export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be';

/** Code units between byte-table entries: a lookup scans at most this many. */
const BLOCK = 32;

/** A text, with conversions between its indexes, points and byte offsets. Tables are built on first use. */
export class SourceText {
  declare readonly text: string;
  declare readonly encoding: Encoding;
  /** By index: how many undecodable bytes the U+FFFD there stands for, or zero. Absent if there were none. */
  declare readonly replacedWidths: Uint8Array | undefined;
  #lineStarts: Int32Array | undefined;
  #lastRow = 0;
  #firstRow = 0;
  /** The byte offset of every BLOCK-th index; null when the text is ASCII. */
  #blockBytes: Uint32Array | null | undefined;

  constructor(text: string, encoding: Encoding = 'utf-8', replacedWidths?: Uint8Array) {
    this.text = text;
    this.encoding = encoding;
    this.replacedWidths = replacedWidths;
  }

  pointAt(index: number): Point {
    const starts = this.#lines();
    let row = this.#lastRow;
    if (index < starts[row] || (row + 1 < starts.length && index >= starts[row + 1])) {
      row = Math.max(0, firstIndexWhere(starts.length, (line) => starts[line] > index) - 1);
      this.#lastRow = row;
    }
    return { row: row + this.#firstRow, column: index - starts[row] };
  }

  /** The index of a point. A point past the end of its line or of the text is moved back to that end. */
  indexAt(point: Point): number {
    const starts = this.#lines();
    const row = point.row - this.#firstRow;
    if (row >= starts.length) return this.text.length;
    if (row < 0) return 0;
    return Math.min(
      starts[row] + point.column,
      row + 1 < starts.length ? starts[row + 1] - 1 : this.text.length,
    );
  }

  /** This text as if it began at an index and a point of a longer one. */
  placedAt(index: number, point: Point): SourceText {
    const placed = new SourceText(' '.repeat(index) + this.text, this.encoding);
    placed.#firstRow = point.row;
    placed.#lines()[0] = index - point.column;
    return placed;
  }

  range(startIndex: number, endIndex: number): Range {
    return {
      startIndex,
      endIndex,
      startPosition: this.pointAt(startIndex),
      endPosition: this.pointAt(endIndex),
    };
  }

  byteAt(index: number): number {
    if (this.encoding !== 'utf-8') {
      // A file cut in the middle of a code unit ends in a replacement for a single byte.
      return index * 2 - (this.replacedWidths?.[index - 1] === 1 ? 1 : 0);
    }
    const blocks = this.#blocks();
    if (!blocks) return index;
    const inText = Math.min(index, this.text.length);
    let bytes = blocks[Math.floor(inText / BLOCK)];
    for (let at = inText - (inText % BLOCK); at < inText; at++) bytes += this.#utf8Width(at);
    return bytes + index - inText;
  }

  #lines(): Int32Array {
    if (this.#lineStarts) return this.#lineStarts;
    let starts: Int32Array = new Int32Array(16);
    let count = 1;
    for (let at = this.text.indexOf('\n'); at >= 0; at = this.text.indexOf('\n', at + 1)) {
      starts = grown(starts, count + 1);
      starts[count++] = at + 1;
    }
    this.#lineStarts = starts.slice(0, count);
    return this.#lineStarts;
  }

  #blocks(): Uint32Array | null {
    if (this.#blockBytes !== undefined) return this.#blockBytes;
    this.#blockBytes = null;
    if (/[\u0080-\uffff]/.test(this.text)) {
      const { length } = this.text;
      const blocks = new Uint32Array(Math.floor(length / BLOCK) + 1);
      for (let at = 0, bytes = 0; at <= length; at++) {
        if (at % BLOCK === 0) blocks[at / BLOCK] = bytes;
        if (at < length) bytes += this.#utf8Width(at);
      }
      this.#blockBytes = blocks;
    }
    return this.#blockBytes;
  }

  /** Each half of a surrogate pair counts two bytes. A lone half counts three, as its replacement would. */
  #utf8Width(index: number): number {
    const unit = this.text.charCodeAt(index);
    if (unit < 0x80) return 1;
    if (unit < 0x800) return 2;
    if (unit === 0xfffd) return this.replacedWidths?.[index] || 3;
    if (unit >> 10 === 0x36) return this.text.charCodeAt(index + 1) >> 10 === 0x37 ? 2 : 3;
    if (unit >> 10 === 0x37) return this.text.charCodeAt(index - 1) >> 10 === 0x36 ? 2 : 3;
    return 3;
  }
}
