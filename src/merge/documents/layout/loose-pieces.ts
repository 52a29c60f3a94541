import type { Entry } from '../../../formats/entry';
import type { Node } from '../../../tree/node';
import { firstIndexWhere } from '../../../tree/search';
import { isHeader, type Member } from '../model/member';
import type { Source } from '../model/source';
import { groupBy } from '../values/match';
import { commentPiece, type Piece, pieceOf } from './piece';

/** For each TOML file: the comments between its tables, by the header below them, or by none at the end. */
const betweenTables = new WeakMap<Source, Map<Entry | undefined, Node[]>>();

/** What stands among the pairs or items of a table or array without being part of its value. */
export function loosePiecesIn(member: Member): Piece[] {
  const { source, entry } = member;
  if (!entry) return [];
  const comments = source.looseCommentsIn(entry);
  const { valueNode, children } = entry;
  if (!valueNode) {
    const end = entry.parent ? Infinity : (children.find(isHeader)?.node.startIndex ?? Infinity);
    const abovePairs = comments.filter(({ startIndex }) => startIndex < end);
    return paragraphs(source, abovePairs, false);
  }
  const amongChildren = comments.filter((comment) => {
    const previous = children[indexAfter(children, comment) - 1];
    return isInside(comment, valueNode) && comment.startIndex > (previous?.comma?.startIndex ?? -1);
  });
  return [...paragraphs(source, amongChildren, true), ...shadowedPairs(member)];
}

/** The comments before and after the value of a JSON file. */
export function loosePiecesAround(source: Source): Piece[] {
  const value = source.root?.entry?.valueNode;
  const outside = source.comments.filter((comment) => !value || !isInside(comment, value));
  return paragraphs(source, outside, false);
}

/** The comments that stand apart above a TOML header or, given none, below the last table. */
export function loosePiecesAbove(source: Source, header: Entry | undefined): Piece[] {
  if (source.comments.length === 0) return [];
  let groups = betweenTables.get(source);
  if (!groups) {
    const headers = source.statements.filter(isHeader);
    const comments = source
      .looseCommentsIn(source.document.root)
      .filter((comment) => indexAfter(headers, comment) > 0);
    groups = groupBy(comments, (comment) => headers.at(indexAfter(headers, comment)));
    betweenTables.set(source, groups);
  }
  return paragraphs(source, groups.get(header) ?? [], false);
}

/** JSON may repeat a key, as `"//"` often is. Only the last counts; the others are kept as text. */
function shadowedPairs(member: Member): Piece[] {
  const { source, entry, shape } = member;
  if (shape !== 'table' || source.document.warnings.length === 0) return [];
  return (entry as Entry).children
    .filter((pair) => member.members.get(pair.key[0])?.entry !== pair)
    .map((pair) => {
      const piece = pieceOf(source, pair);
      return { ...piece, head: piece.head + piece.separator + pair.valueNode?.text };
    });
}

function paragraphs(source: Source, comments: readonly Node[], isListed: boolean): Piece[] {
  const groups: Node[][] = [];
  comments.forEach((comment, at) => {
    const gap = at > 0 ? source.text.slice(comments[at - 1].endIndex, comment.startIndex) : undefined;
    if (gap === undefined || !/^[ \t\r]*(\n[ \t]*)?$/.test(gap)) groups.push([]);
    groups[groups.length - 1].push(comment);
  });
  return groups.map((group) => commentPiece(source, group, isListed));
}

function indexAfter(entries: readonly Entry[], { startIndex }: Node): number {
  return firstIndexWhere(entries.length, (at) => entries[at].node.startIndex > startIndex);
}

function isInside(comment: Node, value: Node): boolean {
  return comment.startIndex > value.startIndex && comment.startIndex < value.endIndex;
}
