import type { Placed } from '../../sequence/merge-order';
import { mapThree, type Three } from '../../sides';
import type { Slot } from '../values/slot';
import type { Piece } from './piece';

/** One thing in a list of the merged text, with what each version has for it. */
export interface Row extends Placed {
  /** `block` is a TOML header with all that it brings along. `loose` is no part of the value. */
  readonly role: 'pair' | 'item' | 'block' | 'loose';
  /** For a loose row, the table or array that it stands in. */
  readonly slot: Slot;
  /** A row that is not written still shows where its neighbours go. */
  isWritten: boolean;
  readonly places: [number, number, number];
  readonly pieces: [Piece | undefined, Piece | undefined, Piece | undefined];
  /** The number of segments in a pair's key. */
  readonly keyLength: number;
  /** An array item's position in the merged value. */
  readonly rank: number | undefined;
  /** For a row that stands for a stretch of items: their text. The rest describes the first of them. */
  readonly text: string | undefined;
}

export function rowFor(role: Row['role'], slot: Slot, isWritten: boolean, keyLength = 0, rank?: number): Row {
  return {
    role,
    slot,
    isWritten,
    places: [-1, -1, -1],
    pieces: [undefined, undefined, undefined],
    keyLength,
    rank,
    text: undefined,
  };
}

/** Where a row is in the text of a version, or -1. */
export function startIn({ role, slot, pieces }: Row, version: number): number {
  return pieces[version]?.start ?? (role === 'loose' ? -1 : (slot.versions[version]?.start ?? -1));
}

/** The rows of each version, in its order. */
export function listsByVersion(rows: readonly Row[]): Three<Row[]> {
  return mapThree([rows, rows, rows], (_, version) =>
    rows
      .filter((row) => startIn(row, version) >= 0)
      .sort((a, b) => startIn(a, version) - startIn(b, version)),
  );
}
