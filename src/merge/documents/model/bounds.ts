import type { Entry } from '../../../formats/entry';
import type { EntryBounds } from '../../../formats/merge-traits';
import type { Node } from '../../../tree/node';
import type { CommentList } from './comments';
import { skipSpace, skipSpaceBack } from './space';

const OPENING = '[{(';
const CLOSING = ']})';

export function isHeader({ kind }: Entry): boolean {
  return kind === 'table' || kind === 'array-table';
}

export function isContainer({ valueKind }: Entry): boolean {
  return (
    valueKind === 'array' || valueKind === 'table' || valueKind === 'object' || valueKind === 'inline-table'
  );
}

/** The bounds of an entry as its nodes show them, for a format that has no `locate` of its own. */
export function boundsFromNodes(entry: Entry, text: string, comments: CommentList): EntryBounds {
  const { valueNode } = entry;
  if (entry.kind === 'document' && !valueNode) {
    const [start, end] = [skipSpace(text, 0), skipSpaceBack(text, text.length)];
    return { start, keyEnd: start, valueStart: start, end, inside: { start, end } };
  }
  const node = entry.parent ? entry.node : (valueNode as Node);
  const start = node.startIndex;
  const keyEnd = entry.keyNodes.at(-1)?.endIndex ?? start;
  // Some grammars let an entry run on to the end of its line.
  const end =
    valueNode?.endIndex === node.endIndex
      ? node.endIndex
      : Math.max(keyEnd, comments.skipBack(node.endIndex));
  if (isHeader(entry)) return tableBounds(entry, { start, keyEnd, valueStart: keyEnd, end }, text, comments);
  const valueStart = Math.min(valueNode?.startIndex ?? end, end);
  if (!valueNode || !isContainer(entry)) return { start, keyEnd, valueStart, end };
  const valueEnd = Math.min(valueNode.endIndex, end);
  const bracket = OPENING.includes(text[valueStart]) && CLOSING.includes(text[valueEnd - 1]) ? 1 : 0;
  return { start, keyEnd, valueStart, end, inside: { start: valueStart + bracket, end: valueEnd - bracket } };
}

/** A header with what is under it, as in `[name] …`, `name { … }` or `<name> … </name>`. */
function tableBounds(entry: Entry, bounds: EntryBounds, text: string, comments: CommentList): EntryBounds {
  const { children } = entry;
  const [first, last] = [children.at(0), children.at(-1)];
  const headerEnd = endOfHeader(text, comments, bounds.keyEnd, first?.node.startIndex ?? bounds.end);
  const contentEnd = last ? Math.max(comments.skipBack(last.node.endIndex), headerEnd) : headerEnd;
  const isClosed = contentEnd < bounds.end;
  const end = isClosed ? bounds.end : Math.max(bounds.end, skipSpaceBack(text, entry.extent.endIndex));
  const closerStart = Math.max(comments.skip(contentEnd), skipSpace(text, text.lastIndexOf('\n', end - 1)));
  const inside = { start: headerEnd, end: isClosed ? closerStart : end };
  return { start: bounds.start, keyEnd: headerEnd, valueStart: headerEnd, end, inside };
}

/** After the key come its own closing brackets, and perhaps one that opens the table. */
function endOfHeader(text: string, comments: CommentList, keyEnd: number, limit: number): number {
  const rest = text.slice(keyEnd, limit);
  const length = /^[^\n{]*\s*\{|^.*/.exec(rest)?.[0].length ?? 0;
  const [comment] = comments.between(keyEnd, keyEnd + length);
  return Math.max(keyEnd, skipSpaceBack(text, comment?.startIndex ?? keyEnd + length));
}
