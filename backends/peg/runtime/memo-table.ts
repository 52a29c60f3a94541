import { grown } from '../../../src/tree/grown';

/** Word offsets within an entry. FROM and TO bound its records in the archive. */
const PROCEDURE = 0;
const PREVIOUS = 1;
export const RESULT = 2;
export const FROM = 3;
export const TO = 4;
const CONTEXT = 5;
const ENTRY_WORDS = 6;

/** Results by position, procedure and context, in typed arrays: a Map would not hold enough for large inputs. */
export class MemoTable {
  entries: Int32Array = new Int32Array(1024);
  /** Offset 0 is left unused, to mean no entry. */
  #length = ENTRY_WORDS;
  /** The entries before this one have been dropped. */
  #first = ENTRY_WORDS;
  readonly #latest: Int32Array;

  constructor(textLength: number) {
    this.#latest = new Int32Array(textLength + 1);
  }

  /** The entry's offset, or 0. */
  find(procedure: number, context: number, index: number): number {
    const { entries } = this;
    let entry = this.#latest[index];
    while (
      entry >= this.#first &&
      (entries[entry + PROCEDURE] !== procedure || entries[entry + CONTEXT] !== context)
    )
      entry = entries[entry + PREVIOUS];
    return entry >= this.#first ? entry : 0;
  }

  clear(): void {
    this.#first = this.#length;
  }

  add(procedure: number, context: number, index: number, result: number, from: number, to: number): void {
    const entry = this.#length;
    this.#length += ENTRY_WORDS;
    const entries = grown(this.entries, this.#length);
    entries[entry + PROCEDURE] = procedure;
    entries[entry + CONTEXT] = context;
    entries[entry + PREVIOUS] = this.#latest[index];
    entries[entry + RESULT] = result;
    entries[entry + FROM] = from;
    entries[entry + TO] = to;
    this.entries = entries;
    this.#latest[index] = entry;
  }
}
