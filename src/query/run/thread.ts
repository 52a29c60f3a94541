import type { Place } from '../compile/place';
import type { Captured } from './capture-list';
import { ThreadQueue } from './thread-queue';

/** One way of matching a pattern, followed so far. */
export class Thread {
  declare readonly place: Place;
  declare readonly captures: Captured | null;
  /** The first capture that `captures()` has not handed out. */
  declare unreported: Captured | null;
  /** Breaks ties in a `ThreadQueue`. */
  declare turn: number;
  declare isDropped: boolean;
  /** Another thread has all of its captures, and may yet give a longer match. */
  declare isRivalled: boolean;
  /** It has a rival that does not share its very list. */
  declare isCovered: boolean;
  /** The shelved threads that do whatever this one does. */
  declare standsFor: Shelf | null;
  /** Set if it, or a thread that it comes from, was shelved. Two origins on one shelf are never rivals. */
  declare origin: { readonly shelf: Shelf } | null;

  constructor(
    place: Place,
    captures: Captured | null,
    unreported: Captured | null,
    origin: Thread['origin'],
  ) {
    this.place = place;
    this.captures = captures;
    this.unreported = unreported;
    this.turn = 0;
    this.isDropped = false;
    this.isRivalled = false;
    this.isCovered = false;
    this.standsFor = null;
    this.origin = origin;
  }
}

/**
 * Threads set aside so that a wide node costs linear time. In `(array (number) @n "]")` each number leaves a
 * thread waiting for the bracket. They all fare alike, so only the newest is tried against each sibling; the
 * others rest here, and return to their place just before it when anything happens to it.
 */
export class Shelf {
  readonly threads: Thread[] = [];
  readonly queue = new ThreadQueue<Thread>();
}
