import { checkNumbers, checkPoint, optionsOf, typeSetOf } from './arguments';
import { type EditDescription, editedFlatTree } from './edit';
import { ArgumentError } from './errors';
import { type FlatTree, NO_NODE } from './flat-tree';
import { atByte, atIndex, atPoint, comparePoints, overlapping, type Place, smallestSpanning } from './lookup';
import { NodeTable } from './node-table';
import { ERROR_TYPE_ID } from './node-types';
import { type NodeJson, type PrintFormat, print, printToString, toJson } from './print';
import { CHANGED, END, EXTRA, HAS_ERROR, KIND_MASK, MISSING, RECORD_WORDS, START, TAG } from './records';
import { firstIndexWhere } from './search';
import type { Point } from './source-text';
import type { Tree } from './tree';
import { TreeCursor } from './tree-cursor';

export interface DescendantFilter {
  type?: string | readonly string[];
  /** Leave out anonymous nodes. */
  named?: boolean;
  startByte?: number;
  endByte?: number;
}

/** A node of a tree. A tree makes one object for each node, so nodes can be compared with `===`. */
export class Node {
  /** Unique within the tree: the node's position in a pre-order walk. */
  declare readonly id: number;
  // A walk makes a node for each record, so every field here slows it.
  declare private table: NodeTable;
  /** How many edits `edit` has been given, counting those that the tree had when the node was taken. */
  declare private editCount?: number;

  /** @internal */
  constructor(table: NodeTable, id: number) {
    this.table = table;
    this.id = id;
  }

  get tree(): Tree {
    return this.table.tree;
  }

  get type(): string {
    const { kinds, records } = this.table;
    return kinds[records[this.id * RECORD_WORDS + TAG] & KIND_MASK].type;
  }

  get typeId(): number {
    return this.flat.kind(this.id).typeId;
  }

  /** The type before any alias. */
  get grammarType(): string {
    return this.tree.language.nodeTypeForId(this.grammarId) ?? 'ERROR';
  }

  get grammarId(): number {
    return this.flat.kind(this.id).grammarId;
  }

  get isNamed(): boolean {
    return this.flat.kind(this.id).named;
  }

  get isExtra(): boolean {
    return (this.flat.tag(this.id) & EXTRA) !== 0;
  }

  get isError(): boolean {
    return this.typeId === ERROR_TYPE_ID;
  }

  get isMissing(): boolean {
    return (this.flat.tag(this.id) & MISSING) !== 0;
  }

  get hasError(): boolean {
    return (this.flat.tag(this.id) & HAS_ERROR) !== 0;
  }

  /** Whether `tree.edit` touched this node. */
  get hasChanges(): boolean {
    return (this.tree.flat.tag(this.id) & CHANGED) !== 0;
  }

  /** In UTF-16 code units, so it can slice the source string. */
  get startIndex(): number {
    return this.table.records[this.id * RECORD_WORDS + START];
  }

  get endIndex(): number {
    return this.table.records[this.id * RECORD_WORDS + END];
  }

  /** In the bytes that were parsed (for a string, its UTF-8 form), byte-order mark included. */
  get startByte(): number {
    return this.flat.source.byteAt(this.startIndex);
  }

  get endByte(): number {
    return this.flat.source.byteAt(this.endIndex);
  }

  get startPosition(): Point {
    return this.flat.source.pointAt(this.startIndex);
  }

  get endPosition(): Point {
    return this.flat.source.pointAt(this.endIndex);
  }

  get text(): string {
    return this.flat.source.text.slice(this.startIndex, this.endIndex);
  }

  equals(other: Node): boolean {
    return this.tree === other?.tree && this.id === other.id;
  }

  get parent(): Node | null {
    return this.at(this.flat.parent(this.id));
  }

  /** A new array each time, so changing it changes nothing for other readers. */
  get children(): Node[] {
    return this.table.children(this.id);
  }

  get namedChildren(): Node[] {
    return this.table.namedChildren(this.id);
  }

  get childCount(): number {
    return this.flat.childList(this.id).length;
  }

  get namedChildCount(): number {
    return this.flat.childList(this.id, true).length;
  }

  /** The number of nodes in this subtree, this one included. */
  get descendantCount(): number {
    return this.flat.after(this.id) - this.id;
  }

  child(index: number): Node | null {
    return this.at(this.flat.childList(this.id)[index]);
  }

