import { type Alignment, edits, UNMATCHED } from '../../sequence/align';
import { uniquePartners } from '../../sequence/unique-partners';
import type { Member } from '../model/member';
import { pairItems } from './pair-items';

/** Among items that repeat, those this near an edit might be read as part of it. */
const MARGIN = 8;

/**
 * For a list too long to try every reading of: the partners of the unchanged items that no edit can be mistaken
 * to reach. An item that occurs once marks the end of an edit's reach.
 */
export function firmPartners(before: readonly Member[], after: readonly Member[]): Alignment {
  const [old, now] = [before, after].map((list) => Int32Array.from(list, (item) => item.fingerprint));
  const unchanged = pairItems(before, after).map((partner, at) =>
    old[at] === now[partner] ? partner : UNMATCHED,
  );
  const unique = uniquePartners(old, now);
  const firm = unchanged.slice();
  let last = { to: 0, growth: 0 };
  for (const { from, to, newFrom, newTo } of edits(unchanged, now.length)) {
    const growth = newTo - newFrom - (to - from);
    // A short run that was shifted away and back may be a chance match between items that changed in place.
    const shift = growth * last.growth < 0 ? Math.min(Math.abs(growth), Math.abs(last.growth)) : 0;
    if (from - last.to <= shift) firm.fill(UNMATCHED, last.to, from);
    last = { to, growth };
    for (const [start, direction] of [
      [from - 1, -1],
      [to, 1],
    ]) {
      // What was added or removed can slide along for as long as the items repeat with its length.
      const canSlide = (at: number): boolean =>
        growth !== 0 &&
        old[at] === (growth < 0 ? old[at + direction * growth] : now[unchanged[at] - direction * growth]);
      for (
        let at = start, margin = MARGIN;
        margin > 0 && unchanged[at] >= 0 && unique[at] < 0;
        at += direction
      ) {
        if (!canSlide(at)) margin--;
        firm[at] = UNMATCHED;
      }
    }
  }
  return firm;
}
