import { BASE, mapThree, preference, SIDES, VERSIONS, type Version } from '../../sides';
import { NONE } from '../model/nodes';
import type { Part } from '../plan/plan';
import type { Gaps } from './gaps';
import type { MergedList } from './merged-list';

/** A comma or semicolon, with the white space before it. */
export interface Separator {
  readonly text: string;
  /** How many comments stand between it and its item. */
  readonly comments: number;
}

/** Chooses the commas and semicolons between the children of a merged node, from what the versions have there. */
export class Separators {
  readonly #list: MergedList;
  readonly #gaps: Gaps;

  constructor(list: MergedList, gaps: Gaps) {
    this.#list = list;
    this.#gaps = gaps;
  }

  /** What follows the part at this index, if it is an item and needs a separator. */
  after(at: number): Separator | undefined {
    const part = this.#list.parts[at];
    if (!this.#list.isElement(part)) return undefined;
    let next: Part | undefined;
    for (let after = at + 1; after < this.#list.parts.length && !next; after++) {
      if (!this.#list.isComment(this.#list.parts[after])) next = this.#list.parts[after];
    }
    const own = mapThree(this.#list.trees, (_, version) => {
      const node = this.#list.node(part, version);
      return node === NONE ? undefined : this.#separatorAfter(version, node);
    });
    const choose = (fits: (version: Version, following: number) => boolean): Separator | undefined => {
      const texts = mapThree(own, (each, version) =>
        each && fits(version, each.following) ? each.text : undefined,
      );
      const text = preference(texts);
      return own.findLast((each, version) => each && texts[version] !== undefined && each.text === text);
    };
    const isLast = !next || !this.#list.isElement(next);
    if (isLast && next && !this.#list.trees[part.source].textOf(part.nodes[part.source]).startsWith('..')) {
      // The comma before a closing bracket stays with the bracket, whichever item comes last, unless that is a rest.
      const commas = mapThree(this.#list.trees, (_, version) => this.#commaBefore(next, version));
      const changer = SIDES.find((side) => commas[side] === !commas[BASE]);
      if (changer && this.#list.node(part, changer) === NONE)
        return commas[changer] ? { text: ',', comments: 0 } : undefined;
    }
    const chosen =
      choose((version, following) =>
        next ? following !== NONE && following === next.nodes[version] : following === NONE,
      ) ??
      choose(
        (version, following) =>
          (following === NONE || !this.#list.trees[version].isNamed(following)) === isLast,
      );
    const kept = own[part.source];
    if (chosen && (chosen.text !== '' || isLast || this.#follows(part, next))) return chosen;
    if (kept?.text.endsWith(';') || (!isLast && kept?.text)) return kept;
    if (isLast) return next && this.#trailingSeparator(next);
    return this.#newSeparator(at, next as Part);
  }

  #follows(part: Part, next: Part | undefined): boolean {
    return VERSIONS.some((version) => {
      const node = this.#list.node(part, version);
      return node !== NONE && this.#separatorAfter(version, node).following === next?.nodes[version];
    });
  }

  /** For an item that was last in its own version, and is no longer. */
  #newSeparator(at: number, next: Part): Separator | undefined {
    const { source } = next;
    const [tree, node] = this.#list.locate(next);
    const neighbours =
      this.#list.node(next, source) === NONE
        ? []
        : [this.#separatorBefore(source, node), this.#separatorAfter(source, node)];
    const [ownTree, ownNode] = this.#list.locate(this.#list.parts[at]);
    neighbours.push(this.#separatorBefore(this.#list.parts[at].source, ownNode));
    const text =
      neighbours.find((each) => each?.text)?.text ??
      tree.property(node, 'separator') ??
      ownTree.property(ownNode, 'separator');
    if (!text?.endsWith(';')) return text ? { text, comments: 0 } : undefined;
    // A semicolon ends what it follows, so at the end of a line an item needs one only where it is part of the items.
    const holdsOne = (part: Part): boolean =>
      this.#list.isElement(part) &&
      part.nodes.some(
        (each, version) =>
          each !== NONE && this.#list.trees[version].text[this.#list.trees[version].end(each) - 1] === ';',
      );
    const isInline = !this.#gaps.before(at + 1).includes('\n');
    const isDeclared = ownTree.property(ownNode, 'separator') !== undefined;
    if (holdsOne(this.#list.parts[at]) || !(isInline || (isDeclared && this.#list.parts.some(holdsOne))))
      return undefined;
    return { text, comments: 0 };
  }

  #commaBefore(closer: Part, version: Version): boolean | undefined {
    const node = this.#list.node(closer, version);
    return node === NONE ? undefined : this.#separatorBefore(version, node)?.text.endsWith(',');
  }

  /** For an item that has become the last. */
  #trailingSeparator(closer: Part): Separator | undefined {
    const text = preference(
      mapThree(this.#list.trees, (_, version) => {
        const node = this.#list.node(closer, version);
        return node === NONE ? undefined : this.#separatorBefore(version, node)?.text;
      }),
    );
    return text?.endsWith(',') ? { text, comments: 0 } : undefined;
  }

  /** Its text is empty if there is none. `following` is the next sibling that is code. */
  #separatorAfter(version: Version, node: number): Separator & { following: number } {
    const tree = this.#list.trees[version];
    let [text, comments, passed] = ['', 0, 0];
    let following = tree.nextSibling(node);
    for (
      ;
      following !== NONE && (tree.isComment(following) || tree.isSeparator(following));
      following = tree.nextSibling(following)
    ) {
      if (tree.isComment(following)) passed++;
      else [text, comments] = [this.#list.gapBefore(version, following) + tree.textOf(following), passed];
    }
    return { text, comments, following };
  }

  /** That of the item before the node. Undefined if there is no such item. */
  #separatorBefore(version: Version, node: number): Separator | undefined {
    const tree = this.#list.trees[version];
    let before = tree.previousSibling(node);
    while (before !== NONE && (tree.isComment(before) || tree.isSeparator(before)))
      before = tree.previousSibling(before);
    return before !== NONE && tree.isNamed(before)
      ? { text: this.#separatorAfter(version, before).text, comments: 0 }
      : undefined;
  }
}
