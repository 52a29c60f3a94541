import { firstIndexWhere } from '../../../tree/search';
import { BASE, OURS } from '../../sides';
import type { Piece } from '../layout/piece';
import { listsByVersion, type Row, startIn } from '../layout/row';
import type { Steering } from '../layout/writer';
import { wordingByLine } from '../model/space';
import { groupBy } from '../values/match';
import { type FrozenBlocks, isFreezeMarker } from './frozen';

/** Brings the comments that go with missing entries, and keeps new rows out of frozen blocks. */
export function templateSteering(
  frozen: FrozenBlocks,
  targetComments: ReadonlySet<string>,
  leadsMissingEntry: (index: number) => boolean,
): Steering {
  const goesWithMissingEntry = ({ role, start, space, head }: Piece, offered: readonly Row[]): boolean => {
    if (isFreezeMarker(head) && head.includes(':unfreeze')) {
      const previous =
        offered[firstIndexWhere(offered.length, (at) => startIn(offered[at], BASE) > start) - 1];
      return previous?.isWritten === true && !previous.slot.versions[OURS];
    }
    const opensFile = start === space.length;
    const isKnown = wordingByLine(head).every((line) => targetComments.has(line));
    return (
      role === 'comment' && (isFreezeMarker(head) || !(opensFile || isKnown)) && leadsMissingEntry(start)
    );
  };
  return {
    standsAlone: (comment) => isFreezeMarker(comment.text),
    // A comment that is taken out of the base counts as added by the template.
    reviseLoose([base, ours, theirs], entries) {
      const offered = base.length > 0 ? listsByVersion(entries)[BASE] : [];
      return [base.filter((piece) => !goesWithMissingEntry(piece, offered)), ours, theirs];
    },
    rearrange: (rows) => adoptItemOrder(frozen.isEmpty ? rows : aroundFrozen(rows, frozen)),
  };
}

/** A new row that would fall into a frozen block goes after it, or before it if it would be first there or the list ends there. */
function aroundFrozen(rows: readonly Row[], frozen: FrozenBlocks): Row[] {
  const own = rows.filter((row) => startInTarget(row) >= 0);
  // Nothing can follow the last entry of a list without giving it a comma.
  const lastEntry = own.findLast(({ role }) => role !== 'loose');
  const piece = lastEntry?.pieces[OURS];
  const lacksComma = piece?.isListed && !piece.hasComma && frozen.encloses(endOf(lastEntry as Row));
  const closedAfter = lacksComma ? piece.start : Infinity;
  const isOpen = (index: number): boolean => index <= closedAfter && !frozen.encloses(index);

  const arranged: Row[] = [];
  let waiting: Row[] = [];
  let lastOpening = 0;
  for (const row of rows) {
    const start = startInTarget(row);
    if (start < 0) {
      const opener = arranged.length === lastOpening + 1 ? arranged[lastOpening] : undefined;
      const wouldOpenBlock =
        opener?.role === 'loose' && frozen.encloses(endOf(opener)) && waiting.length === 0;
      if (wouldOpenBlock) arranged.splice(lastOpening++, 0, row);
      else waiting.push(row);
      continue;
    }
    if (isOpen(start)) {
      for (const each of waiting) arranged.push(each);
      waiting = [];
      lastOpening = arranged.length;
    }
    arranged.push(row);
  }
  const at = own.length === 0 || isOpen(endOf(own[own.length - 1])) ? arranged.length : lastOpening;
  return arranged.slice(0, at).concat(waiting, arranged.slice(at));
}

/** The header of a table that the target only implied is new. */
function startInTarget(row: Row): number {
  return row.role === 'block' && !row.pieces[OURS] ? -1 : startIn(row, OURS);
}

function endOf({ role, slot, pieces }: Row): number {
  const piece = pieces[OURS];
  if (role === 'loose' && piece) return piece.start + piece.head.length;
  const member = slot.versions[OURS];
  const last = slot.isMerged && typeof slot.step === 'string' ? member?.entry : member?.entries.at(-1);
  return last?.extent.endIndex ?? 0;
}

/** The order of an array's items is part of the value that the result is checked against. */
function adoptItemOrder(rows: Row[]): Row[] {
  const items = rows.filter(({ rank }) => rank !== undefined).map(({ slot }) => slot);
  for (const [array, slots] of groupBy(items, ({ parent }) => parent))
    if (array?.isMerged) array.combine([slots]);
  return rows;
}
