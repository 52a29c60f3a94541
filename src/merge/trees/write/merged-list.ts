import type { Three, Version } from '../../sides';
import { NONE } from '../model/nodes';
import type { SourceTree } from '../model/source-tree';
import type { Part } from '../plan/plan';
import { reindent, type Shift } from './indentation';

/** The children of one merged node, and their neighbours in the versions that they come from. */
export class MergedList {
  readonly trees: Three<SourceTree>;
  readonly parents: Three<number>;
  readonly parts: readonly Part[];
  readonly shifts: Three<Shift>;

  constructor(
    trees: Three<SourceTree>,
    parents: Three<number>,
    parts: readonly Part[],
    shifts: Three<Shift>,
  ) {
    this.trees = trees;
    this.parents = parents;
    this.parts = parts;
    this.shifts = shifts;
  }

  gapBefore(version: Version, node: number): string {
    return reindent(this.trees[version].gapBefore(node), this.shifts[version]);
  }

  /** The part's node in a version that has it in this very list. */
  node(part: Part, version: Version): number {
    const node = part.nodes[version];
    return node !== NONE && this.trees[version].parent(node) === this.parents[version] ? node : NONE;
  }

  /** This and `next` pass over a separator. */
  previous(version: Version, node: number): number {
    const tree = this.trees[version];
    const previous = tree.previousSibling(node);
    return previous !== NONE && tree.isSeparator(previous) ? tree.previousSibling(previous) : previous;
  }

  next(version: Version, node: number): number {
    const tree = this.trees[version];
    const next = tree.nextSibling(node);
    return next !== NONE && tree.isSeparator(next) ? tree.nextSibling(next) : next;
  }

  locate({ source, nodes }: Part): [SourceTree, number] {
    return [this.trees[source], nodes[source]];
  }

  isNamed({ source, nodes }: Part): boolean {
    return this.trees[source].isNamed(nodes[source]);
  }

  isComment({ source, nodes }: Part): boolean {
    return this.trees[source].isComment(nodes[source]);
  }

  /** Code that is more than a token of the grammar. Only such a part takes a separator. */
  isElement(part: Part): boolean {
    return this.isNamed(part) && !this.isComment(part);
  }

  isEdge(part: Part): boolean {
    return this.isEdgeNode(...this.locate(part));
  }

  /** The empty token at either end of a file. */
  isEdgeNode(tree: SourceTree, node: number): boolean {
    return tree.start(node) === tree.end(node);
  }
}
