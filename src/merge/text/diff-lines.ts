import { type Alignment, edits, type Stretch, UNMATCHED } from '../sequence/align';
import { EXACT_EDITS, matchByMyers } from '../sequence/myers';

// How often a line occurs in the other file.
const NEVER = 0;
const SOMETIMES = 1;
const OFTEN = 2;

/** A line with this many copies is frequent in a file of any length. */
const ALWAYS_FREQUENT = 1024;
/** How far to look for new lines around a frequent one. */
const SURROUNDINGS = 100;

/**
 * The differences between two files of numbered lines. Where lines repeat, many diffs are equally short. This
 * picks the one that git does, because the choice decides whether a merge is clean, and what it gives.
 */
export function diffLines(before: Int32Array, after: Int32Array): Stretch[] {
  const shorter = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < shorter && before[head] === after[head]) head++;
  while (head + tail < shorter && before[before.length - 1 - tail] === after[after.length - 1 - tail]) tail++;

  const [removed, added] = [before, after].map(({ length }) =>
    new Uint8Array(length).fill(1, head, length - tail),
  );
  const old = worthMatching(before, head, before.length - tail, after);
  const now = worthMatching(after, head, after.length - tail, before);
  const maxEdits = Math.max(EXACT_EDITS, roughRoot(old.length + now.length + 3));
  matchByMyers(
    old.map((at) => before[at]),
    now.map((at) => after[at]),
    maxEdits,
    (at, newAt) => {
      removed[old[at]] = 0;
      added[now[newAt]] = 0;
    },
  );
  slideChanges(before, removed, added);
  slideChanges(after, added, removed);

  const alignment: Alignment = new Int32Array(before.length).fill(UNMATCHED);
  for (let at = 0, newAt = 0; at < before.length; at++) {
    if (removed[at]) continue;
    while (added[newAt]) newAt++;
    alignment[at] = newAt++;
  }
  return edits(alignment, after.length);
}

/** The first power of two above the square root. */
function roughRoot(count: number): number {
  return 1 << ((33 - Math.clz32(count)) >> 1);
}

/** The indexes of the lines that the other file has too, but for frequent ones, such as blanks, amid new text. */
function worthMatching(lines: Int32Array, from: number, to: number, other: Int32Array): Int32Array {
  if (from === to) return new Int32Array(0);
  let highest = 0;
  for (let at = 0; at < other.length; at++) highest = Math.max(highest, other[at]);
  const counts = new Int32Array(highest + 1);
  for (let at = 0; at < other.length; at++) counts[other[at]]++;

  const frequent = Math.min(roughRoot(lines.length), ALWAYS_FREQUENT);
  const occurs = new Uint8Array(to - from);
  for (let at = from; at < to; at++) {
    const count = lines[at] > highest ? 0 : counts[lines[at]];
    occurs[at - from] = count === 0 ? NEVER : count < frequent ? SOMETIMES : OFTEN;
  }
  const kept = new Int32Array(to - from);
  let length = 0;
  for (let at = 0; at < occurs.length; at++) {
    if (occurs[at] === SOMETIMES || (occurs[at] === OFTEN && !isAmidNewLines(occurs, at)))
      kept[length++] = from + at;
  }
  return kept.subarray(0, length);
}

/** Whether new lines stand on both sides of a frequent line, and outnumber the frequent ones three to one. */
function isAmidNewLines(occurs: Uint8Array, at: number): boolean {
  let [fresh, frequent] = [0, 2];
  for (let direction = -1; direction <= 1; direction += 2) {
    const freshSoFar = fresh;
    const room = Math.min(SURROUNDINGS, direction < 0 ? at : occurs.length - 1 - at);
    for (let step = 1; step <= room && occurs[at + step * direction] !== SOMETIMES; step++) {
      if (occurs[at + step * direction] === NEVER) fresh++;
      else frequent++;
    }
    if (fresh === freshSoFar) return false;
  }
  return fresh > 3 * frequent;
}

/**
 * A block of changed lines can often stand higher or lower. It goes as low as it can, joining the blocks that it
 * meets, unless it can stand opposite a change in the other file.
 */
function slideChanges(lines: Int32Array, changed: Uint8Array, otherChanged: Uint8Array): void {
  // For each gap between unchanged lines, whether the other file has a change there.
  const isOpposed = new Uint8Array(lines.length + 1);
  for (let at = 0, gap = 0; at < otherChanged.length; at++) {
    if (otherChanged[at]) isOpposed[gap] = 1;
    else gap++;
  }
  let [start, end, gap] = [0, 0, 0];
  const slideUp = (): boolean => {
    if (start === 0 || lines[start - 1] !== lines[end - 1]) return false;
    changed[--start] = 1;
    changed[--end] = 0;
    while (start > 0 && changed[start - 1]) start--;
    gap--;
    return true;
  };
  const slideDown = (): boolean => {
    if (end === lines.length || lines[start] !== lines[end]) return false;
    changed[start++] = 0;
    changed[end++] = 1;
    while (end < lines.length && changed[end]) end++;
    gap++;
    return true;
  };
  for (; start < lines.length; start = end + 1, gap++) {
    for (end = start; end < lines.length && changed[end]; ) end++;
    let canBeOpposed = false;
    for (let size = 0; size < end - start; ) {
      size = end - start;
      while (slideUp());
      canBeOpposed = isOpposed[gap] === 1;
      while (slideDown()) canBeOpposed ||= isOpposed[gap] === 1;
    }
    while (canBeOpposed && !isOpposed[gap]) slideUp();
  }
}
