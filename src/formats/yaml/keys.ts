import type { Finding } from '../errors';
import { describePath } from '../path';
import { isContainer, type Value } from '../value';
import { NODE, type Nodes, PAIR } from './nodes';
import { readScalar } from './scalars';

/** The keys of a stream's pairs, by their NODE. Every key is a string, so `1` is "1". */
export class Keys {
  readonly #nodes: Nodes;
  readonly #allowsRepeats: boolean;
  /** The keys that are more than a string in a scalar, and so cannot be read on their own. */
  readonly #unusual = new Map<number, { readonly key: string; readonly isScalar: boolean }>();

  constructor(nodes: Nodes, allowsRepeats = false) {
    this.#allowsRepeats = allowsRepeats;
    this.#nodes = nodes;
  }

  /** Gives the key for a value that was read. A mapping or a sequence is known by its text. */
  note(node: number | undefined, value: Value): string {
    if (node === undefined) return '';
    const content = this.#nodes.content(node);
    const isScalar = content !== undefined && !isContainer(value);
    const key = content === undefined ? '' : isScalar ? String(value) : this.#nodes.textOf(content).trimEnd();
    this.#unusual.set(node, { key, isScalar });
    return key;
  }

  read(node: number | undefined): string {
    return node === undefined ? '' : (this.#unusual.get(node)?.key ?? readScalar(this.#nodes, node + 1));
  }

  /**
   * Finds the keys that a mapping has twice. There is only a warning for `<<`, which real files repeat, and for
   * keys that are empty or are collections, which the specification's own examples do.
   */
  findDuplicates(mapping: number, problems: Finding[], warnings: Finding[]): void {
    const nodes = this.#nodes;
    const { flat } = nodes;
    const firstKeys = new Map<string | undefined, number>();
    for (let pair = mapping + 1; pair < flat.after(mapping); pair = flat.after(pair)) {
      if (nodes.kind(pair) !== PAIR && nodes.kind(pair) !== NODE) continue;
      const node = nodes.key(pair);
      const key = nodes.isMergeKey(node) ? undefined : this.read(node);
      const first = firstKeys.get(key);
      if (first === undefined) {
        firstKeys.set(key, node ?? pair);
        continue;
      }
      const isMistake =
        !this.#allowsRepeats &&
        key !== undefined &&
        node !== undefined &&
        this.#unusual.get(node)?.isScalar !== false;
      const message =
        key === undefined
          ? 'Duplicate key <<: the first has priority'
          : `Duplicate key ${describePath([key])}${isMistake ? '' : ': the last value counts'}`;
      (isMistake ? problems : warnings).push({
        ...nodes.problem(node ?? pair, message),
        related: nodes.problem(first, 'The first one is here'),
      });
    }
  }
}
