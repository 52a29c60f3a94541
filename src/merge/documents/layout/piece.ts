import type { Entry } from '../../../formats/entry';
import { skipBlanks } from '../../../formats/lines';
import type { Node } from '../../../tree/node';
import { isHeader } from '../model/member';
import type { Source } from '../model/source';
import { skipSpaceBack, spaceBefore } from '../model/space';

/** The text around one entry's value, or a comment that belongs to no entry. The fields are in written order. */
export interface Piece {
  readonly role: 'pair' | 'item' | 'header' | 'comment';
  /** Whether it stands between brackets. */
  readonly isListed: boolean;
  readonly start: number;
  /** The blanks and line breaks before it. */
  readonly space: string;
  /** The comments that lead it, up to its first character. */
  readonly lead: string;
  /** The key, the header with its brackets, or the whole of a comment. */
  readonly head: string;
  readonly keyLength: number;
  /** From the key to the value. */
  readonly separator: string;
  readonly beforeComma: string;
  readonly hasComma: boolean;
  /** The comments at the end of its line, with the blanks before them. */
  readonly trail: string;
  /** Whether nothing may follow on its line. */
  readonly endsLine: boolean;
}

const NO_COMMENTS: readonly Node[] = [];

/** The piece of an entry. Its first `skipped` leading comments are left out of it. */
export function pieceOf(source: Source, entry: Entry, skipped = 0): Piece {
  const { text } = source;
  const { comma, key, keyNodes, valueNode, parent } = entry;
  const first = (parent ? entry.node : (valueNode as Node)).startIndex;
  const keyEnd = keyNodes.at(-1)?.endIndex ?? first;
  const headEnd = isHeader(entry) ? text.indexOf(']', keyEnd) + (entry.kind === 'table' ? 1 : 2) : keyEnd;
  const valueEnd = valueNode?.endIndex ?? headEnd;
  const commaEnd = comma?.endIndex ?? valueEnd;
  const start = leadingComments(source, entry)[skipped]?.startIndex ?? first;
  const afterBlanks = skipBlanks(text, commaEnd);
  const last =
    parent && source.hasCommentIn(afterBlanks, afterBlanks + 1) ? entry.trailingComments.at(-1) : undefined;
  const hasTrail = last !== undefined && last.startIndex >= commaEnd;
  return {
    role: isHeader(entry) ? 'header' : entry.kind === 'pair' ? 'pair' : 'item',
    isListed: parent?.valueNode !== undefined,
    start,
    space: spaceBefore(text, start),
    lead: text.slice(start, first),
    head: text.slice(first, headEnd),
    keyLength: key.length,
    separator: valueNode ? text.slice(headEnd, valueNode.startIndex) : '',
    beforeComma: comma ? text.slice(valueEnd, comma.startIndex) : '',
    hasComma: comma !== undefined,
    trail: hasTrail ? text.slice(commaEnd, skipSpaceBack(text, last.endIndex)) : '',
    endsLine: hasTrail && isLineComment(last),
  };
}

/** One piece for comments that follow each other. */
export function commentPiece({ text }: Source, comments: readonly Node[], isListed: boolean): Piece {
  const [{ startIndex: start }, last] = [comments[0], comments[comments.length - 1]];
  return {
    role: 'comment',
    isListed,
    start,
    space: spaceBefore(text, start),
    lead: '',
    head: text.slice(start, skipSpaceBack(text, last.endIndex)),
    keyLength: 0,
    separator: '',
    beforeComma: '',
    hasComma: false,
    trail: '',
    endsLine: isLineComment(last),
  };
}

export function leadingComments(source: Source, entry: Entry): readonly Node[] {
  return entry.parent && source.followsComment(entry.node.startIndex) ? entry.leadingComments : NO_COMMENTS;
}

function isLineComment(comment: Node): boolean {
  return !comment.text.startsWith('/*');
}
