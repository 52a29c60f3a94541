import { startDeadline } from '../../parser/limits';
import { type FlatTree, NO_NODE } from '../../tree/flat-tree';
import { ERROR_TYPE_ID } from '../../tree/node-types';
import { KIND_MASK } from '../../tree/records';
import type { Place } from '../compile/place';
import type { Step } from '../compile/step';
import { mostCaptures, type RunLimits } from '../limits';
import type { QueryOptions } from '../types';
import { Attempt, type SearchContext } from './attempt';
import { Budget } from './budget';
import { capture, oldestSince } from './capture-list';
import { countOption, Span } from './span';
import type { KindStarters, Starter, Starters } from './starters';
import { Thread } from './thread';
import { isDueBefore } from './thread-queue';
import { Walker } from './walker';

/** Turns what a search finds into results. */
export interface Collector {
  /** Takes each complete match, in order. */
  finish(thread: Thread): void;
  /** Takes a match of this one node, and says so, unless it needs a thread. `isAlone`: no other is under way. */
  finishSingle(step: Step, node: number, isAlone: boolean): boolean;
  /** Called when a match has become complete or certain, and at the end. */
  catchUp(): void;
}

/** One walk over a subtree, which tries all the patterns of a query at once. */
export class Search implements SearchContext {
  readonly walker: Walker;
  readonly budget: Budget;
  readonly range: Span;
  readonly reportsFrom: number;
  readonly mayShelve: boolean;
  hasNews = false;
  spare: Thread[] = [];
  hasExceededMatchLimit = false;
  readonly #bounds: Span;
  readonly #isUnbounded: boolean;
  readonly #maxStartDepth: number;
  readonly #matchLimit: number;
  readonly #starters: Starters;
  readonly #startersByKind: readonly KindStarters[];
  /** Ordered by depth, then by pattern. Those far above the walker are left alone, which keeps deep trees cheap. */
  readonly #attempts: Attempt[] = [];
  #firstUnsettled = 0;
  /** The instant matches at the walker's node, which finish in their turn among the attempts. */
  readonly #instants: Place[] = [];
  #instantCount = 0;
  /** For each attempt: the thread due first in it and all before it, and the index of that thread's attempt. */
  readonly #due: { thread: Thread | undefined; attempt: number; holders: number }[] = [];
  #dueKnown = 0;
  /** No pattern starts between the walker's node and this one. */
  #nextStart = 0;
  #collector: Collector | undefined;

  constructor(flat: FlatTree, root: number, starters: Starters, options: QueryOptions, limits: RunLimits) {
    const checkTime = startDeadline(limits, 'The query');
    this.walker = new Walker(flat, root);
    this.budget = new Budget(mostCaptures(limits, flat.after(root) - root), () => {
      checkTime();
      return Boolean(options.progressCallback?.({ currentOffset: flat.start(this.walker.node) }));
    });
    this.range = new Span(flat.source, options, '');
    this.reportsFrom = this.range.from;
    this.#bounds = new Span(flat.source, options, 'Containing');
    this.#maxStartDepth = countOption(options, 'maxStartDepth') ?? Infinity;
    this.#matchLimit = countOption(options, 'matchLimit') || Infinity;
    this.mayShelve = this.#matchLimit === Infinity;
    this.#isUnbounded = [this.range, this.#bounds].every(({ from, to }) => from === 0 && to === Infinity);
    this.#starters = starters;
    this.#startersByKind = starters.forKinds(flat.kinds);
  }

