/** The old items `from` up to `to` face the new items `newFrom` up to `newTo`. */
export interface Stretch {
  readonly from: number;
  readonly to: number;
  readonly newFrom: number;
  readonly newTo: number;
}

/** A stretch that is still to be compared. `isCheap` says that its shortest edit is known to be affordable. */
interface Task extends Stretch {
  readonly isCheap: boolean;
}

// These figures, and the way that ties are broken, are git's. Other choices give diffs that are as short, but
// different merges.
/** So many equal items in a row are taken for a real match. */
const LONG_RUN = 20;
/** Up to this many edits, the search is exact. */
export const EXACT_EDITS = 256;
/** A path is promising when it has passed this many items for each edit. */
const PROMISING_PACE = 4;

const FAR = 0x7fffffff;

/**
 * Calls `match` for the items of a longest common subsequence, by Myers' algorithm in linear space. A search that
 * reaches `maxEdits` settles for its best path so far, which bounds the time by the length times `maxEdits`.
 */
export function matchByMyers(
  before: Int32Array,
  after: Int32Array,
  maxEdits: number,
  match: (at: number, newAt: number) => void,
): void {
  const tasks: Task[] = [{ from: 0, to: before.length, newFrom: 0, newTo: after.length, isCheap: false }];
  let fronts: [Front, Front] | undefined;
  for (let task = tasks.pop(); task; task = tasks.pop()) {
    let { from, to, newFrom, newTo } = task;
    while (from < to && newFrom < newTo && before[from] === after[newFrom]) match(from++, newFrom++);
    while (from < to && newFrom < newTo && before[to - 1] === after[newTo - 1]) match(--to, --newTo);
    if (from === to || newFrom === newTo) continue;
    fronts ??= [new Front(before, after, 1), new Front(before, after, -1)];
    tasks.push(...divide({ from, to, newFrom, newTo }, fronts, task.isCheap ? Infinity : maxEdits));
  }
}

/** Searches from both ends until the paths meet, and cuts the stretch there. */
function divide(stretch: Stretch, [forward, backward]: [Front, Front], maxEdits: number): Task[] {
  const { from, to, newFrom, newTo } = stretch;
  const cut = (front: Front, diagonal: number, isExact: boolean): Task[] => {
    const at = front.reach(diagonal);
    return [
      { from, to: at, newFrom, newTo: at - diagonal, isCheap: isExact || front === forward },
      { from: at, to, newFrom: at - diagonal, newTo, isCheap: isExact || front === backward },
    ];
  };
  forward.start(stretch);
  backward.start(stretch);
  const fronts = [forward, backward];
  // The parity of the lengths tells which front will make the last step.
  const isOdd = (to - from + newTo - newFrom) % 2 === 1;
  for (let edits = 1; ; edits++) {
    const ahead = forward.advance(isOdd ? backward : undefined);
    if (ahead !== undefined) return cut(forward, ahead, true);
    const behind = backward.advance(isOdd ? undefined : forward);
    if (behind !== undefined) return cut(backward, behind, true);
    if (maxEdits === Infinity) continue;

    if (edits > EXACT_EDITS && (forward.passedLongRun || backward.passedLongRun)) {
      for (const front of fronts) {
        const diagonal = front.promising(edits);
        if (diagonal !== undefined) return cut(front, diagonal, false);
      }
    }
    if (edits >= maxEdits) {
      const [first, last] = [forward.furthest(), backward.furthest()];
      return forward.progress(first) > backward.progress(last)
        ? cut(forward, first, false)
        : cut(backward, last, false);
    }
  }
}

/** How far the paths from one end of a stretch have come. A diagonal is an old index minus a new index. */
class Front {
  /** Whether the last step went through a long run of equal items. */
  passedLongRun = false;
  readonly #before: Int32Array;
  readonly #after: Int32Array;
  readonly #direction: 1 | -1;
  /** The old index that each diagonal has reached, stored at the diagonal plus `#shift`. */
  readonly #reached: Int32Array;
  readonly #shift: number;
  #stretch: Stretch = { from: 0, to: 0, newFrom: 0, newTo: 0 };
  #home = 0;
  #lowest = 0;
  #highest = 0;

