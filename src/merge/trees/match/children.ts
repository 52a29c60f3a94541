import { align, edits, UNMATCHED } from '../../sequence/align';
import { longestIncreasing } from '../../sequence/increasing';
import type { Item } from '../model/items';
import { NONE } from '../model/nodes';
import type { SourceTree } from '../model/source-tree';
import { mix } from '../model/traits';
import { isBracketed, isWrapped, livesOnNearby } from './displacement';
import { clearPairs, LIKE_ELSEWHERE, LIKE_IN_PLACE, likeness, sharedWords } from './likeness';
import type { MatchContext } from './matching';

/** The least likeness of a member and its renamed self. */
const LIKE_RENAMED = 0.6;
/** With fewer words in common, a member under a new name may as well be a new member. */
const WORDS_RENAMED = 2;

/** In nodes. */
const SHORT_CODE = 24;
/** More siblings than this are items of a list, and no fields of a construct. */
const LONG_LIST = 32;

/** Matches the children of two partners: by name, then by equality, then by field, and last by likeness. */
export function matchChildren(context: MatchContext, old: number, fresh: number): void {
  const { before, after, forward, backward } = context.matching;
  const [oldItems, newItems] = [before.items(old), after.items(fresh)];
  const owners = (items: readonly Item[]): number[] => items.map(({ node }) => node);
  new Siblings(context, owners(oldItems), owners(newItems)).match();

  const isDescribed = ({ leading, trailing }: Item): boolean => leading.length + trailing.length > 0;
  if (oldItems.some(isDescribed)) {
    const described = new Map(newItems.filter(isDescribed).map((item) => [item.node, item]));
    for (const item of oldItems) matchAttached(context, item, described.get(forward[item.node]));
  }
  // A comment may have come to stand beside another item.
  const oldChildren = before.children(old);
  const comments = oldChildren.filter((child) => before.isComment(child));
  if (comments.length > 0) {
    const newComments = after.children(fresh).filter((child) => after.isComment(child));
    new Siblings(context, comments, newComments).matchUniqueEquals();
  }

  for (const child of oldChildren) {
    if (!before.isSeparator(child)) continue;
    const previous = forward[before.previousSibling(child)];
    const next = previous === NONE || after.parent(previous) !== fresh ? NONE : after.nextSibling(previous);
    if (next !== NONE && backward[next] === NONE && before.isSame(child, after, next))
      context.pair(child, next);
  }
}

/** Matches the comments and decorators of two partners. */
export function matchAttached(context: MatchContext, old: Item | undefined, fresh: Item | undefined): void {
  if (!old || !fresh) return;
  for (const part of ['leading', 'trailing'] as const) new Siblings(context, old[part], fresh[part]).match();
}

/** Two runs of siblings. Only those that have no partner yet take part. */
class Siblings {
  readonly #context: MatchContext;
  readonly #before: SourceTree;
  readonly #after: SourceTree;
  readonly #old: readonly number[];
  readonly #fresh: readonly number[];
  #nameCounts: Map<string | undefined, number> | undefined;
  /** Whether the two runs differ in one node alone, as they mostly do. */
  #hasOneGap = false;

  constructor(context: MatchContext, old: readonly number[], fresh: readonly number[]) {
    const { before, after, forward, backward } = context.matching;
    this.#context = context;
    this.#before = before;
    this.#after = after;
    this.#old = old.filter((node) => forward[node] === NONE);
    this.#fresh = fresh.filter((node) => backward[node] === NONE);
  }

  match(): void {
    if (this.#old.length === 0 || this.#fresh.length === 0) return;
    this.#matchSameEnds();
    if (this.#isDone()) return;
    this.#matchUnique((tree, node) => tree.name(node) && `${tree.type(node)} ${tree.name(node)?.identity}`);
    this.#matchEqualsInOrder();
    if (this.#isDone()) return;
    this.matchUniqueEquals();
    this.#matchUnique(
      (tree, node) => tree.name(node) && `${tree.type(node)} ${tree.name(node)?.text}`,
      (old, fresh) => !this.#hasNamesake(old) || this.#likeness(old, fresh) >= LIKE_IN_PLACE,
    );
    for (const [old, fresh] of this.#gaps()) {
      this.#matchOnlyOnes(old, fresh);
      this.#matchBodies(old, fresh);
      this.#matchAlike(old, fresh, LIKE_IN_PLACE);
    }
    this.#matchAlike(this.#old, this.#fresh, LIKE_ELSEWHERE);
    for (const [old, fresh] of this.#isDone() ? [] : this.#gaps()) this.#matchSameForm(old, fresh);
  }

  matchUniqueEquals(): void {
    this.#matchUnique(
      (tree, node) => (tree.isNamed(node) ? mix(tree.shape(node), tree.field(node)) : undefined),
      (old, fresh) => this.#before.isSame(old, this.#after, fresh),
    );
  }

  /** Most of a list is as it was, and that can be told without asking the profile for names. */
  #matchSameEnds(): void {
    const [old, fresh] = [this.#old, this.#fresh];
    const count = Math.min(old.length, fresh.length);
    const pairIfSame = (node: number, partner: number): boolean => {
      const isSame =
        this.#before.isSame(node, this.#after, partner) &&
        this.#before.field(node) === this.#after.field(partner);
      if (isSame) this.#context.pair(node, partner);
      return isSame;
    };
    let [start, end] = [0, 0];
    while (start < count && pairIfSame(old[start], fresh[start])) start++;
    while (start + end < count && pairIfSame(old[old.length - 1 - end], fresh[fresh.length - 1 - end])) end++;
    this.#hasOneGap = old.length === fresh.length && start + end + 1 === count;
  }

  #isDone(): boolean {
    const { forward, backward } = this.#context.matching;
    return (
      this.#old.every((node) => forward[node] !== NONE) ||
      this.#fresh.every((node) => backward[node] !== NONE)
    );
  }

  #unmatched(old: readonly number[], fresh: readonly number[]): [number[], number[]] {
    const { forward, backward } = this.#context.matching;
    return [old.filter((node) => forward[node] === NONE), fresh.filter((node) => backward[node] === NONE)];
  }

