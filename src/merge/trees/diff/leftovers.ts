import { firstIndexWhere } from '../../../tree/search';
import type { Item } from '../model/items';
import { NONE } from '../model/nodes';
import type { SourceTree } from '../model/source-tree';
import { isMember, type Span } from './change-list';

/** Siblings in a row. */
interface Run {
  readonly tree: SourceTree;
  readonly nodes: readonly number[];
}

/** One version's children between two that stayed in place, sorted by what is to be said about them. */
export class Leftovers {
  /** Members that the other version lacks, each with its comments and decorators. */
  readonly members: Span[];
  /** The other nodes that it lacks, with neighbours joined. */
  readonly code: Span[] = [];
  readonly comments: Span[] = [];
  readonly separators: Span[] = [];
  hasOnlyTrailingCommas = true;
  readonly #tree: SourceTree;
  readonly #nodes: readonly number[];
  readonly #partners: Int32Array;
  readonly #facing: Run;

  /** `facing` is what the other version has in this place. Nothing is said about the nodes in `explained`. */
  constructor(
    tree: SourceTree,
    nodes: readonly number[],
    partners: Int32Array,
    explained: ReadonlySet<number>,
    facing: Run,
  ) {
    this.#tree = tree;
    this.#nodes = nodes;
    this.#partners = partners;
    this.#facing = facing;
    let previous: Span[] | undefined;
    const members = nodes.filter(
      (node) => partners[node] === NONE && isMember(tree, node) && !explained.has(node),
    );
    const inMembers = members.map((member) => withAttached(tree, member, (each) => partners[each] === NONE));
    this.members = inMembers.map((run, at) => spanOver(tree, run, members[at]));
    const listed = new Set(inMembers.flat());
    for (const node of nodes) {
      const span = spanOver(tree, [node]);
      if (tree.isSeparator(node)) {
        this.separators.push(span);
        this.hasOnlyTrailingCommas &&= isTrailingComma(tree, node);
        continue;
      }
      const list = explained.has(node) || listed.has(node) ? undefined : this.#listFor(node);
      if (list && list === previous) list[list.length - 1] = { ...list[list.length - 1], end: span.end };
      else list?.push(span);
      previous = list;
    }
  }

  /** The outermost nodes here that have a partner. */
  survivors(): number[] {
    const survivors: number[] = [];
    for (const top of this.#nodes) {
      for (let node = top; node < this.#tree.after(top); ) {
        const hasPartner = this.#partners[node] !== NONE;
        if (hasPartner) survivors.push(node);
        node = hasPartner ? this.#tree.after(node) : node + 1;
      }
    }
    return survivors;
  }

  /** The survivors that were more than wrapped or unwrapped, each with the comments and decorators that came along. */
  moves(survivors: readonly number[]): { node: number; run: number[] }[] {
    const tree = this.#tree;
    const far = new Set(survivors.filter((node) => !tree.isSeparator(node) && this.#isFar(node)));
    const carried = new Set<number>();
    const moves = [...far].map((node) => {
      const wasBeside = withAttached(this.#facing.tree, this.#partners[node], () => true);
      const run = withAttached(
        tree,
        node,
        (each) => far.has(each) && wasBeside.includes(this.#partners[each]),
      );
      for (const each of run) if (each !== node) carried.add(each);
      return { node, run };
    });
    return moves.filter(({ node }) => !carried.has(node));
  }

  #listFor(node: number): Span[] | undefined {
    if (this.#partners[node] !== NONE && this.#isFar(node)) return undefined;
    return this.#tree.isComment(node) ? this.comments : this.code;
  }

  /** Whether a node's partner is elsewhere, or is a sibling that changed places. */
  #isFar(node: number): boolean {
    const { tree, nodes } = this.#facing;
    const partner = this.#partners[node];
    if (nodes.length === 0 || partner < nodes[0] || partner >= tree.after(nodes[nodes.length - 1]))
      return true;
    return tree.parent(partner) === this.#partners[this.#tree.parent(node)];
  }
}

/** A comment or decorator is labelled by the sibling that it describes. */
export function spanOver(tree: SourceTree, nodes: readonly number[], subject?: number): Span {
  return {
    start: tree.start(nodes.reduce((a, b) => Math.min(a, b))),
    end: tree.end(nodes.reduce((a, b) => Math.max(a, b))),
    subject: subject ?? itemHolding(tree, nodes[0])?.node ?? nodes[0],
  };
}

/** A node with the comments and decorators around it, as far as they are accepted. */
function withAttached(tree: SourceTree, node: number, accepts: (attached: number) => boolean): number[] {
  const item = itemHolding(tree, node);
  if (item?.node !== node) return [node];
  const end = item.trailing.findIndex((each) => !accepts(each));
  return [
    ...item.leading.slice(item.leading.findLastIndex((each) => !accepts(each)) + 1),
    node,
    ...item.trailing.slice(0, end < 0 ? undefined : end),
  ];
}

function itemHolding(tree: SourceTree, node: number): Item | undefined {
  if (node === 0 || tree.isSeparator(node)) return undefined;
  const items = tree.items(tree.parent(node));
  return items[firstIndexWhere(items.length, (at) => (items[at].trailing.at(-1) ?? items[at].node) >= node)];
}

/** Formatters add and remove the comma that ends a list. After a lone item it can make a tuple: `a[i,]`, `(a,)`. */
function isTrailingComma(tree: SourceTree, separator: number): boolean {
  let next = tree.nextSibling(separator);
  while (next !== NONE && tree.isComment(next)) next = tree.nextSibling(next);
  if (tree.textOf(separator) !== ',' || next === NONE || tree.nextSibling(next) !== NONE) return false;
  const opener = tree.previousSibling(tree.previousSibling(separator));
  const bracket = opener === NONE ? '' : tree.textOf(opener);
  const makesTuple =
    bracket === '[' ? tree.previousSibling(opener) !== NONE : bracket === '(' && !tree.startsLine(next);
  return !tree.isNamed(next) && !makesTuple;
}
