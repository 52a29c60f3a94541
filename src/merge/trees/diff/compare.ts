import type { ChangeKind } from '../../change';
import { type Stretch, UNMATCHED, unmatchedStretches } from '../../sequence/align';
import { longestIncreasing } from '../../sequence/increasing';
import type { Matching } from '../match/matching';
import { NONE } from '../model/nodes';
import type { SourceTree } from '../model/source-tree';
import type { FoundChange, Span } from './change-list';
import { Leftovers, spanOver } from './leftovers';
import type { ShallowMatcher } from './shallow-matcher';

/** Turns a matching into changes. It compares text, not hashes, so that nothing that differs is passed over. */
export function findChanges(matcher: ShallowMatcher): FoundChange[] {
  return new Comparison(matcher).run();
}

class Comparison {
  readonly #matcher: ShallowMatcher;
  readonly #matching: Matching;
  readonly #changes: FoundChange[] = [];
  /** Nodes of the new version to compare with their partners. In one that moved, other indentation is no change. */
  readonly #pending: { node: number; hasMoved: boolean }[] = [{ node: 0, hasMoved: false }];
  /** The keys of renamed members, in each version. The rename says all there is to say about them. */
  readonly #oldKeys = new Set<number>();
  readonly #newKeys = new Set<number>();

  constructor(matcher: ShallowMatcher) {
    this.#matcher = matcher;
    this.#matching = matcher.matching;
  }

  run(): FoundChange[] {
    const { before, after, backward } = this.#matching;
    for (let next = this.#pending.pop(); next; next = this.#pending.pop()) {
      const { node, hasMoved } = next;
      const old = backward[node];
      if (this.#newKeys.has(node) && this.#oldKeys.has(old)) continue;
      if (before.textOf(old) === after.textOf(node)) continue;
      if (isWhole(before, old) || isWhole(after, node) || this.#matcher.isTooDeep(old))
        this.#compareWhole(old, node, hasMoved);
      else {
        this.#noteRename(old, node);
        this.#compareChildren(old, node, hasMoved);
      }
    }
    return this.#changes;
  }

  #add(
    kind: ChangeKind,
    before: Span | undefined,
    after: Span | undefined,
    position = after?.start ?? 0,
  ): void {
    this.#changes.push({ kind, before, after, position });
  }

  #compareWhole(old: number, node: number, hasMoved: boolean): void {
    const { before, after } = this.#matching;
    const isComment = after.isComment(node);
    const plain = (text: string): string => text.replace(isComment ? /\r?\n[ \t]*/g : /\r\n/g, '\n');
    const isLayout = plain(before.textOf(old)) === plain(after.textOf(node));
    if (isLayout && hasMoved) return;
    this.#add(
      isLayout ? 'formatting' : isComment ? 'comment' : 'changed',
      spanOver(before, [old]),
      spanOver(after, [node]),
    );
  }

  #noteRename(old: number, node: number): void {
    const { before, after } = this.#matching;
    const [oldName, newName] = [before.name(old), after.name(node)];
    if (!oldName || !newName || oldName.text === newName.text || after.property(node, 'label') === '') return;
    const [oldKeys, newKeys] = [keysOf(before, old), keysOf(after, node)];
    if (newKeys.every((key) => this.#newKeys.has(key))) return;
    // A name that became something else, or came from it, is part of a larger change.
    const { forward, backward } = this.#matching;
    if (
      !staysWithin(before, oldKeys, forward, after, newKeys) ||
      !staysWithin(after, newKeys, backward, before, oldKeys)
    )
      return;
    for (const key of oldKeys) this.#oldKeys.add(key);
    for (const key of newKeys) this.#newKeys.add(key);
    const over = (tree: SourceTree, keys: number[]): Span => ({
      start: tree.start(keys[0]),
      end: tree.end(keys[keys.length - 1]),
      subject: keys[0],
    });
    this.#add('renamed', over(before, oldKeys), over(after, newKeys));
  }

  #compareChildren(old: number, node: number, hasMoved: boolean): void {
    const { before, after, forward } = this.#matching;
    const [oldChildren, children] = [before.children(old), after.children(node)];
    const alignment = keptInOrder(before, oldChildren, children, forward);
    alignment.forEach((place, at) => {
      if (place === UNMATCHED) return;
      this.#pending.push({ node: children[place], hasMoved });
      if (at > 0 && place > 0 && alignment[at - 1] === place - 1)
        this.#compareGaps(oldChildren[at], children[place], hasMoved);
    });

    const whole = { from: 0, to: oldChildren.length, newFrom: 0, newTo: children.length };
    const stretches = unmatchedStretches(alignment, whole).map(({ from, to, newFrom, newTo }: Stretch) => ({
      old: oldChildren.slice(from, to),
      now: children.slice(newFrom, newTo),
      position: newFrom > 0 ? after.end(children[newFrom - 1]) : after.start(node),
    }));
    const isItem = (tree: SourceTree) => (child: number) =>
      !tree.isSeparator(child) && !tree.isComment(child);
    const itemsChanged = stretches.some(
      (each) => each.old.some(isItem(before)) || each.now.some(isItem(after)),
    );
    for (const { old, now, position } of stretches) this.#compareStretch(old, now, position, itemsChanged);
  }

  #compareGaps(old: number, node: number, hasMoved: boolean): void {
    const { before, after } = this.#matching;
    const [oldGap, gap] = [before.gapBefore(old), after.gapBefore(node)];
    const unindented = (text: string): string => text.replace(/\n[ \t]*/g, '\n');
    if (oldGap === gap || (hasMoved && unindented(oldGap) === unindented(gap))) return;
    const gapOf = (tree: SourceTree, child: number, text: string): Span => ({
      start: tree.start(child) - text.length,
      end: tree.start(child),
      subject: tree.parent(child),
    });
    this.#add('formatting', gapOf(before, old, oldGap), gapOf(after, node, gap));
  }

  /** What lies between two children that stayed. Where `itemsChanged`, separators are part of those changes. */
  #compareStretch(oldNodes: number[], newNodes: number[], position: number, itemsChanged: boolean): void {
    const { before, after, forward, backward } = this.#matching;
    const old = new Leftovers(before, oldNodes, forward, this.#oldKeys, { tree: after, nodes: newNodes });
    const now = new Leftovers(after, newNodes, backward, this.#newKeys, { tree: before, nodes: oldNodes });

    const survivors = now.survivors();
    for (const node of survivors) this.#pending.push({ node, hasMoved: true });
    for (const { node, run } of now.moves(survivors)) {
      const origin = spanOver(
        before,
        run.map((each) => backward[each]),
        backward[node],
      );
      this.#add(after.isComment(node) ? 'comment' : 'moved', origin, spanOver(after, run, node));
    }
    for (const span of old.members) this.#add('removed', span, undefined, position);
    for (const span of now.members) this.#add('added', undefined, span);
    this.#addRuns(old.code, now.code, position, 'changed');
    this.#addRuns(old.comments, now.comments, position, 'comment');
    if (itemsChanged) return;
    const isOptional = [old, now].every((each) => each.hasOnlyTrailingCommas);
    this.#addRuns(old.separators, now.separators, position, isOptional ? 'formatting' : 'changed');
  }

  /** Pairs the runs of the two versions in turn. Code that has no counterpart was added or removed. */
  #addRuns(old: readonly Span[], now: readonly Span[], position: number, kind: ChangeKind): void {
    for (let at = 0; at < Math.max(old.length, now.length); at++) {
      const lone = old[at] ? 'removed' : 'added';
      const isLone = kind === 'changed' && !(old[at] && now[at]);
      this.#add(isLone ? lone : kind, old[at], now[at], now[at]?.start ?? position);
    }
  }
}

