import { type Alignment, align, UNMATCHED } from '../sequence/align';
import { BASE, mapThree, OURS, THEIRS, type Three, type Version } from '../sides';
import { Lines, numberLines } from './lines';
import type { Region } from './regions';

/** A text with a number for each line. Lines match only when their numbers are equal too. */
export interface TaggedText {
  readonly text: string;
  readonly tags?: readonly number[];
}

/**
 * Regions that give exactly one text when ours is kept throughout, and the other when theirs is. With a `base`,
 * each dispute also holds what that has in its place.
 */
export function compareLines(ours: TaggedText, theirs: TaggedText, base?: TaggedText): Region[] {
  const texts: Three<TaggedText> = [base ?? { text: '' }, ours, theirs];
  const lines = mapThree(texts, ({ text }) => new Lines(text));
  const [ourNumbers, theirNumbers, baseNumbers] = numberLines([lines[OURS], lines[THEIRS], lines[BASE]]);
  const tagged = (numbers: Int32Array, { tags }: TaggedText): Int32Array =>
    tags ? numbers.map((number, at) => Math.imul(tags[at], 0x9e3779b1) + number) : numbers;
  // Different lines can get one number from their tags.
  const findOursIn = (numbers: Int32Array, version: Version): Alignment =>
    align(tagged(ourNumbers, ours), tagged(numbers, texts[version])).map((partner, at) =>
      partner !== UNMATCHED && ourNumbers[at] === numbers[partner] ? partner : UNMATCHED,
    );
  const inTheirs = findOursIn(theirNumbers, THEIRS);
  const inBase = base && findOursIn(baseNumbers, BASE);

  const regions: Region[] = [];
  let [agreedFrom, baseFrom, ourFrom, theirFrom] = [0, 0, 0, 0];
  const compareUpTo = (baseTo: number, ourTo: number, theirTo: number): void => {
    const [ours, theirs] = [lines[OURS].join(ourFrom, ourTo), lines[THEIRS].join(theirFrom, theirTo)];
    if (ours !== theirs) {
      regions.push(lines[OURS].join(agreedFrom, ourFrom), {
        base: lines[BASE].join(baseFrom, baseTo),
        ours,
        theirs,
      });
      agreedFrom = ourTo;
    }
    [baseFrom, ourFrom, theirFrom] = [baseTo + 1, ourTo + 1, theirTo + 1];
  };
  for (let at = 0; at < ourNumbers.length; at++) {
    if (inTheirs[at] !== UNMATCHED && inBase?.[at] !== UNMATCHED)
      compareUpTo(inBase?.[at] ?? 0, at, inTheirs[at]);
  }
  compareUpTo(baseNumbers.length, ourNumbers.length, theirNumbers.length);
  regions.push(lines[OURS].join(agreedFrom, ourNumbers.length));
  return regions;
}
