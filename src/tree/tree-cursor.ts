import { checkPoint } from './arguments';
import { ArgumentError } from './errors';
import { NO_NODE } from './flat-tree';
import { atPoint } from './lookup';
import type { Node } from './node';
import { hasOwnText } from './print';
import { EXTRA, MISSING } from './records';
import type { Point } from './source-text';
import type { Tree } from './tree';

/** Walks the subtree of the node it started at, without making `Node` objects. */
export class TreeCursor {
  #tree: Tree;
  #node: number;
  /** From the starting node down to the current node's parent. */
  #ancestors: number[] = [];

  /** @internal */
  constructor(node: Node) {
    this.#tree = node.tree;
    this.#node = node.id;
  }

  get currentNode(): Node {
    return this.#tree.nodeAt(this.#node);
  }

  get currentFieldId(): number {
    return this.#ancestors.length > 0 ? this.#tree.flat.fieldId(this.#node) : 0;
  }

  get currentFieldName(): string | null {
    return this.#ancestors.length > 0 ? this.#tree.flat.fieldName(this.#node) : null;
  }

  get currentDepth(): number {
    return this.#ancestors.length;
  }

  get currentDescendantIndex(): number {
    return this.#node - (this.#ancestors[0] ?? this.#node);
  }

  get nodeType(): string {
    return this.#tree.flat.kind(this.#node).type;
  }

  get nodeTypeId(): number {
    return this.#tree.flat.kind(this.#node).typeId;
  }

  get nodeId(): number {
    return this.#node;
  }

  get nodeIsNamed(): boolean {
    return this.#tree.flat.kind(this.#node).named;
  }

  get nodeIsMissing(): boolean {
    return (this.#tree.flat.tag(this.#node) & MISSING) !== 0;
  }

  /** @internal */
  get nodeIsExtra(): boolean {
    return (this.#tree.flat.tag(this.#node) & EXTRA) !== 0;
  }

  /** @internal */
  get nodeHasOwnText(): boolean {
    return hasOwnText(this.#tree.flat, this.#node);
  }

  get nodeText(): string {
    return this.#tree.flat.source.text.slice(this.startIndex, this.endIndex);
  }

  get startIndex(): number {
    return this.#tree.flat.start(this.#node);
  }

  get endIndex(): number {
    return this.#tree.flat.end(this.#node);
  }

  get startByte(): number {
    return this.#tree.flat.source.byteAt(this.startIndex);
  }

  get endByte(): number {
    return this.#tree.flat.source.byteAt(this.endIndex);
  }

  get startPosition(): Point {
    return this.#tree.flat.source.pointAt(this.startIndex);
  }

  get endPosition(): Point {
    return this.#tree.flat.source.pointAt(this.endIndex);
  }

  gotoFirstChild(): boolean {
    return this.#tree.flat.after(this.#node) > this.#node + 1 && this.#descend(this.#node + 1);
  }

  gotoLastChild(): boolean {
    return this.#descend(this.#tree.flat.lastChild(this.#node));
  }

  gotoFirstChildForIndex(goalIndex: number): boolean {
    const { flat } = this.#tree;
    return this.#descend(flat.firstChildWhere(this.#node, (child) => flat.end(child) > goalIndex));
  }

  gotoFirstChildForPosition(goalPosition: Point): boolean {
    checkPoint(goalPosition);
    const { flat } = this.#tree;
    const goal = atPoint(flat, goalPosition);
    return this.#descend(flat.firstChildWhere(this.#node, (child) => goal(flat.end(child)) > 0));
  }

  gotoParent(): boolean {
    const parent = this.#ancestors.pop();
    if (parent === undefined) return false;
    this.#node = parent;
    return true;
  }

  gotoNextSibling(): boolean {
    const depth = this.#ancestors.length;
    const { flat } = this.#tree;
    const next = flat.after(this.#node);
    if (depth === 0 || next >= flat.after(this.#ancestors[depth - 1])) return false;
    this.#node = next;
    return true;
  }

  gotoPreviousSibling(): boolean {
    const previous = this.#ancestors.length > 0 ? this.#tree.flat.previousSibling(this.#node) : NO_NODE;
    if (previous === NO_NODE) return false;
    this.#node = previous;
    return true;
  }

  /** Moves to the nth node, in pre-order, of the subtree that the cursor started at. */
  gotoDescendant(goalDescendantIndex: number): void {
    const { flat } = this.#tree;
    const goal = (this.#ancestors[0] ?? this.#node) + goalDescendantIndex;
    while (goal < this.#node || goal >= flat.after(this.#node)) {
      if (!this.gotoParent()) return;
    }
    while (this.#node < goal)
      this.#descend(flat.firstChildWhere(this.#node, (child) => flat.after(child) > goal));
  }

  reset(node: Node): void {
    if (!node?.tree) throw new ArgumentError('reset takes a Node.');
    this.#tree = node.tree;
    this.#node = node.id;
    this.#ancestors = [];
  }

  resetTo(cursor: TreeCursor): void {
    if (!(cursor instanceof TreeCursor))
      throw new ArgumentError('resetTo takes a TreeCursor. For a Node, use reset.');
    this.#tree = cursor.#tree;
    this.#node = cursor.#node;
    this.#ancestors = [...cursor.#ancestors];
  }

  copy(): TreeCursor {
    const copy = this.#tree.nodeAt(this.#node).walk();
    copy.resetTo(this);
    return copy;
  }

  /** Never needed; it exists for programs written for web-tree-sitter. */
  delete(): void {}

  #descend(child: number): boolean {
    if (child === NO_NODE) return false;
    this.#ancestors.push(this.#node);
    this.#node = child;
    return true;
  }
}
