import { mergeOrder, type Ordering } from '../../sequence/merge-order';
import { OURS, type Side, THEIRS } from '../../sides';
import { hasBlankLine } from '../model/space';
import { groupBy } from '../values/match';
import type { Piece } from './piece';
import { listsByVersion, type Row } from './row';

/** Numbers the rows' places, and gives the rows that are written, in their merged order. */
export function arrange(rows: readonly Row[]): Row[] {
  listsByVersion(rows).forEach((list, version) => {
    list.forEach((row, place) => {
      row.places[version] = place;
    });
  });
  const isWritten = (row: Row): boolean => row.isWritten;
  if (rows.every((row) => row.role === 'item')) return rows.filter(isWritten);
  return mergeOrder(rows, OURS, ORDERING).filter(isWritten);
}

/** Refills the places of an array's items in the order of its value, which is already merged. */
export function inMergedItemOrder(arranged: readonly Row[]): Row[] {
  const items = arranged.filter(({ rank }) => rank !== undefined);
  const arrays = groupBy(
    items.sort((a, b) => Number(b.rank) - Number(a.rank)),
    ({ slot }) => slot.parent,
  );
  return arranged.map((row) => (row.rank === undefined ? row : (arrays.get(row.slot.parent)?.pop() as Row)));
}

const ORDERING: Ordering<Row> = {
  label({ role, slot, keyLength, rank }) {
    if (role === 'loose' || rank !== undefined) return undefined;
    return (keyLength === 1 ? [slot.step] : slot.path.slice(-keyLength)).join(' ').toLowerCase();
  },
  goesFirst([a], [b]) {
    if (a.rank !== undefined && b.rank !== undefined && a.slot.parent === b.slot.parent)
      return a.rank < b.rank;
    return distance(a) === distance(b) ? sideOf(a) === OURS : distance(a) < distance(b);
  },
};

function sideOf({ places }: Row): Side {
  return places[OURS] >= 0 ? OURS : THEIRS;
}

/** How far a new row keeps from what is before it. The closer one stays next to that. */
function distance(row: Row): number {
  const piece: Piece | undefined = row.pieces[sideOf(row)];
  if (piece?.role === 'comment' && !piece.space.includes('\n') && piece.isListed) return 0;
  return piece && row.role !== 'block' && hasBlankLine(piece.space) ? 2 : 1;
}