  namedChild(index: number): Node | null {
    return this.at(this.flat.childList(this.id, true)[index]);
  }

  get firstChild(): Node | null {
    return this.descendantCount > 1 ? this.at(this.id + 1) : null;
  }

  get firstNamedChild(): Node | null {
    return this.namedChild(0);
  }

  get lastChild(): Node | null {
    return this.at(this.flat.lastChild(this.id));
  }

  get lastNamedChild(): Node | null {
    return this.at(this.flat.lastChild(this.id, true));
  }

  get nextSibling(): Node | null {
    return this.at(this.flat.nextSibling(this.id));
  }

  get previousSibling(): Node | null {
    return this.at(this.flat.previousSibling(this.id));
  }

  get nextNamedSibling(): Node | null {
    const { flat, id } = this;
    if (id === 0) return null;
    return this.at(flat.firstChildWhere(flat.parent(id), (sibling) => sibling > id, true));
  }

  get previousNamedSibling(): Node | null {
    const { flat, id } = this;
    if (id === 0) return null;
    const siblings = flat.childList(flat.parent(id), true);
    return this.at(siblings[firstIndexWhere(siblings.length, (at) => siblings[at] >= id) - 1]);
  }

  childForFieldId(fieldId: number): Node | null {
    return this.at(this.flat.childByField(this.id, fieldId));
  }

  childForFieldName(fieldName: string): Node | null {
    return this.childForFieldId(this.tree.language.fieldIdForName(fieldName) ?? 0);
  }

  childrenForFieldId(fieldId: number): Node[] {
    const { flat, id } = this;
    return fieldId > 0
      ? this.table.all(flat.children(id).filter((child) => flat.fieldId(child) === fieldId))
      : [];
  }

  childrenForFieldName(fieldName: string): Node[] {
    return this.childrenForFieldId(this.tree.language.fieldIdForName(fieldName) ?? 0);
  }

  fieldNameForChild(index: number): string | null {
    const child = this.flat.childList(this.id)[index];
    return child === undefined ? null : this.flat.fieldName(child);
  }

  fieldNameForNamedChild(index: number): string | null {
    const child = this.flat.childList(this.id, true)[index];
    return child === undefined ? null : this.flat.fieldName(child);
  }

  /** The first child that ends after the index. */
  firstChildForIndex(index: number): Node | null {
    return this.at(this.flat.firstChildWhere(this.id, (child) => this.flat.end(child) > index));
  }

  firstNamedChildForIndex(index: number): Node | null {
    return this.at(this.flat.firstChildWhere(this.id, (child) => this.flat.end(child) > index, true));
  }

  /** The child that is `descendant` or holds it. */
  childWithDescendant(descendant: Node): Node | null {
    if (descendant?.tree !== this.tree || descendant.id <= this.id) return null;
    return this.at(this.flat.firstChildWhere(this.id, (child) => this.flat.after(child) > descendant.id));
  }

  descendantForIndex(start: number, end: number = start): Node | null {
    return inOrder(start, end) ? this.spanning(atIndex(start), atIndex(end), false) : null;
  }

  namedDescendantForIndex(start: number, end: number = start): Node | null {
    return inOrder(start, end) ? this.spanning(atIndex(start), atIndex(end), true) : null;
  }

  descendantForByteRange(start: number, end: number = start): Node | null {
    return inOrder(start, end)
      ? this.spanning(atByte(this.flat, start), atByte(this.flat, end), false)
      : null;
  }

  namedDescendantForByteRange(start: number, end: number = start): Node | null {
    return inOrder(start, end) ? this.spanning(atByte(this.flat, start), atByte(this.flat, end), true) : null;
  }

  descendantForPosition(start: Point, end: Point = start): Node | null {
    const { flat } = this;
    return pointsInOrder(start, end) ? this.spanning(atPoint(flat, start), atPoint(flat, end), false) : null;
  }

  namedDescendantForPosition(start: Point, end: Point = start): Node | null {
    const { flat } = this;
    return pointsInOrder(start, end) ? this.spanning(atPoint(flat, start), atPoint(flat, end), true) : null;
  }

