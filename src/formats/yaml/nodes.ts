import type { Problem } from '../../tree/diagnostic';
import type { FlatTree } from '../../tree/flat-tree';
import { KIND_MASK } from '../../tree/records';
import { textStart } from '../text/lines';

// What a node is to YAML. Numbers, since the reader switches on one for every node.
export const OTHER = 0;
/** Wraps a value with its anchor and tag, or stands for an empty value that has only those. */
export const NODE = 1;
export const PAIR = 2;
export const ITEM = 3;
export const DOCUMENT = 4;
export const COMMENT = 5;
export const ANCHOR = 6;
export const TAG = 7;
export const COMMA = 8;
export const COLON = 9;
export const DIRECTIVE = 10;
export const START_MARKER = 11;
export const END_MARKER = 12;
// From here on, what a NODE can hold.
export const PLAIN = 13;
export const SINGLE_QUOTED = 14;
export const DOUBLE_QUOTED = 15;
export const BLOCK_SCALAR = 16;
export const ALIAS = 17;
// From here on, collections.
export const BLOCK_MAPPING = 18;
export const FLOW_MAPPING = 19;
export const BLOCK_SEQUENCE = 20;
export const FLOW_SEQUENCE = 21;

const KINDS = new Map([
  ['block_node', NODE],
  ['flow_node', NODE],
  ['block_mapping_pair', PAIR],
  ['flow_pair', PAIR],
  ['block_sequence_item', ITEM],
  ['document', DOCUMENT],
  ['comment', COMMENT],
  ['anchor', ANCHOR],
  ['tag', TAG],
  [',', COMMA],
  [':', COLON],
  ['yaml_directive', DIRECTIVE],
  ['tag_directive', DIRECTIVE],
  ['reserved_directive', DIRECTIVE],
  ['---', START_MARKER],
  ['...', END_MARKER],
  ['plain_scalar', PLAIN],
  ['single_quote_scalar', SINGLE_QUOTED],
  ['double_quote_scalar', DOUBLE_QUOTED],
  ['block_scalar', BLOCK_SCALAR],
  ['alias', ALIAS],
  ['block_mapping', BLOCK_MAPPING],
  ['flow_mapping', FLOW_MAPPING],
  ['block_sequence', BLOCK_SEQUENCE],
  ['flow_sequence', FLOW_SEQUENCE],
]);

/** A YAML tree read by node id. Both grammars name their nodes alike. */
export class Nodes {
  readonly flat: FlatTree;
  readonly text: string;
  /** Indexed by the kind in a record's tag. */
  readonly kinds: Uint8Array;

  constructor(flat: FlatTree) {
    this.flat = flat;
    this.text = flat.source.text;
    this.kinds = new Uint8Array(flat.kinds.map(({ type }) => KINDS.get(type) ?? OTHER));
  }

  kind(node: number | undefined): number {
    return node === undefined ? OTHER : this.kinds[this.flat.tag(node) & KIND_MASK];
  }

  textOf(node: number): string {
    return this.text.slice(this.flat.start(node), this.flat.end(node));
  }

  /** The first child of a kind, from the child `from` on. */
  child(parent: number, kind: number, from: number = parent + 1): number | undefined {
    const { flat } = this;
    for (let node = from, stop = flat.after(parent); node < stop; node = flat.after(node)) {
      if (this.kind(node) === kind) return node;
    }
    return undefined;
  }

  /** The scalar, alias or collection in a NODE. */
  content(wrapper: number | undefined): number | undefined {
    if (wrapper === undefined) return undefined;
    const { flat } = this;
    for (let node = wrapper + 1, stop = flat.after(wrapper); node < stop; node = flat.after(node)) {
      if (this.kind(node) >= PLAIN) return node;
    }
    return undefined;
  }

  /** The NODE of a pair's key. In `{a}` there is no pair, and the NODE is its own key. */
  key(pair: number): number | undefined {
    if (this.kind(pair) === NODE) return pair;
    const first = this.child(pair, NODE);
    return first !== undefined && first < (this.child(pair, COLON) ?? Infinity) ? first : undefined;
  }

  /** The NODE of a pair's value. */
  value(pair: number): number | undefined {
    const colon = this.child(pair, COLON);
    return colon === undefined ? undefined : this.child(pair, NODE, colon);
  }

  /** The name of an anchor or an alias. */
  name(node: number): string {
    return this.text.slice(this.flat.start(node) + 1, this.flat.end(node));
  }

  /** The documents of the stream. A `...` with nothing before it ends none. */
  documents(): number[] {
    return this.flat.children(0).filter((node) => this.isDocument(node));
  }

  isDocument(node: number): boolean {
    return (
      this.kind(node) === DOCUMENT && (this.child(node, START_MARKER) ?? this.child(node, NODE)) !== undefined
    );
  }

  /** Whether the node of an entry stands between brackets. */
  isInFlow(entry: number): boolean {
    return this.kind(entry) === NODE || this.flat.kind(entry).type === 'flow_pair';
  }

  /** The last token of a node, comments apart; for a block scalar, the scalar. */
  lastToken(node: number): number {
    let last = this.flat.after(node) - 1;
    while (last > node && this.kind(last) === COMMENT) last--;
    return last > node && this.kind(last - 1) === BLOCK_SCALAR ? last - 1 : last;
  }

  /** Whether the node is a collection without brackets. */
  isBlock(node: number | undefined): boolean {
    return this.kind(node) === BLOCK_MAPPING || this.kind(node) === BLOCK_SEQUENCE;
  }

  isMergeKey(key: number | undefined): boolean {
    const content = this.content(key);
    if (content === undefined || this.kind(content) !== PLAIN || this.textOf(content) !== '<<') return false;
    const tag = this.child(key as number, TAG);
    return tag === undefined || this.textOf(tag) === '!!merge';
  }

  problem(node: number, message: string): Problem {
    return { message, startIndex: this.flat.start(node), endIndex: this.flat.end(node) };
  }

  lineStart(index: number): number {
    return Math.max(textStart(this.text), index > 0 ? this.text.lastIndexOf('\n', index - 1) + 1 : 0);
  }

  /** Where the line's break starts, or the text ends. */
  lineEnd(index: number): number {
    const lineBreak = this.text.indexOf('\n', index);
    if (lineBreak < 0) return this.text.length;
    return lineBreak > index && this.text[lineBreak - 1] === '\r' ? lineBreak - 1 : lineBreak;
  }

  /** Where the next line starts, or the text ends. */
  nextLine(index: number): number {
    return this.text.indexOf('\n', index) + 1 || this.text.length;
  }

  column(index: number): number {
    return index - this.lineStart(index);
  }
}
