import { firstIndexWhere } from '../../../tree/search';
import { BASE, mapThree, OURS, THEIRS, type Three, VERSIONS } from '../../sides';
import { commentedOutName } from '../model/commented-out';
import { wording } from '../model/space';
import { groupBy } from '../values/match';
import type { Slot } from '../values/slot';
import { CommentOrigins } from './comment-origins';
import type { Piece } from './piece';
import { listsByVersion, type Row, rowFor, startIn } from './row';

/** A loose piece, with what can tell it again in another version. */
interface Sighting {
  readonly piece: Piece;
  readonly words: string;
  readonly previous: number | undefined;
  readonly next: number | undefined;
  row?: Row;
}

type Clue = (sighting: Sighting) => unknown;

const SAME_WORDS: readonly Clue[] = [({ words, next }) => `${next} ${words}`, ({ words }) => words];
const SAME_PLACE: readonly Clue[] = [
  ({ piece, next }) => placeOf(piece, next),
  ({ piece, previous }) => placeOf(piece, previous),
];

/** An entry that is commented out is no rewording of prose, or of another entry. */
function placeOf(piece: Piece, neighbour: number | undefined): unknown {
  if (piece.role !== 'comment') return piece;
  return `${neighbour} ${piece.head.includes('\n') ? undefined : commentedOutName(piece.head)}`;
}

/** Follows loose pieces through the versions: by their words or, when reworded, by the entries beside them. */
export function looseRows(owner: Slot, entries: readonly Row[], loose: Three<readonly Piece[]>): Row[] {
  if (loose.every((pieces) => pieces.length === 0)) return [];
  const numbers = new Map<Row | undefined, number>(entries.map((row, at) => [row, at]));
  const sightings = mapThree(listsByVersion(entries), (list, version) =>
    loose[version]
      .toSorted((a, b) => a.start - b.start)
      .map((piece): Sighting => {
        const at = firstIndexWhere(list.length, (each) => startIn(list[each], version) > piece.start);
        return {
          piece,
          words: wording(piece.head),
          previous: numbers.get(list[at - 1]),
          next: numbers.get(list[at]),
        };
      }),
  );
  const origins = new CommentOrigins(loose[BASE].map(({ head }) => head));
  const sameOrigin: Clue = ({ piece }) => (piece.role === 'comment' ? origins.of(piece.head) : piece);
  const rows: Row[] = [];
  for (const version of VERSIONS) {
    const mine = sightings[version];
    if (version !== BASE) follow(sightings[BASE], mine, version, [...SAME_WORDS, sameOrigin, ...SAME_PLACE]);
    if (version === THEIRS) {
      const addedByOurs = sightings[OURS].filter(({ row }) => !row?.pieces[BASE]);
      follow(addedByOurs, mine, version, SAME_WORDS);
    }
    for (const sighting of mine) {
      if (sighting.row) continue;
      sighting.row = rowFor('loose', owner, true);
      sighting.row.pieces[version] = sighting.piece;
      rows.push(sighting.row);
    }
  }
  return rows;
}

function follow(
  known: readonly Sighting[],
  found: readonly Sighting[],
  version: number,
  clues: readonly Clue[],
): void {
  for (const clue of clues) {
    const open = groupBy(known.filter(({ row }) => !row?.pieces[version]).reverse(), clue);
    for (const sighting of found) {
      sighting.row ??= open.get(clue(sighting))?.pop()?.row;
      if (sighting.row) sighting.row.pieces[version] = sighting.piece;
    }
  }
}