/** For each old child, the index of the new child that it became, unless it changed places. */
function keptInOrder(before: SourceTree, old: number[], now: number[], forward: Int32Array): Int32Array {
  const places = new Map(now.map((child, at) => [child, at]));
  const partners = old.map((child) => places.get(forward[child]) ?? UNMATCHED);
  const alignment = new Int32Array(old.length).fill(UNMATCHED);
  // Separators and comments go with the items, so they have no say in which of those moved.
  const isMinor = (at: number): boolean => before.isSeparator(old[at]) || before.isComment(old[at]);
  for (const at of longestIncreasing(partners.map((place, at) => (isMinor(at) ? UNMATCHED : place))))
    alignment[at] = partners[at];
  const whole = { from: 0, to: old.length, newFrom: 0, newTo: now.length };
  for (const { from, to, newFrom, newTo } of unmatchedStretches(alignment, whole)) {
    const within = partners
      .slice(from, to)
      .map((place) => (place >= newFrom && place < newTo ? place : UNMATCHED));
    for (const at of longestIncreasing(within)) alignment[from + at] = within[at];
  }
  return alignment;
}

/** A string is compared whole, since its white space is content. */
function isWhole(tree: SourceTree, node: number): boolean {
  return tree.isToken(node) || tree.isLiteral(node);
}

/** Whether all the partners of some nodes, and of what is in them, are in some nodes of the other version. */
function staysWithin(
  tree: SourceTree,
  nodes: number[],
  partners: Int32Array,
  other: SourceTree,
  others: number[],
): boolean {
  return nodes.every((node) =>
    partners
      .subarray(node, tree.after(node))
      .every((partner) => partner === NONE || others.some((each) => other.contains(each, partner))),
  );
}

function keysOf(tree: SourceTree, member: number): number[] {
  return [...(tree.roles.describe(member)?.keys ?? [])].sort((a, b) => a - b);
}
