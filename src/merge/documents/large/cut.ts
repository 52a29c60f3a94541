import type { Path } from '../../../formats/path';
import type { Value } from '../../../formats/value';
import type { Three, Version } from '../../sides';
import type { Region } from '../../text/regions';

/** Entries that follow each other in one list, and that no side touched. */
export interface Cut {
  /** The path of their table or array. */
  readonly list: Path;
  readonly values: readonly Value[];
  /** Empty for the items of an array. */
  readonly keys: readonly string[];
  /** Where it starts in each version. */
  readonly starts: Three<number>;
  readonly text: string;
  /** The entries on either side of it, by which its place is found again. */
  readonly before: string;
  readonly after: string;
}

/** A version without the cuts, and where each was. */
export function cutOut(
  text: string,
  version: Version,
  cuts: readonly Cut[],
): { text: string; places: number[] } {
  const parts: string[] = [];
  let [from, length] = [0, 0];
  const places = cuts.map((cut) => {
    const start = cut.starts[version];
    parts.push(text.slice(from, start));
    length += start - from;
    from = start + cut.text.length;
    return length;
  });
  return { text: [...parts, text.slice(from)].join(''), places };
}

/** Where the cuts go in a text without them. Undefined unless the entries around each show just one place. */
export function findPlaces(text: string, cuts: readonly Cut[]): number[] | undefined {
  const places: number[] = [];
  for (const { before, after } of cuts) {
    const found = text.indexOf(before + after, places.at(-1));
    if (found < 0) return undefined;
    places.push(found + before.length);
  }
  // Among equal items, edits can put the same two side by side elsewhere. A search from the end then finds that.
  let limit = text.length;
  for (let at = cuts.length - 1; at >= 0; at--) {
    const { before, after } = cuts[at];
    limit = text.lastIndexOf(before + after, limit - before.length);
    if (limit + before.length !== places[at]) return undefined;
  }
  return places;
}

/** `places` are those in the text that keeping ours gives. Undefined if one is in a dispute. */
export function putBack(
  regions: readonly Region[],
  cuts: readonly Cut[],
  places: readonly number[],
): Region[] | undefined {
  let [start, next] = [0, 0];
  const restored = regions.map((region) => {
    const offset = start;
    start += (typeof region === 'string' ? region : region.ours).length;
    if (typeof region !== 'string') return region;
    const parts: string[] = [];
    let from = 0;
    for (; places[next] > offset && places[next] < start; next++) {
      parts.push(region.slice(from, places[next] - offset), cuts[next].text);
      from = places[next] - offset;
    }
    return [...parts, region.slice(from)].join('');
  });
  return next === cuts.length ? restored : undefined;
}
