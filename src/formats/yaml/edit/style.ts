import { firstIndexWhere } from '../../../tree/search';
import { skipBlanks } from '../../text/lines';
import {
  BLOCK_MAPPING,
  BLOCK_SEQUENCE,
  COMMA,
  DOUBLE_QUOTED,
  FLOW_MAPPING,
  FLOW_SEQUENCE,
  ITEM,
  type Nodes,
  PAIR,
  SINGLE_QUOTED,
} from '../nodes';
import type { Quote } from './quoting';

/** The habits of a file, each taken from the example nearest to a node. */
export class Style {
  readonly #nodes: Nodes;
  /** For each habit, the nodes that show it, in order. */
  readonly #examples = new Map<string, number[]>();

  constructor(nodes: Nodes) {
    this.#nodes = nodes;
  }

  lineBreak(near: number): string {
    const { text, flat } = this.#nodes;
    const next = text.indexOf('\n', flat.start(near));
    return text[(next < 0 ? text.lastIndexOf('\n') : next) - 1] === '\r' ? '\r\n' : '\n';
  }

  /** How much deeper than its key a mapping stands. */
  mappingIndent(near: number): number {
    return this.#indentOf(BLOCK_MAPPING, near) ?? (this.#indentOf(BLOCK_SEQUENCE, near) || 2);
  }

  /** How much deeper than its key a dash stands: 0 in a flush list. */
  sequenceIndent(near: number): number {
    return this.#indentOf(BLOCK_SEQUENCE, near) ?? this.mappingIndent(near);
  }

  /** The dash of an item with the spaces after it. */
  dash(near: number): string {
    const { text, flat } = this.#nodes;
    const dashOf = (item: number): string =>
      text.slice(flat.start(item), skipBlanks(text, flat.start(item) + 1));
    const isExample = (item: number): boolean =>
      /^- +$/.test(dashOf(item)) && !'#\r\n'.includes(text[flat.start(item) + dashOf(item).length] ?? '#');
    const item = this.#nearest('dash', near, [ITEM], isExample);
    return item === undefined ? '- ' : dashOf(item);
  }

  quote(near: number): Quote {
    const nodes = this.#nodes;
    const isChoice = (node: number): boolean => !/["'\\]/.test(nodes.textOf(node).slice(1, -1));
    const string = this.#nearest('quote', near, [SINGLE_QUOTED, DOUBLE_QUOTED], isChoice);
    return nodes.kind(string) === SINGLE_QUOTED ? "'" : '"';
  }

  /** The space inside the brackets of a collection on one line. */
  padding(near: number, isSequence: boolean): string {
    const { text, flat } = this.#nodes;
    const kind = isSequence ? FLOW_SEQUENCE : FLOW_MAPPING;
    const isExample = (node: number): boolean =>
      flat.after(node) > node + 3 && !'#\r\n'.includes(text[skipBlanks(text, flat.start(node) + 1)]);
    const list = this.#nearest(`padding ${kind}`, near, [kind], isExample);
    return list !== undefined && text[flat.start(list) + 1] === ' ' ? ' ' : '';
  }

  /** What stands between the members of a collection on one line. */
  separator(near: number): string {
    const { text, flat } = this.#nodes;
    const isInLine = (node: number): boolean => !'#]}\r\n'.includes(text[skipBlanks(text, flat.end(node))]);
    const comma = this.#nearest('comma', near, [COMMA], isInLine);
    return comma === undefined || text[flat.end(comma)] === ' ' ? ', ' : ',';
  }

  #indentOf(kind: number, near: number): number | undefined {
    const nodes = this.#nodes;
    const { flat, text } = nodes;
    const collectionOf = (pair: number): number | undefined => nodes.content(nodes.value(pair));
    const isExample = (pair: number): boolean =>
      nodes.kind(collectionOf(pair)) === kind && text[flat.start(pair)] !== '?';
    const pair = this.#nearest(`indent ${kind}`, near, [PAIR], isExample);
    if (pair === undefined) return undefined;
    return nodes.column(flat.start(collectionOf(pair) as number)) - nodes.column(flat.start(pair));
  }

  /** The last example up to the node, or else the first after it. */
  #nearest(
    habit: string,
    near: number,
    kinds: readonly number[],
    isExample: (node: number) => boolean,
  ): number | undefined {
    const nodes = this.#nodes;
    const shows = (node: number): boolean => kinds.includes(nodes.kind(node)) && isExample(node);
    // One is usually close by, and then the whole file need not be searched.
    for (let node = near; node > Math.max(0, near - 500); node--) if (shows(node)) return node;
    const examples = this.#examples.get(habit) ?? [];
    if (!this.#examples.has(habit)) {
      for (let node = 1; node < nodes.flat.nodeCount; node++) if (shows(node)) examples.push(node);
      this.#examples.set(habit, examples);
    }
    return examples[Math.max(0, firstIndexWhere(examples.length, (at) => examples[at] > near) - 1)];
  }
}
