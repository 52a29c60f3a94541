import type { FlatTree } from './flat-tree';
import { LentList } from './lent-list';
import type { Node } from './node';
import type { NodeKind } from './node-types';
import { RECORD_WORDS, SIZE } from './records';
import type { Tree } from './tree';

/** Nodes are kept in pages, so that touching a few nodes of a large tree costs little. */
const PAGE_BITS = 9;
const PAGE_SIZE = 1 << PAGE_BITS;
/** V8 learns to put what `new Array` makes in the old generation, where a dead page keeps its nodes alive. Not so a slice. */
const EMPTY_PAGE = new Array<Node | undefined>(PAGE_SIZE).fill(undefined);
/** Longer lists of children are made once. Shorter ones cost less to make again than to keep alive. */
const LONGEST_UNKEPT_LIST = 64;

/** The one `Node` object for each record of a tree, between one edit and the next. */
export class NodeTable {
  declare readonly tree: Tree;
  declare readonly flat: FlatTree;
  /** These two are the flat tree's, one step nearer for the accessors that every walk reads. */
  declare readonly records: Int32Array;
  declare readonly kinds: readonly NodeKind[];
  declare private readonly nodeClass: typeof Node;
  declare private readonly pages: ((Node | undefined)[] | undefined)[];
  /** Keyed by node index for all children, and by its complement for the named ones. */
  declare private longLists: Map<number, LentList<Node>> | undefined;

  constructor(tree: Tree, flat: FlatTree) {
    this.tree = tree;
    this.flat = flat;
    this.records = flat.records;
    this.kinds = flat.kinds;
    this.nodeClass = tree.nodeClass;
    this.pages = new Array((flat.nodeCount >> PAGE_BITS) + 1).fill(undefined);
    this.longLists = undefined;
  }

  at(id: number): Node {
    let page = this.pages[id >> PAGE_BITS];
    if (page === undefined) {
      page = EMPTY_PAGE.slice(0, this.flat.nodeCount);
      this.pages[id >> PAGE_BITS] = page;
    }
    let node = page[id & (PAGE_SIZE - 1)];
    if (node === undefined) {
      node = new this.nodeClass(this, id);
      page[id & (PAGE_SIZE - 1)] = node;
    }
    return node;
  }

  all(ids: ArrayLike<number>): Node[] {
    const nodes = new Array<Node>(ids.length);
    for (let at = 0; at < ids.length; at++) nodes[at] = this.at(ids[at]);
    return nodes;
  }

  children(id: number): Node[] {
    const { records } = this;
    const stop = id + records[id * RECORD_WORDS + SIZE];
    if (stop === id + 1) return [];
    let count = 0;
    for (let child = id + 1; child < stop; child += records[child * RECORD_WORDS + SIZE]) {
      if (++count > LONGEST_UNKEPT_LIST) return this.longList(id, false);
    }
    const children = new Array<Node>(count);
    for (let child = id + 1, at = 0; at < count; child += records[child * RECORD_WORDS + SIZE]) {
      children[at++] = this.at(child);
    }
    return children;
  }

  namedChildren(id: number): Node[] {
    const ids = this.flat.childList(id, true);
    return ids.length > LONGEST_UNKEPT_LIST ? this.longList(id, true) : this.all(ids);
  }

  private longList(id: number, namedOnly: boolean): Node[] {
    const key = namedOnly ? ~id : id;
    this.longLists ??= new Map();
    let list = this.longLists.get(key);
    if (!list) {
      list = new LentList(this.all(this.flat.childList(id, namedOnly)));
      this.longLists.set(key, list);
    }
    return list.lend();
  }
}
