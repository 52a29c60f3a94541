import { BASE, mapThree, OURS, THEIRS, type Three } from '../../sides';
import type { Dispute } from '../../text/regions';
import type { Clash } from '../plan/plan';
import type { Draft } from './writer';

export interface TreeDispute extends Dispute {
  readonly clashes: readonly Clash[];
}

/** Lays the three drafts side by side. Keeping one version in every dispute gives its draft. */
export function compareDrafts(drafts: Three<Draft>): (string | TreeDispute)[] {
  const regions: (string | TreeDispute)[] = [];
  const { clashes } = drafts[OURS];
  let done: Three<number> = [0, 0, 0];
  for (let first = 0; first < clashes.length; ) {
    let last = first;
    const endTogether = (at: number): boolean =>
      drafts.every((draft) => draft.clashes[at].end === draft.clashes[first].end);
    while (last + 1 < clashes.length && endTogether(last + 1)) last++;
    // What follows the last conflict can depend on it too, through its indentation.
    const ends = mapThree(drafts, (draft) =>
      last + 1 < clashes.length ? draft.clashes[last].end : draft.text.length,
    );
    const texts = mapThree(drafts, ({ text }, version) => text.slice(done[version], ends[version]));
    const reach = mapThree(drafts, (draft, version) => ends[version] - draft.clashes[last].end);
    regions.push(
      ...narrow(
        texts,
        Math.min(...reach),
        clashes.slice(first, last + 1).map(({ clash }) => clash),
      ),
    );
    done = ends;
    first = last + 1;
  }
  return regions;
}

/** Takes out the whole lines that all three start and end with. The last `tail` characters go first. */
function narrow(texts: Three<string>, tail: number, clashes: readonly Clash[]): (string | TreeDispute)[] {
  const [base, ours, theirs] = texts;
  const shortest = Math.min(base.length, ours.length, theirs.length);
  const agreeFromEnd = (at: number): boolean =>
    base[base.length - at] === ours[ours.length - at] &&
    base[base.length - at] === theirs[theirs.length - at];
  let suffix = 0;
  while (suffix < tail && agreeFromEnd(suffix + 1)) suffix++;
  let start = 0;
  for (let at = 0; at < shortest - suffix && base[at] === ours[at] && base[at] === theirs[at]; at++) {
    if (base[at] === '\n') start = at + 1;
  }
  const endsLines = (cut: number): boolean =>
    texts.every((text) => text.length - cut === start || text[text.length - cut - 1] === '\n');
  for (let at = suffix + 1; at <= shortest - start && agreeFromEnd(at); at++) if (endsLines(at)) suffix = at;
  const middle = mapThree(texts, (text) => text.slice(start, text.length - suffix));
  return [
    ours.slice(0, start),
    { base: middle[BASE], ours: middle[OURS], theirs: middle[THEIRS], clashes },
    ours.slice(ours.length - suffix),
  ];
}
