import type { Place } from '../compile/place';
import type { Budget } from './budget';
import { capture, oldestSince } from './capture-list';
import { compareThreads } from './longest-match';
import { shelve, unshelve } from './shelf';
import { Thread } from './thread';
import { isDueBefore } from './thread-queue';
import type { Walker } from './walker';

/** Shelving pays only when an attempt has more threads than this. */
const FEW_THREADS = 8;

/**
 * A thread that waits in vain still affects the order of results, so it is kept, as in tree-sitter. Below this
 * level of a pattern it is not: one for each level would make deep patterns take quartic time.
 */
const DEEPEST_VAIN_WAIT = 6;

/** What the attempts of one search share. */
export interface SearchContext {
  readonly walker: Walker;
  readonly budget: Budget;
  /** Captures that end at or before this index are not for `captures()` to report. */
  readonly reportsFrom: number;
  readonly mayShelve: boolean;
  /** Set when a match is complete or has become certain. */
  hasNews: boolean;
  /** A list that no attempt uses. Attempts trade theirs for it, since a new list for each step is most of the garbage. */
  spare: Thread[];
  finish(thread: Thread): void;
}

/** The threads of one pattern whose roots lie at one depth on the current path. Their order orders the matches. */
export class Attempt {
  declare readonly depth: number;
  declare readonly pattern: number;
  declare threads: Thread[];
  /** Threads have changed since they were last compared. */
  declare isUnsettled: boolean;
  declare private hasShelves: boolean;

  constructor(depth: number, first: Place) {
    this.depth = depth;
    this.pattern = first.step.pattern;
    this.threads = [new Thread(first, null, null, null)];
    this.isUnsettled = true;
    this.hasShelves = false;
  }

  comesAfter(depth: number, pattern: number): boolean {
    return this.depth === depth ? this.pattern > pattern : this.depth > depth;
  }

  begin(place: Place): void {
    if (this.threads.at(-1)?.place.step === place.step) return;
    this.threads.push(new Thread(place, null, null, null));
    this.isUnsettled = true;
  }

  /** Offers the walker's node to each thread. */
  advance(context: SearchContext): void {
    const { walker } = context;
    const level = walker.depth - this.depth;
    if (this.hasShelves) this.wakeForNode(walker, level);
    const { threads } = this;
    let survivors: Thread[] | undefined;
    for (let at = 0; at < threads.length; at++) {
      const thread = threads[at];
      const { place } = thread;
      const isOffered = place.step.depth === level;
      const takes = isOffered && walker.satisfies(place.step);
      const stays = !isOffered || ((!takes || staysBehind(place, walker)) && walker.mayBePassed(place));
      if (takes || !stays) survivors ??= refill(context.spare, threads, at);
      if (survivors === undefined) continue;
      if (takes) take(thread, survivors, context);
      if (stays) survivors.push(thread);
    }
    context.budget.spend(threads.length);
    if (survivors === undefined) return;
    context.budget.requireRoomFor(survivors.length);
    this.threads = survivors;
    context.spare = threads;
    this.isUnsettled = true;
  }

  /** Drops the threads that longer ones make needless, and finishes those that nothing can outgrow. */
  settle(context: SearchContext): void {
    const { threads } = this;
    if (threads.length === 1) threads[0].isRivalled = false;
    else compareThreads(threads, context.budget);
    let kept = 0;
    let holdsBackMatch = false;
    for (const thread of threads) {
      if (thread.isDropped) continue;
      if (thread.place.isEnd && !thread.isRivalled) context.finish(thread);
      else {
        threads[kept++] = thread;
        holdsBackMatch ||= thread.place.isEnd;
      }
    }
    // The rival that holds a match back may be one of those just removed.
    this.isUnsettled = holdsBackMatch && kept < threads.length;
    while (threads.length > kept) threads.pop();
    if (kept > FEW_THREADS && context.mayShelve) {
      this.threads = shelve(threads);
      this.hasShelves = true;
    }
  }

  /** The walker is leaving its node: ends the threads that wait for something inside it. Tells if any did. */
  leave(context: SearchContext): boolean {
    const { depth } = context.walker;
    const level = depth - this.depth;
    const endsMatches = level < 0 || depth === 0;
    if (this.hasShelves) this.wakeForLeaving(level, endsMatches);
    const { threads } = this;
    let kept = 0;
    for (const thread of threads) {
      if (!isOver(thread.place, level, endsMatches)) threads[kept++] = thread;
      else if (thread.place.isEnd) context.finish(thread);
    }
    if (kept === threads.length) return false;
    while (threads.length > kept) threads.pop();
    this.isUnsettled = true;
    return true;
  }

  /** The thread whose unreported capture is due first. */
  firstDue(): Thread | undefined {
    let first: Thread | undefined;
    for (const thread of this.threads) {
      const shelved = thread.standsFor?.queue.first;
      if (shelved && isDueBefore(shelved, first)) first = shelved;
      if (isDueBefore(thread, first)) first = thread;
    }
    return first;
  }

  private wakeForNode(walker: Walker, level: number): void {
    this.threads = unshelve(
      this.threads,
      ({ place }) =>
        place.step.depth === level && (walker.satisfies(place.step) || !walker.mayBePassed(place)),
    );
  }

  private wakeForLeaving(level: number, endsMatches: boolean): void {
    this.threads = unshelve(this.threads, ({ place }) => isOver(place, level, endsMatches));
  }
}

function staysBehind({ step, leavesThreadBehind }: Place, walker: Walker): boolean {
  return leavesThreadBehind && (step.depth <= DEEPEST_VAIN_WAIT || walker.hasLaterSiblingLike(step));
}

function isOver(place: Place, level: number, endsMatches: boolean): boolean {
  return place.isEnd ? endsMatches : place.step.depth > level;
}

/** Adds the threads that go on from `thread` once it has taken the walker's node. */
function take(thread: Thread, into: Thread[], context: SearchContext): void {
  const { walker } = context;
  const { place, origin } = thread;
  let { captures } = thread;
  if (place.skippedRoot) captures = capture(captures, place.skippedRoot.captures, walker.parent, walker.flat);
  captures = capture(captures, place.step.captures, walker.node, walker.flat);
  const unreported = thread.unreported ?? oldestSince(captures, thread.captures, context.reportsFrom);
  context.hasNews ||= place.leadsToCertainty;
  for (const next of place.next) {
    if (next.followsLastOnly && walker.hasLaterNamedSibling()) continue;
    into.push(new Thread(next, captures, unreported, origin));
  }
}

/** Makes `list` hold the first `count` of `threads`. Popping keeps its room, where setting its length would not. */
function refill(list: Thread[], threads: readonly Thread[], count: number): Thread[] {
  while (list.length > 0) list.pop();
  for (let at = 0; at < count; at++) list.push(threads[at]);
  return list;
}
