import { type Alignment, edits, type Stretch } from '../../sequence/align';
import { BASE, OURS, SIDES, type Side, THEIRS } from '../../sides';
import { haveSameValue } from '../model/member';
import { type Lists, type Match, membersAt, putInDispute } from './match';

/** A side took out the base's items `from` up to `to`, and put in its own `newFrom` up to `newTo`. */
interface Edit extends Stretch {
  readonly side: Side;
}

/** Edits that touch the same items of the base, or insert at the same spot. */
interface Overlap {
  readonly from: number;
  to: number;
  readonly edits: Edit[];
}

/** Merges a sequence by one reading of each side's edit. The matches come in an order that every version agrees with. */
export function mergeReading(lists: Lists, inOurs: Alignment, inTheirs: Alignment): Match[] {
  const kept = lists[BASE].map((_, at): Match => ({ places: [at, inOurs[at], inTheirs[at]] }));
  const all = SIDES.flatMap((side) =>
    edits(side === OURS ? inOurs : inTheirs, lists[side].length).map((edit) => ({ ...edit, side })),
  );
  const runs: Match[][] = [];
  let done = 0;
  for (const overlap of groupEdits(all)) {
    runs.push(kept.slice(done, overlap.from), settle(lists, overlap, kept));
    done = overlap.to;
  }
  return runs.flat().concat(kept.slice(done));
}

function groupEdits(all: Edit[]): Overlap[] {
  const overlaps: Overlap[] = [];
  for (const edit of all.sort((a, b) => a.from - b.from || a.to - b.to)) {
    const last = overlaps.at(-1);
    if (last && (edit.from < last.to || edit.to === last.from)) {
      last.to = Math.max(last.to, edit.to);
      last.edits.push(edit);
    } else {
      overlaps.push({ from: edit.from, to: edit.to, edits: [edit] });
    }
  }
  return overlaps;
}

function settle(lists: Lists, { from, to, edits }: Overlap, kept: readonly Match[]): Match[] {
  const removed = kept.slice(from, to);
  const added = edits.map(addedBy);
  const wasEdited = (match: Match): boolean => {
    const [base, ours, theirs] = membersAt(lists, match);
    return !haveSameValue(base, ours ?? theirs ?? base);
  };
  if (added.every(({ length }) => length === 0)) return removed;
  if (edits.length === 1 && !removed.some(wasEdited)) return removed.concat(added[0]);
  if (edits.length === 2 && areSame(lists, edits[0], edits[1])) {
    const { side, newFrom } = edits[1];
    for (const [at, { places }] of added[0].entries()) places[side] = newFrom + at;
    return removed.concat(added[0]);
  }
  const runs: Match[][] = [];
  let done = from;
  edits.forEach((edit, at) => {
    runs.push(kept.slice(done, edit.from), added[at]);
    done = edit.from;
  });
  const disputed = runs.flat().concat(kept.slice(done, to));
  putInDispute(disputed);
  return disputed;
}

function addedBy({ side, newFrom, newTo }: Edit): Match[] {
  return Array.from({ length: newTo - newFrom }, (_, at): Match => {
    return { places: side === THEIRS ? [-1, -1, newFrom + at] : [-1, newFrom + at, -1] };
  });
}

function areSame(lists: Lists, a: Edit, b: Edit): boolean {
  const [first, second] = [a, b].map(({ side, newFrom, newTo }) => lists[side].slice(newFrom, newTo));
  const isSamePlace = a.from === b.from && a.to === b.to && first.length === second.length;
  return isSamePlace && first.every((item, at) => haveSameValue(item, second[at]));
}
