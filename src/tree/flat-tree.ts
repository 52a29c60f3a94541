import { ERROR_TYPE_ID, type NodeKind, type NodeTypes } from './node-types';
import { END, FIELD_MASK, FIELD_SHIFT, KIND_MASK, RECORD_WORDS, SIZE, START, TAG } from './records';
import { firstIndexWhere } from './search';
import type { SourceText } from './source-text';

export const NO_NODE = -1;

/** Nodes with more children than this keep their child lists. */
const FEW_CHILDREN = 8;
/** Longer lists are typed arrays, which do not count against the JavaScript heap. */
const MANY_CHILDREN = 4096;

/** What tree-sitter's S-expressions show about a mistake, and no record holds. */
export interface Remark {
  /** Printed in place of the node's type. */
  readonly label?: string;
  /** Hidden tokens that are missing just before the node. */
  readonly before?: string;
  /** Hidden tokens that are missing after its last child. */
  readonly last?: string;
}

/** Reads a tree's records by node index, without making `Node` objects. */
export class FlatTree {
  declare readonly records: Int32Array;
  declare readonly nodeTypes: NodeTypes;
  declare readonly kinds: readonly NodeKind[];
  declare readonly source: SourceText;
  declare readonly remarks: ReadonlyMap<number, Remark> | undefined;
  /** How many edits lie between the parse and these records. */
  declare readonly editCount: number;
  #parents: Int32Array | undefined;
  #previousSiblings: Int32Array | undefined;
  /** Keyed by node index for all children, and by its complement for the named ones. */
  #childLists: Map<number, ArrayLike<number>> | undefined;
  /** For nodes with many children, keyed by node and field. */
  #fieldChildren: Map<number, number> | undefined;

  constructor(
    records: Int32Array,
    nodeTypes: NodeTypes,
    source: SourceText,
    remarks?: ReadonlyMap<number, Remark>,
    editCount = 0,
  ) {
    this.records = records;
    this.nodeTypes = nodeTypes;
    this.kinds = nodeTypes.kinds;
    this.source = source;
    this.remarks = remarks;
    this.editCount = editCount;
  }

  get nodeCount(): number {
    return this.records.length / RECORD_WORDS;
  }

  tag(node: number): number {
    return this.records[node * RECORD_WORDS + TAG];
  }

  kind(node: number): NodeKind {
    return this.kinds[this.tag(node) & KIND_MASK];
  }

  fieldId(node: number): number {
    return (this.tag(node) >> FIELD_SHIFT) & FIELD_MASK;
  }

  fieldName(node: number): string | null {
    return this.nodeTypes.fields[this.fieldId(node)];
  }

  start(node: number): number {
    return this.records[node * RECORD_WORDS + START];
  }

  end(node: number): number {
    return this.records[node * RECORD_WORDS + END];
  }

  /** The index just past the node's subtree: its next sibling, if it has one. */
  after(node: number): number {
    return node + this.records[node * RECORD_WORDS + SIZE];
  }

  parent(node: number): number {
    if (!this.#parents) {
      const parents = new Int32Array(this.nodeCount);
      parents[0] = NO_NODE;
      for (let parent = 0; parent < parents.length; parent++) {
        const stop = this.after(parent);
        for (let child = parent + 1; child < stop; child = this.after(child)) parents[child] = parent;
      }
      this.#parents = parents;
    }
    return this.#parents[node];
  }

  nextSibling(node: number): number {
    const next = this.after(node);
    return node > 0 && next < this.after(this.parent(node)) ? next : NO_NODE;
  }

  previousSibling(node: number): number {
    if (!this.#previousSiblings) {
      const previous = new Int32Array(this.nodeCount).fill(NO_NODE);
      for (let sibling = 1; sibling < previous.length; sibling++) {
        const next = this.nextSibling(sibling);
        if (next !== NO_NODE) previous[next] = sibling;
      }
      this.#previousSiblings = previous;
    }
    return this.#previousSiblings[node];
  }

  children(node: number): number[] {
    const children: number[] = [];
    for (let child = node + 1, stop = this.after(node); child < stop; child = this.after(child)) {
      children.push(child);
    }
    return children;
  }

  /** For looking children up by position. A long list is made only once. */
  childList(node: number, namedOnly = false): ArrayLike<number> {
    const key = namedOnly ? ~node : node;
    const stop = this.after(node);
    const kept = stop - node > FEW_CHILDREN ? this.#childLists?.get(key) : undefined;
    if (kept) return kept;
    let visited = 0;
    let count = 0;
    for (let child = node + 1; child < stop; child = this.after(child), visited++) {
      if (!namedOnly || this.kind(child).named) count++;
    }
    const list = count > MANY_CHILDREN ? new Int32Array(count) : new Array<number>(count);
    for (let child = node + 1, at = 0; at < count; child = this.after(child)) {
      if (!namedOnly || this.kind(child).named) list[at++] = child;
    }
    if (visited > FEW_CHILDREN) {
      this.#childLists ??= new Map();
      this.#childLists.set(key, list);
    }
    return list;
  }

  lastChild(node: number, namedOnly = false): number {
    const children = this.childList(node, namedOnly);
    return children.length > 0 ? children[children.length - 1] : NO_NODE;
  }

  /** The first node under a field. As in tree-sitter, it can lie deeper than a child, and an ERROR has none. */
  childByField(node: number, fieldId: number): number {
    if (!(fieldId > 0 && fieldId <= FIELD_MASK) || this.kind(node).typeId === ERROR_TYPE_ID) return NO_NODE;
    const key = node * (FIELD_MASK + 1) + fieldId;
    let found = this.#fieldChildren?.get(key);
    if (found !== undefined) return found;
    found = NO_NODE;
    let visited = 0;
    const stops = [this.after(node)];
    for (let child = node + 1; found === NO_NODE && stops.length > 0; visited++) {
      if (child === stops[stops.length - 1]) stops.pop();
      else if (this.fieldId(child) === fieldId || this.kind(child).otherFields.includes(fieldId))
        found = child;
      else if (this.kind(child).otherFields.includes(-fieldId)) stops.push(this.after(child++));
      else child = this.after(child);
    }
    if (visited > 2 * FEW_CHILDREN) {
      this.#fieldChildren ??= new Map();
      this.#fieldChildren.set(key, found);
    }
    return found;
  }

  /** The first child for which `reached` holds. It must hold for all later children too. */
  firstChildWhere(node: number, reached: (child: number) => boolean, namedOnly = false): number {
    const children = this.childList(node, namedOnly);
    return children[firstIndexWhere(children.length, (at) => reached(children[at]))] ?? NO_NODE;
  }
}
