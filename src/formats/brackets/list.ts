import type { FlatTree } from '../../tree/flat-tree';
import type { WrittenEntry } from '../outline/written-entry';
import { indentAt, lineEndAfter, lineStartBefore, skipBlanks, skipBlanksBack } from '../text/lines';
import { removeLines, type Span, type Splice, wholeLines } from '../text/splice';

/** Gives an entry's text for a line with this indentation, or for a line that it shares. */
export type EntryText = (indent: string | undefined) => string;

/** The habits that a new entry follows. */
export interface ListStyle {
  readonly lineBreak: string;
  /** What stands between entries on one line. */
  readonly separator: string;
  readonly indentUnit: string;
  /** What follows the last entry of a list that has a line for each. */
  readonly lastComma: string;
}

const BARE_SEPARATOR = /^\s*,\s*$/;

/** Adds an entry between the brackets of `list`, so that it becomes the child at `index`. */
export function insertInList(
  flat: FlatTree,
  style: ListStyle,
  list: WrittenEntry,
  index: number,
  write: EntryText,
): Splice[] {
  const { text } = flat.source;
  const { lineBreak } = style;
  const next = list.children[index];
  if (next) {
    const [start] = next.owned;
    if (lineStartBefore(text, start) === undefined) {
      // A comment above an entry, as after a comma that opens a line, would come to trail the new one.
      const hasCommentAbove = text.slice(start, next.start).includes('\n');
      const separator = hasCommentAbove ? `,${lineBreak}${indentAt(text, next.start)}` : style.separator;
      return [[start, start, write(undefined) + separator]];
    }
    const indent = indentAt(text, start);
    return [[start, start, `${write(indent)},${lineBreak}${indent}`]];
  }

  const [open, close] = list.interior;
  const last = list.children.at(-1);
  if (!last) {
    const lineStart = lineStartBefore(text, close);
    if (lineStart === undefined) return [[close, close, write(undefined)]];
    const firstText = text.slice(open, close).search(/\n[ \t]*\S/);
    const indent =
      firstText < 0 ? indentAt(text, close) + style.indentUnit : indentAt(text, open + firstText + 1);
    return [[lineStart, lineStart, indent + write(indent) + style.lastComma + lineBreak]];
  }

  const hasComma = last.commaId !== undefined;
  const end = Math.max(last.owned[1], last.commaId === undefined ? 0 : flat.end(last.commaId));
  const startsLine = lineStartBefore(text, last.owned[0]) !== undefined;
  const endsLine = lineEndAfter(text, end) !== undefined;
  const gap = last.previous ? text.slice(last.previous.end, last.start) : '';
  const commasOpenLines = /^\r?\n[ \t]*,[ \t]*$/.test(gap);
  if (commasOpenLines && !hasComma) return [[end, end, gap + write(undefined)]];
  if (!startsLine && !(endsLine && last.trailingComments.length > 0)) {
    const { separator } = style;
    return [
      [end, end, hasComma ? `${separator.slice(1)}${write(undefined)},` : separator + write(undefined)],
    ];
  }
  const isOnFirstLine = !text.slice(open, last.start).includes('\n');
  const indent = indentAt(text, last.start) + (isOnFirstLine ? style.indentUnit : '');
  const at = endsLine ? skipBlanks(text, end) : end;
  return [
    [last.end, last.end, hasComma ? '' : ','],
    [at, at, lineBreak + indent + write(indent) + (hasComma ? ',' : '')],
  ];
}

/** Takes children, given in order, out of a bracketed list, each with its comments and one comma. */
export function removeFromList(
  flat: FlatTree,
  list: WrittenEntry,
  entries: readonly WrittenEntry[],
): Splice[] {
  const { text } = flat.source;
  const tidy = entries.length === 1 && withSeparator(text, entries[0]);
  if (tidy) return [tidy];
  const removed = new Set(entries);
  const lastKept = list.children.findLast((child) => !removed.has(child));
  const [open, close] = list.interior;
  const isInside = ({ startIndex }: { startIndex: number }): boolean =>
    startIndex >= open && startIndex < close;
  const leavesComments = (entry: WrittenEntry): boolean => entry.removable[0] > entry.owned[0];
  if (!lastKept && !list.looseComments.some(isInside) && !entries.some(leavesComments))
    return [[open, close]];

  const splices: Splice[] = [];
  const removedLines: Span[] = [];
  const removeComma = ({ commaId }: WrittenEntry): void => {
    if (commaId !== undefined) splices.push([flat.start(commaId), flat.end(commaId)]);
  };
  for (const entry of entries) {
    const [start, end] = entry.removable;
    const lines = wholeLines(text, [start, end]);
    const isFollowed = entry.index < (lastKept?.index ?? 0) && lineEndAfter(text, end) === undefined;
    if (lines) removedLines.push(lines);
    else splices.push(isFollowed ? [start, skipBlanks(text, end)] : [skipBlanksBack(text, start), end]);
    removeComma(entry);
  }
  if (lastKept && list.children.at(-1)?.commaId === undefined && lastKept.next) removeComma(lastKept);
  return [...splices, ...removeLines(text, removedLines)];
}

/** An entry that shares its line with a bracket or an opening comma goes with the line break beside it. */
function withSeparator(text: string, entry: WrittenEntry): Span | undefined {
  const { previous, next, start, end, owned, commaId } = entry;
  if (entry.lines || entry.removable[0] > owned[0]) return undefined;
  if (!previous)
    return next && BARE_SEPARATOR.test(text.slice(end, next.start)) ? [owned[0], next.start] : undefined;
  const keepsComma = commaId === undefined || (owned[1] === end && lineEndAfter(text, end) !== undefined);
  return keepsComma && BARE_SEPARATOR.test(text.slice(previous.end, start))
    ? [previous.end, owned[1]]
    : undefined;
}
