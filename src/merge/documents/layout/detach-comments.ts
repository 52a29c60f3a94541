import type { Node } from '../../../tree/node';
import { BASE, mapThree, OURS, SIDES, type Three, type Version } from '../../sides';
import type { Source } from '../model/source';
import { wording } from '../model/space';
import { groupBy } from '../values/match';
import { CommentOrigins } from './comment-origins';
import { commentPiece, leadingComments, type Piece, pieceOf } from './piece';
import type { Row } from './row';

/** Comments that follow each other in one version: those that lead a row, or a loose piece. */
interface Block {
  readonly version: Version;
  readonly text: string;
  readonly row?: Row;
}

/**
 * Gives the loose pieces with the leading comments that are no entry's own, which it takes from their rows:
 * - those that `standsAlone` says so of, and new ones above an entry that is deleted;
 * - a heading, which leads another entry in another version because a side added or deleted the one below it;
 * - a heading that was edited too, and a block that a side split or joined, as by switching on an option
 *   among others that are commented out. Each of their comments becomes a piece of its own.
 */
export function detachComments(
  sources: Three<Source>,
  rows: readonly Row[],
  found: Three<Piece[]>,
  standsAlone?: (comment: Node) => boolean,
): Three<Piece[]> {
  const blocks = mapThree(found, (pieces, version): Block[] => [
    ...rows
      .filter((row) => row.pieces[version]?.lead)
      .map((row) => ({ version, row, text: (row.pieces[version] as Piece).lead })),
    ...pieces.map(({ head }) => ({ version, text: head })),
  ]);
  if (blocks.every(({ length }) => length === 0)) return found;
  const texts = mapThree(blocks, (each) => each.map(({ text }) => text));
  const origins = new CommentOrigins(texts[BASE]);
  const reshaped = new Set(SIDES.flatMap((side) => origins.reshapedBy(texts[side])));
  const groups = groupBy(blocks.flat(), ({ text }) => origins.of(text));
  for (const [origin, group] of groups)
    if (isHeading(group) && group.some(({ text }) => wording(text) !== origin)) reshaped.add(origin);
  const isReshaped = (text: string): boolean => origins.allOf(text).some((origin) => reshaped.has(origin));

  const loose = mapThree(found, (pieces) => [...pieces]);
  for (const group of groups.values()) {
    const hasMoved = isHeading(group);
    for (const { row, version, text } of group) {
      const { source, entry } = row?.slot.versions[version] ?? {};
      if (!row || !source || !entry) continue;
      const isDeleted = !row.slot.clash && !row.slot.member(OURS);
      const losesOld = hasMoved || isReshaped(text);
      const isLoose = (comment: Node): boolean =>
        standsAlone?.(comment) ||
        (losesOld && origins.isOld(comment.text)) ||
        (isDeleted && source.hasNewCommentIn(comment));
      const comments = leadingComments(source, entry);
      const count = comments.findLastIndex(isLoose) + 1;
      if (count === 0) continue;
      const piece = pieceOf(source, entry, count);
      row.pieces[version] = piece;
      loose[version].push(commentPiece(source, comments.slice(0, count), piece.isListed));
    }
  }
  return mapThree(loose, (pieces, version) =>
    pieces.flatMap((piece) =>
      piece.role === 'comment' && isReshaped(piece.head) ? split(sources[version], piece) : piece,
    ),
  );
}

/** Whether the versions of one block of the base belong to different entries. */
function isHeading(group: readonly Block[]): boolean {
  const versions = new Set(group.map(({ version }) => version));
  return (
    versions.size === group.length && versions.has(BASE) && group.some(({ row }) => row !== group[0].row)
  );
}

function split(source: Source, { start, head, isListed }: Piece): Piece[] {
  return source
    .commentsIn(start, start + head.length)
    .map((comment) => commentPiece(source, [comment], isListed));
}