  /** This node and the nodes under it that have one of the types, between the two points if they are given. */
  descendantsOfType(types: string | readonly string[], startPosition?: Point, endPosition?: Point): Node[] {
    const { flat, id, table } = this;
    const wanted = typeSetOf(types);
    if (startPosition) checkPoint(startPosition);
    if (endPosition) checkPoint(endPosition);
    const isWanted = flat.kinds.map((kind) => wanted.has(kind.type));
    const from = startPosition ? atPoint(flat, startPosition) : atIndex(0);
    // As in tree-sitter, an end at the origin means no end.
    const to = endPosition?.row || endPosition?.column ? atPoint(flat, endPosition) : undefined;
    const endsBeforeStart = (node: number): boolean => from(flat.end(node)) <= 0;
    const found: Node[] = [];
    for (let node = id, stop = flat.after(id); node < stop; node++) {
      if (startPosition ? endsBeforeStart(node) : flat.end(node) === 0) {
        node = flat.after(node) - 1;
        continue;
      }
      if (to && to(flat.start(node)) >= 0) break;
      if (isWanted[flat.tag(node) & KIND_MASK]) found.push(table.at(node));
      if (startPosition && from(flat.start(node)) < 0) {
        node = Math.max(node, flat.firstChildWhere(node, (child) => !endsBeforeStart(child)) - 1);
      }
    }
    return found;
  }

  /** Lazily walks this node and the nodes under it that overlap the byte range, in document order. */
  *descendants(filter?: DescendantFilter): Generator<Node> {
    const {
      type,
      named,
      startByte = 0,
      endByte = Infinity,
      ...others
    } = optionsOf(filter, "{ type: 'pair' }");
    const [unknown] = Object.keys(others);
    if (unknown !== undefined) {
      throw new ArgumentError(
        `descendants filters by type, named, startByte and endByte, not by ${unknown}.`,
      );
    }
    const { flat, table } = this;
    if (!inOrder(startByte, endByte)) return;
    const wanted = type === undefined ? undefined : typeSetOf(type);
    const from = startByte === 0 ? atIndex(0) : atByte(flat, startByte);
    const to = endByte === Infinity ? atIndex(Infinity) : atByte(flat, endByte);
    for (const node of overlapping(flat, this.id, from, to)) {
      const kind = flat.kind(node);
      if ((!wanted || wanted.has(kind.type)) && (!named || kind.named)) yield table.at(node);
    }
  }

  /** Moves a node that was taken from the tree before `tree.edit`. */
  edit(edit: EditDescription): void {
    const current = this.tree.flat;
    this.editCount = (this.editCount ?? this.flat.editCount) + 1;
    const flat = this.editCount <= current.editCount ? current : editedFlatTree(this.flat, edit);
    this.table = flat === current ? this.tree.nodes : new NodeTable(this.tree, flat);
  }

  walk(): TreeCursor {
    return new TreeCursor(this);
  }

  /** The named nodes as an S-expression, as tree-sitter prints them. */
  toString(): string {
    return printToString(this.flat, this.id, 'sexp');
  }

  /** The whole subtree as plain data. */
  toJSON(): NodeJson {
    return toJson(this.flat, this.id);
  }

  /** The whole subtree as an XML document. */
  toXML(): string {
    return printToString(this.flat, this.id, 'xml');
  }

  /** Writes the subtree piece by piece, for output too long for a string or too deep for `JSON.stringify`. */
  print(format: PrintFormat, write: (piece: string) => void): void {
    print(this.flat, this.id, format, write);
  }

  /** @internal What `console.log` shows in Node, in place of the whole tree's tables. */
  [Symbol.for('nodejs.util.inspect.custom')](): string {
    const { type, startIndex, endIndex } = this;
    return `Node { ${this.flat.kind(this.id).named ? type : JSON.stringify(type)} ${startIndex}-${endIndex} }`;
  }

  private get flat(): FlatTree {
    return this.table.flat;
  }

  private at(node: number | undefined): Node | null {
    return node === undefined || node === NO_NODE ? null : this.table.at(node);
  }

  private spanning(from: Place, to: Place, namedOnly: boolean): Node {
    return this.table.at(smallestSpanning(this.flat, this.id, from, to, namedOnly));
  }
}

function inOrder(start: number, end: number): boolean {
  checkNumbers(start, end);
  return start <= end;
}

function pointsInOrder(start: Point, end: Point): boolean {
  checkPoint(start);
  checkPoint(end);
  return comparePoints(start, end) <= 0;
}
