import { LimitError } from '../../tree/errors';
import type { Value } from '../value';
import type { Nodes } from './nodes';

interface Anchor {
  /** Undefined while the value is being read. */
  value: Value | undefined;
  /** How long its text would be with every alias in it written out. */
  length: number;
}

/** Anchors by name, and a count of how much the aliases to them add. */
export class Anchors {
  /** Set once the aliases have added too much. */
  overflow: LimitError | undefined;
  /** Whether a mapping or a sequence stands in two places of the value. */
  isSharing = false;
  readonly #nodes: Nodes;
  readonly #limit: number;
  readonly #byName = new Map<string, Anchor>();
  #added = 0;

  constructor(nodes: Nodes, limit: number = 4_000_000 + 10 * nodes.text.length) {
    this.#nodes = nodes;
    this.#limit = limit;
  }

  /** An anchor is known only in its own document. */
  startDocument(): void {
    this.#byName.clear();
  }

  /** Gives the function to call with the value, once all of it has been read. */
  define(name: string, textLength: number): (value: Value) => void {
    const anchor: Anchor = { value: undefined, length: textLength };
    const addedBefore = this.#added;
    this.#byName.set(name, anchor);
    return (value) => {
      anchor.value = value;
      anchor.length += this.#added - addedBefore;
    };
  }

  /** The anchor's own value, not a copy. Undefined if there is no such anchor. */
  resolve(alias: number): Value | undefined {
    const anchor = this.#byName.get(this.#nodes.name(alias));
    if (!anchor) return undefined;
    this.#added += anchor.length;
    if (anchor.value === undefined) {
      this.overflow ??= this.#error(alias, 'stands inside its own anchor, so it expands without end.');
    } else if (this.#added > this.#limit) {
      const reason = `makes the aliases expand to more than maxAliasLength, which is ${this.#limit} characters.`;
      this.overflow ??= this.#error(alias, reason);
    }
    if (this.overflow) return {};
    this.isSharing ||= typeof anchor.value === 'object';
    return anchor.value;
  }

  #error(alias: number, reason: string): LimitError {
    const { flat } = this.#nodes;
    const { row, column } = flat.source.range(flat.start(alias), flat.end(alias)).startPosition;
    const place = `${this.#nodes.textOf(alias)} at line ${row + 1}, column ${column + 1}`;
    return new LimitError('maxAliasLength', `The alias ${place} ${reason}`);
  }
}