  constructor(before: Int32Array, after: Int32Array, direction: 1 | -1) {
    this.#before = before;
    this.#after = after;
    this.#direction = direction;
    this.#reached = new Int32Array(before.length + after.length + 3);
    this.#shift = after.length + 1;
  }

  start(stretch: Stretch): void {
    const { from, to, newFrom, newTo } = stretch;
    this.#stretch = stretch;
    this.#home = this.#lowest = this.#highest = this.#direction > 0 ? from - newFrom : to - newTo;
    this.#reached[this.#home + this.#shift] = this.#direction > 0 ? from : to;
  }

  /** Allows one more edit. Gives the diagonal on which a path meets the other front, if one does. */
  advance(other: Front | undefined): number | undefined {
    const { from, to, newFrom, newTo } = this.#stretch;
    const [before, after, reached, shift] = [this.#before, this.#after, this.#reached, this.#shift];
    const isForward = this.#direction > 0;
    const nowhere = isForward ? -1 : FAR;
    if (this.#lowest > from - newTo) reached[--this.#lowest - 1 + shift] = nowhere;
    else this.#lowest++;
    if (this.#highest < to - newFrom) reached[++this.#highest + 1 + shift] = nowhere;
    else this.#highest--;

    this.passedLongRun = false;
    for (let diagonal = this.#highest; diagonal >= this.#lowest; diagonal -= 2) {
      const below = reached[diagonal - 1 + shift];
      const above = reached[diagonal + 1 + shift];
      const start = isForward ? Math.max(below + 1, above) : Math.min(below, above - 1);
      let at = start;
      if (isForward) while (at < to && at - diagonal < newTo && before[at] === after[at - diagonal]) at++;
      else while (at > from && at - diagonal > newFrom && before[at - 1] === after[at - diagonal - 1]) at--;
      if (Math.abs(at - start) > LONG_RUN) this.passedLongRun = true;
      reached[diagonal + shift] = at;
      if (!other || diagonal < other.#lowest || diagonal > other.#highest) continue;
      if ((at - other.#reached[diagonal + shift]) * this.#direction >= 0) return diagonal;
    }
    return undefined;
  }

  /** The old index that a diagonal has reached, kept within the stretch. */
  reach(diagonal: number): number {
    const { from, to, newFrom, newTo } = this.#stretch;
    const at = this.#reached[diagonal + this.#shift];
    return this.#direction > 0 ? Math.min(at, to, newTo + diagonal) : Math.max(at, from, newFrom + diagonal);
  }

  /** The number of items, old and new, that the path on a diagonal has passed. */
  progress(diagonal: number): number {
    const { from, to, newFrom, newTo } = this.#stretch;
    const sum = 2 * this.reach(diagonal) - diagonal;
    return this.#direction > 0 ? sum - from - newFrom : to + newTo - sum;
  }

  furthest(): number {
    let best = this.#highest;
    for (let diagonal = best - 2; diagonal >= this.#lowest; diagonal -= 2) {
      if (this.progress(diagonal) > this.progress(best)) best = diagonal;
    }
    return best;
  }

  /** The best diagonal whose path has made good pace and has just passed a long run. */
  promising(edits: number): number | undefined {
    let best: number | undefined;
    let bestScore = PROMISING_PACE * edits;
    for (let diagonal = this.#highest; diagonal >= this.#lowest; diagonal -= 2) {
      const score = this.progress(diagonal) - Math.abs(diagonal - this.#home);
      if (score > bestScore && this.#followsLongRun(diagonal)) [best, bestScore] = [diagonal, score];
    }
    return best;
  }

  #followsLongRun(diagonal: number): boolean {
    const { from, to, newFrom, newTo } = this.#stretch;
    const at = this.reach(diagonal);
    const [low, high] = [Math.max(from, newFrom + diagonal), Math.min(to, newTo + diagonal)];
    const start = this.#direction > 0 ? at - LONG_RUN : at;
    if (at === low || at === high || start < low || start + LONG_RUN > high) return false;
    for (let each = start; each < start + LONG_RUN; each++) {
      if (this.#before[each] !== this.#after[each - diagonal]) return false;
    }
    return true;
  }
}