  /** Pairs nodes whose key no other unmatched node on either side has. */
  #matchUnique(
    keyOf: (tree: SourceTree, node: number) => string | number | undefined,
    accepts?: (old: number, fresh: number) => boolean,
  ): void {
    const [old, fresh] = this.#unmatched(this.#old, this.#fresh);
    if (old.length === 0 || fresh.length === 0) return;
    const index = (tree: SourceTree, nodes: number[]): Map<string | number, number> => {
      const byKey = new Map<string | number, number>();
      for (const node of nodes) {
        const key = keyOf(tree, node);
        if (key !== undefined) byKey.set(key, byKey.has(key) ? NONE : node);
      }
      return byKey;
    };
    const candidates = index(this.#after, fresh);
    for (const [key, node] of candidates.size > 0 ? index(this.#before, old) : []) {
      const partner = candidates.get(key) ?? NONE;
      if (node !== NONE && partner !== NONE && (accepts?.(node, partner) ?? true))
        this.#context.pair(node, partner);
    }
  }

  #hasNamesake(node: number): boolean {
    const nameOf = (each: number): string | undefined => this.#before.name(each)?.text;
    if (!this.#nameCounts) {
      this.#nameCounts = new Map();
      for (const name of this.#old.map(nameOf))
        this.#nameCounts.set(name, (this.#nameCounts.get(name) ?? 0) + 1);
    }
    return this.#nameCounts.get(nameOf(node)) !== 1;
  }

  #matchEqualsInOrder(): void {
    const { before, after, forward, backward } = this.#context.matching;
    const [rest, newRest] = this.#unmatched(this.#old, this.#fresh);
    const shapes = new Set(rest.map((node) => before.shape(node)));
    if (!newRest.some((node) => shapes.has(after.shape(node)))) return;
    const symbol = (tree: SourceTree, node: number, pair: number): number =>
      pair === NONE ? mix(tree.shape(node), tree.field(node)) : pair;
    const alignment = alignInPlace(
      new Int32Array(this.#old.map((node) => symbol(before, node, forward[node]))),
      new Int32Array(this.#fresh.map((node) => symbol(after, node, backward[node] === NONE ? NONE : node))),
    );
    this.#old.forEach((old, at) => {
      if (alignment[at] === UNMATCHED || forward[old] !== NONE) return;
      const fresh = this.#fresh[alignment[at]];
      if (backward[fresh] === NONE && before.isSame(old, after, fresh)) this.#context.pair(old, fresh);
    });
  }

  /** What faces each other between the pairs that kept their order. */
  #gaps(): [number[], number[]][] {
    const { forward } = this.#context.matching;
    if (this.#hasOneGap) return this.#isDone() ? [] : [this.#unmatched(this.#old, this.#fresh)];
    const places = new Map(this.#fresh.map((node, at) => [node, at]));
    const partners = this.#old.map((node) => places.get(forward[node]) ?? UNMATCHED);
    const alignment = new Int32Array(partners.length).fill(UNMATCHED);
    for (const at of longestIncreasing(partners)) alignment[at] = partners[at];
    return edits(alignment, this.#fresh.length)
      .map(({ from, to, newFrom, newTo }) =>
        this.#unmatched(this.#old.slice(from, to), this.#fresh.slice(newFrom, newTo)),
      )
      .filter(([old, fresh]) => old.length > 0 && fresh.length > 0);
  }

  /** A node that alone fills a field, or is all that its parent holds, needs no likeness to be recognised. */
  #matchOnlyOnes(old: readonly number[], fresh: readonly number[]): void {
    const [before, after] = [this.#before, this.#after];
    if (this.#old.length > LONG_LIST) return;
    const only = (tree: SourceTree, nodes: readonly number[], field: number): number => {
      const found = nodes.filter((node) => tree.isNamed(node) && tree.field(node) === field);
      return found.length === 1 ? found[0] : NONE;
    };
    for (const field of new Set(old.map((node) => before.field(node)))) {
      const [node, partner] = [only(before, this.#old, field), only(after, this.#fresh, field)];
      if (!old.includes(node) || !fresh.includes(partner) || before.type(node) !== after.type(partner))
        continue;
      if (field === 0 && (before.startsLine(node) || before.name(node)) && this.#old.length > 2) continue;
      const isRenamed = before.name(node)?.text !== after.name(partner)?.text;
      if (
        !(isRenamed && field === 0) &&
        !this.#isElsewhere(node, partner) &&
        !this.#hasLikerSibling(node, partner)
      )
        this.#context.pair(node, partner);
    }
  }

  /** Where a grammar has no fields, the one list in brackets that a construct has is known by its type. */
  #matchBodies(old: readonly number[], fresh: readonly number[]): void {
    if (this.#old.length > LONG_LIST) return;
    const [before, after] = [this.#before, this.#after];
    const [rest, newRest] = this.#unmatched(old, fresh);
    for (const node of rest) {
      if (!isBracketed(before, node) || isBracketed(before, before.parent(node)) || before.parent(node) === 0)
        continue;
      const [alike, newAlike] = [
        this.#old.filter((each) => before.type(each) === before.type(node)),
        this.#fresh.filter((each) => after.type(each) === before.type(node)),
      ];
      const isOnly = alike.length === 1 && newAlike.length === 1 && newRest.includes(newAlike[0]);
      if (isOnly && before.field(node) === after.field(newAlike[0]) && !this.#isElsewhere(node, newAlike[0]))
        this.#context.pair(node, newAlike[0]);
    }
  }

  #matchAlike(allOld: readonly number[], allFresh: readonly number[], least: number): void {
    const [before, after] = [this.#before, this.#after];
    const [old, fresh] = this.#unmatched(allOld, allFresh);
    if (old.length === 0 || fresh.length === 0) return;
    const score = (at: number, newAt: number): number => {
      const [node, partner] = [old[at], fresh[newAt]];
      if (!before.isNamed(node) || before.type(node) !== after.type(partner)) return 0;
      if (before.field(node) !== after.field(partner)) return 0;
      const value = this.#likeness(node, partner);
      if (value < least) return 0;
      if (before.name(node)?.text === after.name(partner)?.text) return value;
      const [oldWords, newWords] = this.#context.words;
      return value >= LIKE_RENAMED && sharedWords(oldWords.of(node), newWords.of(partner)) >= WORDS_RENAMED
        ? value
        : 0;
    };
    for (const [at, newAt] of clearPairs(old.length, fresh.length, score)) {
      if (!this.#isElsewhere(old[at], fresh[newAt])) this.#context.pair(old[at], fresh[newAt]);
    }
  }

  /** Short code has too few words for likeness. It is the same if it kept its place, its form and its first word. */
  #matchSameForm(old: readonly number[], fresh: readonly number[]): void {
    const [before, after] = [this.#before, this.#after];
    old.forEach((node, at) => {
      const [partner, size] = [fresh[at], before.size(node)];
      if (old.length !== fresh.length || size === 1 || size > SHORT_CODE || size !== after.size(partner))
        return;
      let keepsFirstWord: boolean | undefined;
      for (let step = 0; step < size; step++) {
        if (before.type(node + step) !== after.type(partner + step)) return;
        if (before.isWord(node + step)) keepsFirstWord ??= before.isSame(node + step, after, partner + step);
      }
      if (
        keepsFirstWord &&
        before.name(node)?.text === after.name(partner)?.text &&
        !this.#isElsewhere(node, partner)
      )
        this.#context.pair(node, partner);
    });
  }

  #likeness(old: number, fresh: number): number {
    const [oldWords, newWords] = this.#context.words;
    return likeness(oldWords.of(old), newWords.of(fresh));
  }

  #isElsewhere(old: number, fresh: number): boolean {
    return isWrapped(this.#context, old, fresh) || livesOnNearby(this.#context, old, fresh);
  }

  /** As when two operands were swapped, and edited too. */
  #hasLikerSibling(old: number, fresh: number): boolean {
    const [, rivals] = this.#unmatched([], this.#fresh);
    return rivals.some(
      (rival) =>
        rival !== fresh &&
        !this.#after.isToken(rival) &&
        this.#after.type(rival) === this.#before.type(old) &&
        this.#likeness(old, rival) > Math.max(LIKE_IN_PLACE, this.#likeness(old, fresh)),
    );
  }
}

/** Among repeated items, changes in place are the simplest reading, unless another explains more. */
function alignInPlace(before: Int32Array, after: Int32Array): Int32Array {
  const alignment = align(before, after);
  if (before.length !== after.length) return alignment;
  const inPlace = before.map((symbol, at) => (symbol === after[at] ? at : UNMATCHED));
  const matched = (partners: Int32Array): number =>
    partners.reduce((count, partner) => count + Number(partner !== UNMATCHED), 0);
  return matched(inPlace) >= matched(alignment) ? inPlace : alignment;
}
