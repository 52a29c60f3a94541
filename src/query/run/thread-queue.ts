import type { Place } from '../compile/place';
import type { Captured } from './capture-list';

/** What the queue needs of a thread. */
interface Queued {
  readonly place: Place;
  readonly unreported: Captured | null;
  turn: number;
}

/** Threads with unreported captures, as a binary heap. Of equals, the one added first comes first. */
export class ThreadQueue<Thread extends Queued> {
  readonly #heap: Thread[] = [];
  #turns = 0;

  get first(): Thread | undefined {
    return this.#heap.length > 0 ? this.#heap[0] : undefined;
  }

  get size(): number {
    return this.#heap.length;
  }

  add(thread: Thread): void {
    if (thread.unreported === null) return;
    const heap = this.#heap;
    thread.turn = this.#turns++;
    let at = heap.length;
    for (; at > 0 && precedes(thread, heap[(at - 1) >> 1]); at = (at - 1) >> 1)
      heap[at] = heap[(at - 1) >> 1];
    heap[at] = thread;
  }

  /** Restores the order after the first thread has moved on to its next capture, or has none left. */
  reorderFirst(): void {
    const heap = this.#heap;
    const thread = heap[0].unreported === null ? (heap.pop() as Thread) : heap[0];
    if (heap.length === 0) return;
    let at = 0;
    for (let child = 1; child < heap.length; child = 2 * at + 1) {
      if (child + 1 < heap.length && precedes(heap[child + 1], heap[child])) child++;
      if (!precedes(heap[child], thread)) break;
      heap[at] = heap[child];
      at = child;
    }
    heap[at] = thread;
  }
}

function precedes(a: Queued, b: Queued): boolean {
  return a.turn < b.turn ? !isDueBefore(b, a) : isDueBefore(a, b);
}

/** Whether `a`'s unreported capture is due before `b`'s: by position, then by pattern. */
export function isDueBefore(a: Queued, b: Queued | undefined): boolean {
  if (a.unreported === null) return false;
  if (!b?.unreported) return true;
  const distance = a.unreported.start - b.unreported.start;
  return distance === 0 ? a.place.step.pattern < b.place.step.pattern : distance < 0;
}
