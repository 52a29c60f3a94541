import { HAS_ERROR } from '../../tree/records';
import { firstIndexWhere } from '../../tree/search';
import type { ValueKind } from '../entry';
import { DocumentError, type Finding } from '../errors';
import { copyValue, isContainer, type Value } from '../value';
import type { Values } from '../values';
import type { Keys } from './keys';
import { ALIAS, BLOCK_MAPPING, BLOCK_SEQUENCE, type Nodes, PAIR } from './nodes';
import { Reader, type ReadOptions } from './read';
import { isFloatText } from './schema';

/** What single nodes mean. That depends on the anchors and directives before them, so the whole text is read. */
export class Meanings {
  readonly #nodes: Nodes;
  readonly #options: ReadOptions;
  readonly #values: Values;
  #keys: Keys | undefined;
  #recorded: { reader: Reader; byNode: Map<number, Value>; problems: readonly Finding[] } | undefined;

  constructor(nodes: Nodes, options: ReadOptions, values: Values) {
    this.#nodes = nodes;
    this.#options = options;
    this.#values = values;
  }

  read(byNode?: Map<number, Value>): Reader {
    const reader = new Reader(this.#nodes, this.#options, byNode);
    this.#keys = reader.keys;
    return reader;
  }

  get keys(): Keys {
    return this.#keys ?? this.read().keys;
  }

  /** A new copy of a NODE's value. Mistakes elsewhere do not matter. */
  valueOf(node: number | undefined): Value {
    if (node === undefined) return null;
    const { flat } = this.#nodes;
    const { reader, byNode, problems } = this.#record();
    if (flat.tag(node) & HAS_ERROR) throw new DocumentError(this.#values.diagnostics);
    const first =
      problems[firstIndexWhere(problems.length, (at) => problems[at].startIndex >= flat.start(node))];
    if (first?.startIndex < flat.end(node)) throw new DocumentError(this.#values.place([first]));
    const value = byNode.get(node) ?? null;
    if (isContainer(value)) reader.checkAliases();
    return copyValue(value);
  }

  kindOf(node: number | undefined): ValueKind {
    if (node === undefined) return 'null';
    const nodes = this.#nodes;
    const content = nodes.kind(node) === PAIR ? node : nodes.content(node);
    const kind = nodes.kind(content);
    if (kind === PAIR || kind >= BLOCK_MAPPING) return kind >= BLOCK_SEQUENCE ? 'array' : 'object';
    const value = this.#record().byNode.get(node);
    if (value === undefined || typeof value === 'string') return 'string';
    if (value === null) return 'null';
    if (typeof value === 'object') return Array.isArray(value) ? 'array' : 'object';
    if (typeof value === 'boolean') return 'boolean';
    const isFloat =
      kind === ALIAS
        ? typeof value === 'number' && !Number.isInteger(value)
        : isFloatText(nodes.textOf(content as number));
    return isFloat ? 'float' : 'integer';
  }

  #record(): { reader: Reader; byNode: Map<number, Value>; problems: readonly Finding[] } {
    if (!this.#recorded) {
      const byNode = new Map<number, Value>();
      const reader = this.read(byNode);
      this.#recorded = {
        reader,
        byNode,
        problems: reader.problems.toSorted((a, b) => a.startIndex - b.startIndex),
      };
    }
    return this.#recorded;
  }
}
