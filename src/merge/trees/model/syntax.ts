import type { FlatTree } from '../../../tree/flat-tree';
import { Donor } from './donor';
import { AFTER, CODE, END, FLAGS, NONE, ORIGIN, PARENT, PREVIOUS, SHAPE, START, TYPE, WORDS } from './nodes';
import { readNodes } from './read-nodes';
import { COMMENT, LITERAL, NAMED, SEPARATOR, WORD } from './traits';

/** Reads the records of `readNodes`. A node is an index in pre-order, and the root is 0. */
export class Syntax {
  readonly flat: FlatTree;
  readonly text: string;
  readonly count: number;
  readonly #records: Int32Array;
  #donor: Donor | undefined;

  /** What `similar` has alike is copied from it. */
  constructor(flat: FlatTree, similar?: Syntax) {
    this.flat = flat;
    this.text = flat.source.text;
    this.#records = readNodes(flat, similar ? similar.#asDonor() : undefined);
    this.count = this.#records.length / WORDS;
  }

  /** A number that stands for the node's type in every version. */
  type(node: number): number {
    return this.#records[node * WORDS + TYPE];
  }

  /** 0 for none. */
  field(node: number): number {
    return this.origin(node) === NONE ? 0 : this.flat.fieldId(this.origin(node));
  }

  /** The node's index in the parser's tree, or `NONE`. */
  origin(node: number): number {
    return this.#records[node * WORDS + ORIGIN];
  }

  /** The node that a node of the parser's tree has become, or `NONE`. */
  nodeFrom(origin: number): number {
    const records = this.#records;
    let low = 0;
    for (let high = this.count; low < high; ) {
      const middle = (low + high) >> 1;
      let node = middle;
      while (node < high && records[node * WORDS + ORIGIN] === NONE) node++;
      const found = node < high ? records[node * WORDS + ORIGIN] : Infinity;
      if (found === origin) return node;
      if (found < origin) low = node + 1;
      else high = middle;
    }
    return NONE;
  }

  start(node: number): number {
    return this.#records[node * WORDS + START];
  }

  end(node: number): number {
    return this.#records[node * WORDS + END];
  }

  textOf(node: number): string {
    return this.text.slice(this.start(node), this.end(node));
  }

  /** The index just past the node's subtree. */
  after(node: number): number {
    return this.#records[node * WORDS + AFTER];
  }

  size(node: number): number {
    return this.after(node) - node;
  }

  contains(node: number, inner: number): boolean {
    return inner >= node && inner < this.after(node);
  }

  parent(node: number): number {
    return this.#records[node * WORDS + PARENT];
  }

  previousSibling(node: number): number {
    return this.#records[node * WORDS + PREVIOUS];
  }

  nextSibling(node: number): number {
    const next = this.after(node);
    return node > 0 && next < this.after(this.parent(node)) ? next : NONE;
  }

  children(node: number): number[] {
    const children: number[] = [];
    for (let child = node + 1, stop = this.after(node); child < stop; child = this.after(child))
      children.push(child);
    return children;
  }

  /** A hash of the subtree, comments included, without layout, trailing commas and the kind of quotes. */
  shape(node: number): number {
    return this.#records[node * WORDS + SHAPE];
  }

  /** Like `shape`, but without the comments inside. */
  code(node: number): number {
    return this.#records[node * WORDS + CODE];
  }

  /** Whether two nodes differ in layout at most. */
  isSame(node: number, other: Syntax, otherNode: number): boolean {
    if (this.shape(node) !== other.shape(otherNode)) return false;
    return this.isComment(node) ? other.isComment(otherNode) : this.code(node) === other.code(otherNode);
  }

  isToken(node: number): boolean {
    return this.after(node) === node + 1;
  }

  isNamed(node: number): boolean {
    return this.#has(node, NAMED);
  }

  isComment(node: number): boolean {
    return this.#has(node, COMMENT);
  }

  /** A string or the like, whose white space is content. */
  isLiteral(node: number): boolean {
    return this.#has(node, LITERAL);
  }

  isSeparator(node: number): boolean {
    return this.#has(node, SEPARATOR);
  }

  /** A token that is more than punctuation. */
  isWord(node: number): boolean {
    return this.#has(node, WORD);
  }

  /** In order, the tokens that are words and have one of these shapes. */
  findWords(shapes: ReadonlySet<number>): number[] {
    const records = this.#records;
    const found: number[] = [];
    for (let at = 0, stop = shapes.size > 0 ? records.length : 0; at < stop; at += WORDS) {
      if (records[at + FLAGS] & WORD && shapes.has(records[at + SHAPE])) found.push(at / WORDS);
    }
    return found;
  }

  /** Whether two subtrees have the same shapes, node for node. */
  hasSameNodes(node: number, other: Syntax, otherNode: number): boolean {
    const records = this.#records;
    const others = other.#records;
    const distance = (otherNode - node) * WORDS;
    if (this.size(node) !== other.size(otherNode)) return false;
    for (let at = node * WORDS + SHAPE, stop = this.after(node) * WORDS; at < stop; at += WORDS) {
      if (records[at] !== others[at + distance]) return false;
    }
    return true;
  }

  /** The white space between the node and the sibling before it. */
  gapBefore(node: number): string {
    const previous = this.previousSibling(node);
    return previous === NONE ? '' : this.text.slice(this.end(previous), this.start(node));
  }

  startsLine(node: number): boolean {
    let at = this.start(node) - 1;
    while (this.text[at] === ' ' || this.text[at] === '\t') at--;
    return at < 0 || this.text[at] === '\n';
  }

  /** The indentation of the line on which the node starts. */
  indentAt(node: number): string {
    const start = this.start(node);
    const lineStart = start - this.flat.source.pointAt(start).column;
    let end = lineStart;
    while (end < start && (this.text[end] === ' ' || this.text[end] === '\t')) end++;
    return this.text.slice(lineStart, end);
  }

  #asDonor(): Donor {
    this.#donor ??= new Donor(this.flat, this.#records);
    return this.#donor;
  }

  #has(node: number, flag: number): boolean {
    return (this.#records[node * WORDS + FLAGS] & flag) !== 0;
  }
}
