import type { Tree } from '../../tree/tree';
import type { PatternPredicates } from '../compile/predicates';
import type { Step } from '../compile/step';
import type { QueryCapture, QueryMatch } from '../types';
import type { Budget } from './budget';
import { type Captured, captureAfter } from './capture-list';
import { CaptureResult, MatchedCapture, MatchResult } from './results';
import type { Collector, Search } from './search';
import { passesTests } from './text-tests';
import type { Thread } from './thread';
import { isDueBefore, ThreadQueue } from './thread-queue';

/** Gathers the matches that pass their predicates, in the order in which they were completed. */
export class MatchCollector implements Collector {
  readonly matches: QueryMatch[] = [];
  readonly #tree: Tree;
  readonly #patterns: readonly PatternPredicates[];
  readonly #budget: Budget;
  /** Each match takes a slice, for the reason that results are not made by literals. */
  readonly #scratch: QueryCapture[] = [];

  constructor(tree: Tree, patterns: readonly PatternPredicates[], budget: Budget) {
    this.#budget = budget;
    this.#tree = tree;
    this.#patterns = patterns;
  }

  finish(thread: Thread): void {
    const patternIndex = thread.place.step.pattern;
    if (!passes(thread, this.#tree, this.#patterns[patternIndex])) return;
    const length = thread.captures?.length ?? 0;
    const captures = this.#scratch;
    while (captures.length < length) captures.push(undefined as never);
    for (let one = thread.captures; one !== null; one = one.previous) {
      captures[one.length - 1] = new MatchedCapture(patternIndex, one.name, this.#tree.nodeAt(one.node));
    }
    this.#add(patternIndex, length);
  }

  finishSingle({ pattern: patternIndex, captures: names }: Step, node: number): boolean {
    if (names.length !== 1 || this.#patterns[patternIndex].isFiltered) return false;
    this.#scratch[0] = new MatchedCapture(patternIndex, names[0], this.#tree.nodeAt(node));
    this.#add(patternIndex, 1);
    return true;
  }

  catchUp(): void {}

  #add(patternIndex: number, length: number): void {
    this.#budget.keep(length);
    const { properties } = this.#patterns[patternIndex];
    this.matches.push(new MatchResult(patternIndex, this.#scratch.slice(0, length), properties));
  }
}

/**
 * Gathers the captures in document order. Each is handed out as soon as no unfinished match has an earlier one,
 * and that timing decides the order of captures that start at the same index.
 */
export class CaptureCollector implements Collector {
  readonly captures: QueryCapture[] = [];
  readonly #tree: Tree;
  readonly #patterns: readonly PatternPredicates[];
  readonly #search: Search;
  readonly #arePromisesKept: () => boolean;
  readonly #finished = new ThreadQueue<Thread>();

  constructor(
    tree: Tree,
    patterns: readonly PatternPredicates[],
    search: Search,
    arePromisesKept: () => boolean,
  ) {
    this.#tree = tree;
    this.#patterns = patterns;
    this.#search = search;
    this.#arePromisesKept = arePromisesKept;
  }

  finish(thread: Thread): void {
    if (thread.unreported === null || !this.#passes(thread)) return;
    this.#finished.add(thread);
    this.#search.budget.requireRoomFor(this.#finished.size);
  }

  finishSingle({ pattern, captures: names }: Step, node: number, isAlone: boolean): boolean {
    if (!isAlone || names.length !== 1 || this.#patterns[pattern].isFiltered || this.#finished.first)
      return false;
    if (this.#tree.flat.end(node) > this.#search.reportsFrom) this.#add(pattern, names[0], node);
    return true;
  }

  catchUp(): void {
    const search = this.#search;
    const finished = this.#finished;
    for (;;) {
      const unfinished = search.firstDue();
      for (let next = finished.first; next && isDueBefore(next, unfinished); next = finished.first) {
        this.#report(next, (next.unreported as Captured).start < search.range.to);
        finished.reorderFirst();
      }
      if (!unfinished?.place.step.isCertain || unfinished.place.step.isAnchored) return;
      if (!unfinished.place.isEnd && !this.#arePromisesKept()) return;
      this.#report(unfinished, this.#passes(unfinished));
      search.noteReported(unfinished);
    }
  }

  #report(thread: Thread, isWanted: boolean): void {
    let next = thread.unreported;
    if (next && isWanted) this.#add(thread.place.step.pattern, next.name, next.node);
    do next = captureAfter(thread.captures as Captured, next as Captured);
    while (next !== null && next.end <= this.#search.reportsFrom);
    thread.unreported = next;
    this.#search.budget.spend(1);
  }

  #add(patternIndex: number, name: string, node: number): void {
    this.#search.budget.keep(1);
    const { properties } = this.#patterns[patternIndex];
    this.captures.push(new CaptureResult(patternIndex, name, this.#tree.nodeAt(node), properties));
  }

  #passes(thread: Thread): boolean {
    return passes(thread, this.#tree, this.#patterns[thread.place.step.pattern]);
  }
}

function passes(thread: Thread, tree: Tree, pattern: PatternPredicates): boolean {
  return !pattern.isFiltered || passesTests(thread.captures, tree.flat.source.text, pattern);
}
