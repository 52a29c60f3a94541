import {
  BASE,
  mapThree,
  OURS,
  otherSide,
  preference,
  SIDES,
  type Side,
  THEIRS,
  type Three,
  VERSIONS,
  type Version,
} from '../../sides';
import { NONE } from '../model/nodes';
import { Role } from '../model/profile';
import type { SourceTree } from '../model/source-tree';
import type { Part } from '../plan/plan';
import { reindent, type Shift } from './indentation';

/** A comma or semicolon, with the white space before it. */
export interface Separator {
  readonly text: string;
  /** How many comments stand between it and its item. */
  readonly comments: number;
}

/** Chooses the separators and the white space between the children of one merged node, from what the versions have. */
export class Joints {
  readonly #trees: Three<SourceTree>;
  readonly parents: Three<number>;
  readonly #parts: readonly Part[];
  readonly #shifts: Three<Shift>;
  readonly #lineBreak: string;
  #spreader: Side | null | undefined;
  #indents: Map<string, string> | undefined;

  constructor(
    trees: Three<SourceTree>,
    parents: Three<number>,
    parts: readonly Part[],
    shifts: Three<Shift>,
    lineBreak: string,
  ) {
    this.#trees = trees;
    this.parents = parents;
    this.#parts = parts;
    this.#shifts = shifts;
    this.#lineBreak = lineBreak;
  }

