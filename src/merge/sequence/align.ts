import { longestIncreasing } from './increasing';
import { EXACT_EDITS, matchByMyers, type Stretch } from './myers';
import { uniquePartners } from './unique-partners';

/** For each item of an old sequence, its index in the new one, or `UNMATCHED`. */
export type Alignment = Int32Array;

export const UNMATCHED = -1;

export type { Stretch };

/** Lengths of the runs tried as anchors, in turn. Long runs tell places apart where single items repeat. */
const ANCHOR_LENGTHS = [1, 1, 1, 24];

/** Calls `match` for the items of a longest common subsequence. Where there are several, it chooses. */
export type MatchCommon = (
  before: Int32Array,
  after: Int32Array,
  match: (at: number, newAt: number) => void,
) => void;

const matchAsGitDoes: MatchCommon = (before, after, match) => matchByMyers(before, after, EXACT_EDITS, match);

/** Gives equal strings equal numbers. */
export class Symbols {
  readonly #numbers = new Map<string, number>();

  of(text: string): number {
    const known = this.#numbers.get(text);
    if (known !== undefined) return known;
    this.#numbers.set(text, this.#numbers.size);
    return this.#numbers.size - 1;
  }
}

/**
 * Matches equal items, in order. Anchors, which occur once in each sequence, are matched first, since they are
 * the surest signs of what stayed. `matchRest` gets what lies between them.
 */
export function align(before: Int32Array, after: Int32Array, matchRest = matchAsGitDoes): Alignment {
  const alignment = new Int32Array(before.length).fill(UNMATCHED);
  const whole = { from: 0, to: before.length, newFrom: 0, newTo: after.length };

  const matchEnds = ({ from, to, newFrom, newTo }: Stretch): Stretch[] => {
    while (from < to && newFrom < newTo && before[from] === after[newFrom]) alignment[from++] = newFrom++;
    while (from < to && newFrom < newTo && before[to - 1] === after[newTo - 1]) alignment[--to] = --newTo;
    const isOneForOne = to - from === 1 && newTo - newFrom === 1;
    return from < to && newFrom < newTo && !isOneForOne ? [{ from, to, newFrom, newTo }] : [];
  };

  const matchAnchors = (stretch: Stretch, length: number): Stretch[] => {
    const partners = uniquePartners(
      runsOf(before, stretch.from, stretch.to, length),
      runsOf(after, stretch.newFrom, stretch.newTo, length),
    );
    const { from, newFrom } = stretch;
    for (const at of longestIncreasing(partners)) {
      if (before[from + at] === after[newFrom + partners[at]]) alignment[from + at] = newFrom + partners[at];
    }
    return unmatchedStretches(alignment, stretch).flatMap(matchEnds);
  };

  let open = matchEnds(whole);
  for (const length of ANCHOR_LENGTHS) open = open.flatMap((stretch) => matchAnchors(stretch, length));
  for (const { from, to, newFrom, newTo } of open) {
    matchRest(before.subarray(from, to), after.subarray(newFrom, newTo), (at, newAt) => {
      alignment[from + at] = newFrom + newAt;
    });
  }
  return alignment;
}

/** What lies between the matched items of a stretch. */
export function unmatchedStretches(alignment: Alignment, within: Stretch): Stretch[] {
  const stretches: Stretch[] = [];
  let { from, newFrom } = within;
  for (let to = from; to <= within.to; to++) {
    const newTo = to < within.to ? alignment[to] : within.newTo;
    if (newTo === UNMATCHED) continue;
    if (to > from || newTo > newFrom) stretches.push({ from, to, newFrom, newTo });
    from = to + 1;
    newFrom = newTo + 1;
  }
  return stretches;
}

/** All the differences that an alignment leaves, given the length of the new sequence. */
export function edits(alignment: Alignment, newLength: number): Stretch[] {
  return unmatchedStretches(alignment, { from: 0, to: alignment.length, newFrom: 0, newTo: newLength });
}

/** A hash of the run that starts at each item. For runs of one, it is the item. */
function runsOf(items: Int32Array, from: number, to: number, length: number): Int32Array {
  if (length === 1) return items.subarray(from, to);
  const hashes = new Int32Array(Math.max(0, to - from - length + 1));
  for (let at = 0; at < hashes.length; at++) {
    for (let step = 0; step < length; step++)
      hashes[at] = Math.imul(hashes[at], 1_000_003) + items[from + at + step];
  }
  return hashes;
}
