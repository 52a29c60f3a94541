export interface ParseState {
  /** The index that the parse has reached. */
  currentOffset: number;
  hasError: boolean;
}

/** True cancels the parse. */
export type ProgressCallback = (state: ParseState) => boolean;

/** Thrown through the backend to stop it. */
export const CANCELLED = Symbol('cancelled');

/** Some backends report seldom. A text this long is always reported on, as it is by tree-sitter. */
const SHORTEST_REPORTED_TEXT = 256;

/** While a callback is read, the caller is asked after this many pieces, or this much text. */
const PIECES_PER_REPORT = 256;
const READ_PER_REPORT = 2 ** 16;

/** Asks the caller whether one parse should go on. */
export class Progress {
  /** Undefined for a callback, which like tree-sitter we take to give the same text until a `reset`. */
  readonly #text: string | undefined;
  readonly #callback: (state: ParseState) => unknown;
  readonly #unasked: number;
  #reports = 0;
  #pieces = 0;
  /** The last offset that was reported while reading. The parse then starts from 0, but offsets must not fall. */
  #read = 0;

  /**
   * tree-sitter resumes a cancelled parse, so programs parse in slices until they get a tree. We start again
   * instead, and go twice as far before asking: such a loop still ends, in linear time.
   */
  constructor(
    text: string | undefined,
    callback: (state: ParseState) => unknown,
    cancelled: Progress | undefined,
  ) {
    this.#text = text;
    this.#callback = callback;
    this.#unasked = cancelled && cancelled.#text === text ? cancelled.#reports * 2 : 0;
  }

  reportPiece(index: number): void {
    if (++this.#pieces < PIECES_PER_REPORT && index - this.#read < READ_PER_REPORT) return;
    this.#pieces = 0;
    this.#read = index;
    this.report(index, false);
  }

  report(index: number, hasError: boolean): void {
    const currentOffset = Math.max(index, this.#read);
    if (++this.#reports > this.#unasked && this.#callback({ currentOffset, hasError })) throw CANCELLED;
  }

  finish(length: number, hasError: boolean): void {
    if (this.#reports === 0 && length >= SHORTEST_REPORTED_TEXT) this.report(length, hasError);
  }
}
