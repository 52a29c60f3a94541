import type { Node } from '../../../tree/node';
import { OURS, VERSIONS, type Version } from '../../sides';
import { haveSameText, type Member } from '../model/member';
import type { Slot } from '../values/slot';
import { type Row, rowFor } from './row';

/** Shorter stretches are not worth comparing. */
const SHORTEST_STRETCH = 4;

/**
 * The rows of a bracketed array. The inside of a stretch that no side touched is one row, so that laying out a
 * long array costs little more than its edits do.
 */
export function itemRows(array: Slot, outcome: Version, folds: boolean): Row[] {
  const slots = array.children(outcome);
  const rowAt = (rank: number): Row =>
    rowFor('item', slots[rank], slots[rank].member(outcome) !== undefined, 0, rank);
  const rows: Row[] = [];
  for (let first = 0, last = 0; first < slots.length; first = ++last) {
    if (folds && isKept(slots[first])) while (follows(slots[last], slots[last + 1])) last++;
    if (last - first >= SHORTEST_STRETCH && isUntouched(slots[first], slots[last])) {
      const text = textFrom(slots[first + 1], slots[last - 1], OURS);
      rows.push(rowAt(first), { ...rowAt(first + 1), text }, rowAt(last));
    } else {
      for (let rank = first; rank <= last; rank++) rows.push(rowAt(rank));
    }
  }
  return rows;
}

/** Whether every version has the item, written alike. */
function isKept({ clash, versions: [base, ours, theirs] }: Slot): boolean {
  return !clash && base?.form === 'inline' && haveSameText(base, ours) && haveSameText(base, theirs);
}

/** Whether a kept item comes right after another in every version. */
function follows(slot: Slot, next: Slot | undefined): boolean {
  const isNext = (version: Version): boolean =>
    (slot.versions[version] as Member).index + 1 === next?.versions[version]?.index;
  return next !== undefined && isKept(next) && VERSIONS.every(isNext);
}

function isUntouched(first: Slot, last: Slot): boolean {
  const [start, end] = spanOf(first, last, OURS);
  const text = textFrom(first, last, OURS);
  return (
    !first.versions[OURS]?.source.hasCommentIn(start, end) &&
    VERSIONS.every((version) => textFrom(first, last, version) === text)
  );
}

function textFrom(first: Slot, last: Slot, version: Version): string {
  return (first.versions[version] as Member).source.text.slice(...spanOf(first, last, version));
}

function spanOf(first: Slot, last: Slot, version: Version): [start: number, end: number] {
  const [from, to] = [first, last].map(({ versions }) => versions[version]?.entry?.valueNode as Node);
  return [from.startIndex, to.endIndex];
}