  /** The white space before the part at this index, which is not the first. */
  gap(at: number): string {
    const [left, right] = [this.#parts[at - 1], this.#parts[at]];
    const gaps = mapThree(this.#trees, (_, version) => {
      const node = this.#node(right, version);
      return node !== NONE &&
        this.#previous(version, node) === left.nodes[version] &&
        left.nodes[version] !== NONE
        ? this.#gapBefore(version, node)
        : undefined;
    });
    const adjacent = SIDES.filter((side) => gaps[side] !== undefined);
    let gap =
      adjacent.length === 2
        ? (preference(gaps) ?? '')
        : this.#newGap(left, right, adjacent[0] ?? (gaps[BASE] === undefined ? undefined : BASE));
    const [tree, node] = this.#locate(left);
    const next = tree.nextSibling(node);
    // Nothing may be drawn into a comment that runs to the end of its line.
    if (tree.isComment(node) && !gap.includes('\n') && adjacent.length < 2 && !this.#isEdge(right)) {
      const hadBreak = next === NONE || this.#isEdgeNode(tree, next) || tree.gapBefore(next).includes('\n');
      if (hadBreak) gap = reindent(this.#lineBreak + tree.indentAt(node), this.#shifts[left.source]);
    }
    return gap;
  }

  /** What follows the part at this index, if it is an item and needs a separator. */
  separator(at: number): Separator | undefined {
    const part = this.#parts[at];
    if (!this.#isElement(part)) return undefined;
    let next: Part | undefined;
    for (let after = at + 1; after < this.#parts.length && !next; after++) {
      if (!this.#isComment(this.#parts[after])) next = this.#parts[after];
    }
    const own = mapThree(this.#trees, (_, version) => {
      const node = this.#node(part, version);
      return node === NONE ? undefined : this.#separatorAfter(version, node);
    });
    const choose = (fits: (version: Version, following: number) => boolean): Separator | undefined => {
      const texts = mapThree(own, (each, version) =>
        each && fits(version, each.following) ? each.text : undefined,
      );
      const text = preference(texts);
      return own.findLast((each, version) => each && texts[version] !== undefined && each.text === text);
    };
    const isLast = !next || !this.#isElement(next);
    if (isLast && next && !this.#trees[part.source].textOf(part.nodes[part.source]).startsWith('..')) {
      // The comma before a closing bracket stays with the bracket, whichever item comes last.
      const commas = mapThree(this.#trees, (_, version) => this.#commaBefore(next, version));
      const changer = SIDES.find((side) => commas[side] === !commas[BASE]);
      if (changer && this.#node(part, changer) === NONE)
        return commas[changer] ? { text: ',', comments: 0 } : undefined;
    }
    const chosen =
      choose((version, following) =>
        next ? following !== NONE && following === next.nodes[version] : following === NONE,
      ) ??
      choose(
        (version, following) => (following === NONE || !this.#trees[version].isNamed(following)) === isLast,
      );
    const kept = own[part.source];
    if (chosen && (chosen.text !== '' || isLast || this.#follows(part, next))) return chosen;
    if (kept?.text.endsWith(';') || (!isLast && kept?.text)) return kept;
    if (isLast) return next && this.#trailingSeparator(next);
    return this.#newSeparator(at, next as Part);
  }

  #follows(part: Part, next: Part | undefined): boolean {
    return VERSIONS.some((version) => {
      const node = this.#node(part, version);
      return node !== NONE && this.#separatorAfter(version, node).following === next?.nodes[version];
    });
  }

  /** For an item that was last in its own version, and is no longer. */
  #newSeparator(at: number, next: Part): Separator | undefined {
    const { source } = next;
    const [tree, node] = this.#locate(next);
    const neighbours =
      this.#node(next, source) === NONE
        ? []
        : [this.#separatorBefore(source, node), this.#separatorAfter(source, node)];
    const [ownTree, ownNode] = this.#locate(this.#parts[at]);
    neighbours.push(this.#separatorBefore(this.#parts[at].source, ownNode));
    const text =
      neighbours.find((each) => each?.text)?.text ??
      tree.property(node, 'separator') ??
      ownTree.property(ownNode, 'separator');
    if (!text?.endsWith(';')) return text ? { text, comments: 0 } : undefined;
    // A semicolon ends what it follows, so at the end of a line an item needs one only where it is part of the items.
    const holdsOne = (part: Part): boolean =>
      this.#isElement(part) &&
      part.nodes.some(
        (each, version) =>
          each !== NONE && this.#trees[version].text[this.#trees[version].end(each) - 1] === ';',
      );
    const isInline = !this.gap(at + 1).includes('\n');
    const isDeclared = ownTree.property(ownNode, 'separator') !== undefined;
    if (holdsOne(this.#parts[at]) || !(isInline || (isDeclared && this.#parts.some(holdsOne))))
      return undefined;
    return { text, comments: 0 };
  }

  #commaBefore(closer: Part, version: Version): boolean | undefined {
    const node = this.#node(closer, version);
    return node === NONE ? undefined : this.#separatorBefore(version, node)?.text.endsWith(',');
  }

  /** For an item that has become the last. */
  #trailingSeparator(closer: Part): Separator | undefined {
    const text = preference(
      mapThree(this.#trees, (_, version) => {
        const node = this.#node(closer, version);
        return node === NONE ? undefined : this.#separatorBefore(version, node)?.text;
      }),
    );
    return text?.endsWith(',') ? { text, comments: 0 } : undefined;
  }

  /** Its text is empty if there is none. `following` is the next sibling that is code. */
  #separatorAfter(version: Version, node: number): Separator & { following: number } {
    const tree = this.#trees[version];
    let [text, comments, passed] = ['', 0, 0];
    let following = tree.nextSibling(node);
    for (
      ;
      following !== NONE && (tree.isComment(following) || tree.isSeparator(following));
      following = tree.nextSibling(following)
    ) {
      if (tree.isComment(following)) passed++;
      else [text, comments] = [this.#gapBefore(version, following) + tree.textOf(following), passed];
    }
    return { text, comments, following };
  }

  /** That of the item before the node. Undefined if there is no such item. */
  #separatorBefore(version: Version, node: number): Separator | undefined {
    const tree = this.#trees[version];
    let before = tree.previousSibling(node);
    while (before !== NONE && (tree.isComment(before) || tree.isSeparator(before)))
      before = tree.previousSibling(before);
    return before !== NONE && tree.isNamed(before)
      ? { text: this.#separatorAfter(version, before).text, comments: 0 }
      : undefined;
  }

  /** For neighbours that at most one side has as neighbours. */
  #newGap(left: Part, right: Part, adjacent: Version | undefined): string {
    const spreader = this.#spreadBy();
    if (spreader && this.#isElement(right) && this.#node(right, spreader) === NONE) {
      const tree = this.#trees[spreader];
      const model = tree
        .items(this.parents[spreader])
        .findLast(({ node }) => tree.isNamed(node) && !tree.isComment(node));
      if (model) return this.#gapBefore(spreader, model.node);
    }
    if (adjacent === undefined) return this.#gapOfStrangers(left, right);
    const gap = this.#gapBefore(adjacent, right.nodes[adjacent]);
    if (adjacent === BASE) return gap;
    // The other side may have changed no more than the white space at this place.
    const other = otherSide(adjacent);
    const base = this.#trees[BASE];
    const oldRight =
      this.#node(right, BASE) !== NONE
        ? right.nodes[BASE]
        : this.#node(left, BASE) === NONE
          ? NONE
          : this.#next(BASE, left.nodes[BASE]);
    const newRight =
      this.#node(right, other) !== NONE
        ? right.nodes[other]
        : this.#node(left, other) === NONE
          ? NONE
          : this.#next(other, left.nodes[other]);
    if (oldRight !== NONE && newRight !== NONE && gap === this.#gapBefore(BASE, oldRight)) {
      const [oldLeft, newLeft] = [this.#previous(BASE, oldRight), this.#previous(other, newRight)];
      const tree = this.#trees[other];
      const isSamePlace =
        oldLeft !== NONE &&
        newLeft !== NONE &&
        base.isSame(oldLeft, tree, newLeft) &&
        base.isSame(oldRight, tree, newRight);
      const isSameKind = base.isNamed(oldRight) === this.#isNamed(right);
      if (isSamePlace && isSameKind) return this.#gapBefore(other, newRight);
    }
    return this.#withListIndent(gap, adjacent);
  }

  /** Prefers the white space that either had towards a neighbour like its new one. */
  #gapOfStrangers(left: Part, right: Part): string {
    const candidates: { gap: string; fit: number }[] = [];
    for (const version of [OURS, THEIRS, BASE] as const) {
      const tree = this.#trees[version];
      const offer = (node: number, old: number, fresh: Part, bonus: number): void => {
        if (node === NONE || old === NONE) return;
        const [freshTree, freshNode] = this.#locate(fresh);
        const fit =
          4 * Number(tree.isNamed(old) === freshTree.isNamed(freshNode)) +
          2 * Number(tree.type(old) === freshTree.type(freshNode));
        candidates.push({
          gap: this.#withListIndent(this.#gapBefore(version, node), version),
          fit: fit + bonus,
        });
      };
      const [before, after] = [this.#node(left, version), this.#node(right, version)];
      if (after !== NONE) offer(after, this.#previous(version, after), left, this.#isNamed(right) ? 1 : 8);
      if (before !== NONE)
        offer(this.#next(version, before), this.#next(version, before), right, this.#isNamed(left) ? 0 : 3);
    }
    const isTrailing = this.#isComment(right) && !this.#locate(right)[0].startsLine(this.#locate(right)[1]);
    if (isTrailing) return this.#gapBefore(right.source, right.nodes[right.source]) || ' ';
    const [tree, node] = this.#locate(right);
    const breaksLine = this.#isNamed(right) && this.#isNamed(left) && tree.startsLine(node);
    const best = candidates
      .filter(({ gap }) => !breaksLine || gap.includes('\n'))
      .sort((a, b) => b.fit - a.fit)[0];
    if (!this.#isNamed(left) || !this.#isNamed(right)) return best?.gap ?? '';
    const [leftTree, leftNode] = this.#locate(left);
    // Imports stand close together, unless some version shows otherwise.
    const isRow = leftTree.roles.has(leftNode, Role.import) && tree.roles.has(node, Role.import);
    if (best && best.fit >= (isRow && breaksLine ? 6 : 4)) return best.gap;
    return breaksLine ? reindent(this.#lineBreak + tree.indentAt(node), this.#shifts[right.source]) : ' ';
  }

  /** Gives a line that one version brings the indentation that its siblings have in the merged file. */
  #withListIndent(gap: string, version: Version): string {
    const lineStart = gap.lastIndexOf('\n') + 1;
    if (lineStart === 0) return gap;
    if (!this.#indents) {
      this.#indents = new Map();
      for (const part of this.#parts) {
        const nodes = mapThree(this.#trees, (_, each) => this.#node(part, each));
        if (
          !this.#isElement(part) ||
          !nodes.every((node, each) => node !== NONE && this.#trees[each].startsLine(node))
        )
          continue;
        const indents = mapThree(nodes, (node, each) =>
          reindent(`\n${this.#trees[each].indentAt(node)}`, this.#shifts[each]).slice(1),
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
    const isSpread = mapThree(this.#trees, (tree, version) => {
      const parent = this.parents[version];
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

  #gapBefore(version: Version, node: number): string {
    return reindent(this.#trees[version].gapBefore(node), this.#shifts[version]);
  }

  /** The part's node in a version that has it in this very list. */
  #node(part: Part, version: Version): number {
    const node = part.nodes[version];
    return node !== NONE && this.#trees[version].parent(node) === this.parents[version] ? node : NONE;
  }

  #previous(version: Version, node: number): number {
    const tree = this.#trees[version];
    const previous = tree.previousSibling(node);
    return previous !== NONE && tree.isSeparator(previous) ? tree.previousSibling(previous) : previous;
  }

  #next(version: Version, node: number): number {
    const tree = this.#trees[version];
    const next = tree.nextSibling(node);
    return next !== NONE && tree.isSeparator(next) ? tree.nextSibling(next) : next;
  }

  #locate({ source, nodes }: Part): [SourceTree, number] {
    return [this.#trees[source], nodes[source]];
  }

  #isNamed({ source, nodes }: Part): boolean {
    return this.#trees[source].isNamed(nodes[source]);
  }

  #isComment({ source, nodes }: Part): boolean {
    return this.#trees[source].isComment(nodes[source]);
  }

  #isElement(part: Part): boolean {
    return this.#isNamed(part) && !this.#isComment(part);
  }

  #isEdge(part: Part): boolean {
    return this.#isEdgeNode(...this.#locate(part));
  }

  /** The empty token at either end of a file. */
  #isEdgeNode(tree: SourceTree, node: number): boolean {
    return tree.start(node) === tree.end(node);
  }
}
