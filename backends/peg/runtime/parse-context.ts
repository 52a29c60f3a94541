/** The parts of the context, as bits of `ProcedureInfo.reads`. */
export const READS_INDENT = 1;
export const READS_TEXT = 2;

const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;
const BYTE_ORDER_MARK = 0xfeff;

/**
 * What `withIndent` and `withText` have set for the expressions inside them. Each puts back what it found, whether it
 * matches or fails, so backtracking has nothing to undo. Compiled grammars name these members.
 */
export class ParseContext {
  /** The column of the innermost block. */
  indent = -1;
  /** What the innermost opener matched. */
  held: string | undefined;
  /** For each loop over blank lines in compiled code, where it last started and ended. */
  readonly blankRuns: number[] = [];
  readonly #text: string;
  readonly #firstIndex: number;
  readonly #units: Uint16Array;
  /** No line ends between these two, so that many questions about one long line read it once. */
  #lineStart: number;
  #scannedTo: number;
  #heldIds: Map<string, number> | undefined;

  constructor(text: string, units: Uint16Array) {
    this.#text = text;
    this.#units = units;
    this.#firstIndex = text.charCodeAt(0) === BYTE_ORDER_MARK ? 1 : 0;
    this.#lineStart = this.#firstIndex;
    this.#scannedTo = this.#firstIndex;
  }

  columnAt(index: number): number {
    if (index > this.#scannedTo || index < this.#lineStart) {
      const units = this.#units;
      const stop = index > this.#scannedTo ? this.#scannedTo : this.#firstIndex;
      let at = index;
      while (at > stop && units[at - 1] !== LINE_FEED && units[at - 1] !== CARRIAGE_RETURN) at--;
      if (at !== this.#scannedTo) this.#lineStart = at;
      this.#scannedTo = index;
    }
    return index - this.#lineStart;
  }

  matchHeld(index: number): number {
    const { held } = this;
    return held !== undefined && this.#text.startsWith(held, index) ? index + held.length : -1;
  }

  /** A number that is the same for two contexts only if they agree in the parts that `reads` names. */
  keyFor(reads = 0): number {
    const column = reads & READS_INDENT ? this.indent + 1 : 0;
    if (!(reads & READS_TEXT) || this.held === undefined) return column;
    this.#heldIds ??= new Map();
    const both = `${column} ${this.held}`;
    const id = this.#heldIds.get(both) ?? -1 - this.#heldIds.size;
    this.#heldIds.set(both, id);
    return id;
  }
}