  run(collector: Collector): void {
    this.#collector = collector;
    const { walker, budget } = this;
    const { flat } = walker;
    for (let isEntering = true; !budget.isCancelled; ) {
      if (isEntering) {
        const descends = this.#enter();
        if (this.hasNews) this.#tellNews();
        budget.spend(1);
        if (descends) {
          walker.toFirstChild();
          if (!this.#isUnbounded) this.#skipToRange();
          continue;
        }
      }
      if (this.#attempts.length > 0) this.#leave();
      if (walker.depth === 0) break;
      if (this.hasNews) this.#tellNews();
      isEntering = walker.hasLaterSibling() && (this.#isUnbounded || !this.#isPastRange());
      if (isEntering) walker.toSibling(flat.after(walker.node));
      else walker.toParent();
    }
    this.#attempts.length = 0;
    this.#tellNews();
  }

  finish(thread: Thread): void {
    this.hasNews = true;
    this.#collector?.finish(thread);
  }

  /** The unfinished thread whose unreported capture is due first. */
  firstDue(): Thread | undefined {
    const attempts = this.#attempts;
    if (attempts.length === 0) return undefined;
    const due = this.#due;
    for (; this.#dueKnown < attempts.length; this.#dueKnown++) {
      const at = this.#dueKnown;
      const before = at > 0 ? due[at - 1] : undefined;
      const thread = attempts[at].firstDue();
      const isFirst = thread !== undefined && isDueBefore(thread, before?.thread);
      const holders = this.mayShelve ? 0 : attempts[at].threads.filter((one) => one.captures).length;
      due[at] = {
        thread: isFirst ? thread : before?.thread,
        attempt: isFirst || !before ? at : before.attempt,
        holders: holders + (before?.holders ?? 0),
      };
    }
    return due[attempts.length - 1].thread;
  }

  /** The thread that `firstDue` gave has moved on to its next capture. */
  noteReported(thread: Thread): void {
    const queue = thread.origin?.shelf.queue;
    if (queue?.first === thread) queue.reorderFirst();
    this.#noteChange(this.#due[this.#attempts.length - 1].attempt);
  }

  #tellNews(): void {
    this.hasNews = false;
    this.#collector?.catchUp();
  }

  /** Works on the walker's node, and tells whether to visit its children. */
  #enter(): boolean {
    const { flat, node, depth } = this.walker;
    const hasChildren = flat.after(node) > node + 1;
    let isInRange = true;
    if (this.#isUnbounded) {
      this.#visit(true, true);
      if (hasChildren && this.#attempts.length === 0 && !this.#mayStartBelow(node)) return false;
    } else {
      const start = flat.start(node);
      const end = flat.end(node);
      const isParentInRange = this.#isParentInRange();
      isInRange = isParentInRange && this.range.overlaps(start, end);
      if (this.#bounds.contains(start, end)) this.#visit(isInRange, isParentInRange);
      if (!this.#bounds.overlaps(start, end)) return false;
    }
    return hasChildren && ((isInRange && depth < this.#maxStartDepth) || this.#isAwaitedBelow(depth));
  }

  #visit(isInRange: boolean, isParentInRange: boolean): void {
    const { walker } = this;
    const { flat, depth } = walker;
    const { instant, others } = this.#startersByKind[flat.tag(walker.node) & KIND_MASK];
    for (let at = 0; at < others.length; at++) {
      const starter = others[at];
      const { place, level, neededChild } = starter;
      if (!this.#mayStart(starter, isInRange, isParentInRange)) continue;
      if (neededChild !== undefined && this.#isUnbounded && !walker.hasChildLike(neededChild)) continue;
      this.#begin(depth - level, place);
    }
    for (let at = 0; at < instant.length; at++) {
      const { place } = instant[at];
      if (!this.#mayStart(instant[at], isInRange, isParentInRange) || !walker.satisfies(place.step)) continue;
      if (this.#attempts.length > 0) this.#instants[this.#instantCount++] = place;
      else this.#finishInstant(place);
    }
    if (this.#attempts.length > 0) this.#advance();
  }

  /** Reading records in a row is far cheaper than walking them, and none is read twice. */
  #mayStartBelow(node: number): boolean {
    const { flat } = this.walker;
    const end = flat.after(node);
    const from = Math.max(this.#nextStart, node + 1);
    let next = from;
    while (next < end && this.#startersByKind[flat.tag(next) & KIND_MASK].isEmpty) next++;
    this.#nextStart = next;
    this.budget.spend(next - from);
    return next < end;
  }

  #mayStart(
    { place, isRooted, level, limitedLevel }: Starter,
    isInRange: boolean,
    isParentInRange: boolean,
  ): boolean {
    const { walker } = this;
    const { field } = place.step;
    return (
      (isRooted ? isInRange : isParentInRange && !this.#isInsideError()) &&
      (field === undefined || walker.isInField(field)) &&
      walker.depth >= level &&
      walker.depth - limitedLevel <= this.#maxStartDepth
    );
  }

  #finishInstant({ step, next }: Place): void {
    if (this.#collector?.finishSingle(step, this.walker.node, this.#attempts.length === 0)) return;
    const captures = capture(null, step.captures, this.walker.node, this.walker.flat);
    this.finish(new Thread(next[0], captures, oldestSince(captures, null, this.reportsFrom), null));
  }

  #begin(depth: number, place: Place): void {
    const attempts = this.#attempts;
    const { pattern } = place.step;
    let at = attempts.length;
    while (at > 0 && attempts[at - 1].comesAfter(depth, pattern)) at--;
    if (at > 0 && attempts[at - 1].depth === depth && attempts[at - 1].pattern === pattern)
      attempts[at - 1].begin(place);
    else if (at === attempts.length) attempts.push(new Attempt(depth, place));
    else attempts.splice(at, 0, new Attempt(depth, place));
  }

  #advance(): void {
    const attempts = this.#attempts;
    let kept = Math.min(this.#firstUnsettled, this.#firstWithinReach(this.walker.depth));
    let firstUnsettled = -1;
    const instants = this.#instants;
    let instant = 0;
    for (let at = kept; at < attempts.length; at++) {
      const attempt = attempts[at];
      while (
        instant < this.#instantCount &&
        attempt.comesAfter(this.walker.depth, instants[instant].step.pattern)
      ) {
        this.#finishInstant(instants[instant++]);
      }
      attempt.advance(this);
      if (attempt.isUnsettled) {
        attempt.settle(this);
        this.#noteChange(kept);
      }
      if (attempt.threads.length === 0) continue;
      if (attempt.isUnsettled && firstUnsettled < 0) firstUnsettled = kept;
      attempts[kept++] = attempt;
    }
    while (attempts.length > kept) attempts.pop();
    while (instant < this.#instantCount) this.#finishInstant(instants[instant++]);
    this.#instantCount = 0;
    this.#firstUnsettled = firstUnsettled < 0 ? kept : firstUnsettled;
    if (!this.mayShelve) this.#enforceMatchLimit();
  }

  #leave(): void {
    const attempts = this.#attempts;
    let kept = this.#firstWithinReach(this.walker.depth);
    for (let at = kept; at < attempts.length; at++) {
      const attempt = attempts[at];
      if (attempt.leave(this)) {
        this.#noteChange(kept);
        this.#firstUnsettled = Math.min(this.#firstUnsettled, kept);
      }
      if (attempt.threads.length > 0) attempts[kept++] = attempt;
    }
    while (attempts.length > kept) attempts.pop();
  }

  #enforceMatchLimit(): void {
    for (let victim = this.firstDue(); victim; victim = this.firstDue()) {
      const { attempt: at, holders } = this.#due[this.#attempts.length - 1];
      if (holders <= this.#matchLimit) return;
      const attempt = this.#attempts[at];
      attempt.threads.splice(attempt.threads.indexOf(victim), 1);
      attempt.isUnsettled = true;
      this.hasExceededMatchLimit = true;
      this.#noteChange(at);
      this.#firstUnsettled = Math.min(this.#firstUnsettled, at);
    }
  }

  #noteChange(attempt: number): void {
    if (attempt < this.#dueKnown) this.#dueKnown = attempt;
  }

  /** The first attempt that can have a step at this depth or below. */
  #firstWithinReach(depth: number): number {
    const attempts = this.#attempts;
    const highest = depth - this.#starters.reach;
    let at = attempts.length;
    while (at > 0 && attempts[at - 1].depth >= highest) at--;
    return at;
  }

  #isAwaitedBelow(depth: number): boolean {
    return this.#attempts
      .slice(this.#firstWithinReach(depth))
      .some((attempt) =>
        attempt.threads.some(({ place }) => !place.isEnd && attempt.depth + place.step.depth > depth),
      );
  }

  #isInsideError(): boolean {
    const { walker } = this;
    return walker.depth > 0 && walker.flat.kind(walker.parent).typeId === ERROR_TYPE_ID;
  }

  #isParentInRange(): boolean {
    const { walker } = this;
    const { flat } = walker;
    return walker.depth === 0 || this.range.overlaps(flat.start(walker.parent), flat.end(walker.parent));
  }

  /** With nothing under way, siblings outside the range cannot matter, unless a pattern may start at them. */
  #maySkipSiblings(): boolean {
    return this.#attempts.length === 0 && this.#starters.areRooted;
  }

  #skipToRange(): void {
    const { flat, parent } = this.walker;
    const from = Math.max(this.#bounds.from, this.#maySkipSiblings() ? this.range.from : 0);
    if (from <= flat.start(parent)) return;
    const first = flat.firstChildWhere(parent, (child) => flat.end(child) >= from);
    if (first !== NO_NODE) this.walker.toSibling(first);
  }

  #isPastRange(): boolean {
    const { flat, node } = this.walker;
    return this.#maySkipSiblings() && flat.start(node) > Math.min(this.range.to, this.#bounds.to);
  }
}
