import { includesAll } from './capture-list';
import { Shelf, type Thread } from './thread';

/** Shelving checks each candidate against every covered thread, so it gives up when there are many. */
const MOST_COVERED = 32;

/** Shelves what can be shelved, and gives the rest. The threads must just have been compared. */
export function shelve(threads: Thread[]): Thread[] {
  const covered = threads.filter((thread) => thread.isCovered);
  if (covered.length > MOST_COVERED) return threads;
  const awake: Thread[] = [];
  const bundles = bundleByCaptures(threads);
  bundles.forEach((bundle, at) => {
    const successor = bundles[at + 1];
    if (!successor || !canStandFor(successor, bundle, covered)) {
      for (const thread of bundle) awake.push(thread);
      return;
    }
    const shelf = bundle[0].standsFor ?? new Shelf();
    const origin = { shelf };
    for (const thread of successor) thread.standsFor = shelf;
    for (const thread of bundle) {
      thread.standsFor = null;
      thread.origin = origin;
      shelf.threads.push(thread);
      shelf.queue.add(thread);
    }
  });
  return awake;
}

/** Brings back the threads on each shelf whose stand-in is about to be affected. */
export function unshelve(threads: Thread[], isAffected: (thread: Thread) => boolean): Thread[] {
  const affected = threads.filter((thread) => thread.standsFor !== null && isAffected(thread));
  if (affected.length === 0) return threads;
  const shelves = new Set(affected.map((thread) => thread.standsFor));
  const all: Thread[] = [];
  for (const thread of threads) {
    const shelf = thread.standsFor;
    if (shelf && shelves.has(shelf)) {
      for (const shelved of shelf.threads.splice(0)) all.push(shelved);
      thread.standsFor = null;
    }
    all.push(thread);
  }
  return all;
}

/** Runs of threads that share one list: the branches that are open after one node was taken. */
function bundleByCaptures(threads: readonly Thread[]): Thread[][] {
  const bundles: Thread[][] = [];
  threads.forEach((thread, at) => {
    if (at > 0 && threads[at - 1].captures === thread.captures) bundles[bundles.length - 1].push(thread);
    else bundles.push([thread]);
  });
  return bundles;
}

/** Both must wait at the same places and have no rival, and each thread that `old` rivals must keep a rival. */
function canStandFor(
  standIn: readonly Thread[],
  old: readonly Thread[],
  covered: readonly Thread[],
): boolean {
  return (
    standIn.length === old.length &&
    standIn[0].standsFor === null &&
    old.every(
      (thread, at) => thread.place === standIn[at].place && !thread.isCovered && !standIn[at].isCovered,
    ) &&
    old.some((thread) => !thread.place.isEnd) &&
    covered.every(
      ({ captures }) => includesAll(standIn[0].captures, captures) || !includesAll(old[0].captures, captures),
    )
  );
}
