import {
  BASE,
  mapThree,
  OURS,
  otherSide,
  preference,
  SIDES,
  type Side,
  THEIRS,
  VERSIONS,
  type Version,
} from '../../sides';
import { NONE } from '../model/nodes';
import { Role } from '../model/profile';
import type { Part } from '../plan/plan';
import { reindent } from './indentation';
import type { MergedList } from './merged-list';

/** Chooses the white space between the children of a merged node, from what the versions have there. */
export class Gaps {
  readonly #list: MergedList;
  readonly #lineBreak: string;
  #spreader: Side | null | undefined;
  /** By a version and an indentation in it: the indentation in the merged file. */
  #indents: Map<string, string> | undefined;

  constructor(list: MergedList, lineBreak: string) {
    this.#list = list;
    this.#lineBreak = lineBreak;
  }

  /** The white space before the part at this index, which is not the first. */
  before(at: number): string {
    const [left, right] = [this.#list.parts[at - 1], this.#list.parts[at]];
    const gaps = mapThree(this.#list.trees, (_, version) => {
      const node = this.#list.node(right, version);
      return node !== NONE &&
        this.#list.previous(version, node) === left.nodes[version] &&
        left.nodes[version] !== NONE
        ? this.#list.gapBefore(version, node)
        : undefined;
    });
    const adjacent = SIDES.filter((side) => gaps[side] !== undefined);
    let gap =
      adjacent.length === 2
        ? (preference(gaps) ?? '')
        : this.#newGap(left, right, adjacent[0] ?? (gaps[BASE] === undefined ? undefined : BASE));
    const [tree, node] = this.#list.locate(left);
    const next = tree.nextSibling(node);
    // Nothing may be drawn into a comment that runs to the end of its line.
    if (tree.isComment(node) && !gap.includes('\n') && adjacent.length < 2 && !this.#list.isEdge(right)) {
      const hadBreak =
        next === NONE || this.#list.isEdgeNode(tree, next) || tree.gapBefore(next).includes('\n');
      if (hadBreak) gap = reindent(this.#lineBreak + tree.indentAt(node), this.#list.shifts[left.source]);
    }
    return gap;
  }

  /** For neighbours that at most one side has as neighbours. */
  #newGap(left: Part, right: Part, adjacent: Version | undefined): string {
    const spreader = this.#spreadBy();
    if (spreader && this.#list.isElement(right) && this.#list.node(right, spreader) === NONE) {
      const tree = this.#list.trees[spreader];
      const model = tree
        .items(this.#list.parents[spreader])
        .findLast(({ node }) => tree.isNamed(node) && !tree.isComment(node));
      if (model) return this.#list.gapBefore(spreader, model.node);
    }
    if (adjacent === undefined) return this.#gapOfStrangers(left, right);
    const gap = this.#list.gapBefore(adjacent, right.nodes[adjacent]);
    if (adjacent === BASE) return gap;
    // The other side may have changed no more than the white space at this place.
    const other = otherSide(adjacent);
    const base = this.#list.trees[BASE];
    const oldRight =
      this.#list.node(right, BASE) !== NONE
        ? right.nodes[BASE]
        : this.#list.node(left, BASE) === NONE
          ? NONE
          : this.#list.next(BASE, left.nodes[BASE]);
    const newRight =
      this.#list.node(right, other) !== NONE
        ? right.nodes[other]
        : this.#list.node(left, other) === NONE
          ? NONE
          : this.#list.next(other, left.nodes[other]);
    if (oldRight !== NONE && newRight !== NONE && gap === this.#list.gapBefore(BASE, oldRight)) {
      const [oldLeft, newLeft] = [this.#list.previous(BASE, oldRight), this.#list.previous(other, newRight)];
      const tree = this.#list.trees[other];
      const isSamePlace =
        oldLeft !== NONE &&
        newLeft !== NONE &&
        base.isSame(oldLeft, tree, newLeft) &&
        base.isSame(oldRight, tree, newRight);
      const isSameKind = base.isNamed(oldRight) === this.#list.isNamed(right);
      if (isSamePlace && isSameKind) return this.#list.gapBefore(other, newRight);
    }
    return this.#withListIndent(gap, adjacent);
  }

  /** Prefers the white space that either had towards a neighbour like its new one. */
  #gapOfStrangers(left: Part, right: Part): string {
    const candidates: { gap: string; fit: number }[] = [];
    for (const version of [OURS, THEIRS, BASE] as const) {
      const tree = this.#list.trees[version];
      const offer = (node: number, old: number, fresh: Part, bonus: number): void => {
        if (node === NONE || old === NONE) return;
        const [freshTree, freshNode] = this.#list.locate(fresh);
        const fit =
          4 * Number(tree.isNamed(old) === freshTree.isNamed(freshNode)) +
          2 * Number(tree.type(old) === freshTree.type(freshNode));
        candidates.push({
          gap: this.#withListIndent(this.#list.gapBefore(version, node), version),
          fit: fit + bonus,
        });
      };
      const [before, after] = [this.#list.node(left, version), this.#list.node(right, version)];
      if (after !== NONE)
        offer(after, this.#list.previous(version, after), left, this.#list.isNamed(right) ? 1 : 8);
      if (before !== NONE)
        offer(
          this.#list.next(version, before),
          this.#list.next(version, before),
          right,
          this.#list.isNamed(left) ? 0 : 3,
        );
    }
    const isTrailing =
      this.#list.isComment(right) && !this.#list.locate(right)[0].startsLine(this.#list.locate(right)[1]);
    if (isTrailing) return this.#list.gapBefore(right.source, right.nodes[right.source]) || ' ';
    const [tree, node] = this.#list.locate(right);
    const breaksLine = this.#list.isNamed(right) && this.#list.isNamed(left) && tree.startsLine(node);
    const best = candidates
      .filter(({ gap }) => !breaksLine || gap.includes('\n'))
      .sort((a, b) => b.fit - a.fit)[0];
    if (!this.#list.isNamed(left) || !this.#list.isNamed(right)) return best?.gap ?? '';
    const [leftTree, leftNode] = this.#list.locate(left);
    // Imports stand close together, unless some version shows otherwise.
    const isRow = leftTree.roles.has(leftNode, Role.import) && tree.roles.has(node, Role.import);
    if (best && best.fit >= (isRow && breaksLine ? 6 : 4)) return best.gap;
    return breaksLine
      ? reindent(this.#lineBreak + tree.indentAt(node), this.#list.shifts[right.source])
      : ' ';
  }

  /** Gives a line that one version brings the indentation that its siblings have in the merged file. */
  #withListIndent(gap: string, version: Version): string {
    const lineStart = gap.lastIndexOf('\n') + 1;
    if (lineStart === 0) return gap;
    if (!this.#indents) {
      this.#indents = new Map();
      for (const part of this.#list.parts) {
        const nodes = mapThree(this.#list.trees, (_, each) => this.#list.node(part, each));
        if (
          !this.#list.isElement(part) ||
          !nodes.every((node, each) => node !== NONE && this.#list.trees[each].startsLine(node))
        )
          continue;
        const indents = mapThree(nodes, (node, each) =>
          reindent(`\n${this.#list.trees[each].indentAt(node)}`, this.#list.shifts[each]).slice(1),
        );
        for (const each of VERSIONS) this.#indents.set(`${each}${indents[each]}`, preference(indents) ?? '');
        break;
      }
    }
    const indent = gap.slice(lineStart);
    return gap.slice(0, lineStart) + (this.#indents.get(`${version}${indent}`) ?? indent);
  }

  /** The side that alone put each item of the list on a line of its own. */
  #spreadBy(): Side | null {
    if (this.#spreader !== undefined) return this.#spreader;
    const isSpread = mapThree(this.#list.trees, (tree, version) => {
      const parent = this.#list.parents[version];
      if (parent === NONE) return undefined;
      const named = tree.items(parent).filter(({ node }) => tree.isNamed(node) && !tree.isComment(node));
      const elements = named.filter(
        ({ node }) => tree.field(node) === tree.field(named[named.length - 1].node),
      );
      return elements.length > 0 && elements[0].node !== parent + 1
        ? elements.every(({ node }) => tree.startsLine(node))
        : undefined;
    });
    this.#spreader =
      SIDES.find((side) => isSpread[side] && isSpread[BASE] === false && !isSpread[otherSide(side)]) ?? null;
    return this.#spreader;
  }
}
