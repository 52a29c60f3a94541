import { ArgumentError } from './errors';
import { FlatTree } from './flat-tree';
import { CHANGED, END, RECORD_WORDS, START, TAG } from './records';
import { type Point, type Range, SourceText } from './source-text';

/** One replacement in a text. `start` and `oldEnd` are places in the old text; `newEnd` is in the new one. */
export interface EditDescription {
  startIndex: number;
  oldEndIndex: number;
  newEndIndex: number;
  startPosition: Point;
  oldEndPosition: Point;
  newEndPosition: Point;
}

export class Edit implements EditDescription {
  declare startIndex: number;
  declare oldEndIndex: number;
  declare newEndIndex: number;
  declare startPosition: Point;
  declare oldEndPosition: Point;
  declare newEndPosition: Point;

  constructor(edit: EditDescription) {
    this.startIndex = edit.startIndex >>> 0;
    this.oldEndIndex = edit.oldEndIndex >>> 0;
    this.newEndIndex = edit.newEndIndex >>> 0;
    this.startPosition = edit.startPosition;
    this.oldEndPosition = edit.oldEndPosition;
    this.newEndPosition = edit.newEndPosition;
  }

  /** Where a place is after the edit. One inside the replaced text moves to its end. */
  editPoint(point: Point, index: number): { point: Point; index: number } {
    const { oldEndPosition: from, newEndPosition: to } = this;
    if (index < this.oldEndIndex) {
      return index > this.startIndex
        ? { point: { ...to }, index: this.newEndIndex }
        : { point: { ...point }, index };
    }
    const column = point.row === from.row ? point.column + to.column - from.column : point.column;
    return {
      point: { row: point.row + to.row - from.row, column },
      index: index + this.newEndIndex - this.oldEndIndex,
    };
  }

  /** Where a range is after the edit. An end inside the replaced text moves to its start. */
  editRange(range: Range): Range {
    const move = (point: Point, index: number): { point: Point; index: number } => {
      if (index === Number.MAX_SAFE_INTEGER) return { point: { ...point }, index };
      const isInside = index > this.startIndex && index < this.oldEndIndex;
      return isInside
        ? { point: { ...this.startPosition }, index: this.startIndex }
        : this.editPoint(point, index);
    };
    const start = move(range.startPosition, range.startIndex);
    const end = move(range.endPosition, range.endIndex);
    return {
      startIndex: start.index,
      startPosition: start.point,
      endIndex: end.index,
      endPosition: end.point,
    };
  }
}

/** Edits may be wrong; this keeps the text that they imply within what a string can hold. */
const LONGEST_EDITED_TEXT = 2 ** 28;

/** The tree with its nodes moved and marked. An edit does not say what it inserts, so blanks stand for that. */
export function editedFlatTree(flat: FlatTree, edit: EditDescription): FlatTree {
  if (
    ![edit?.startIndex, edit?.oldEndIndex, edit?.newEndIndex, edit?.newEndPosition?.row].every(
      Number.isFinite,
    )
  ) {
    throw new ArgumentError(
      'An edit needs startIndex, oldEndIndex and newEndIndex, and a position for each.',
    );
  }
  const { text, encoding } = flat.source;
  const start = clamp(edit.startIndex, 0, text.length);
  const oldEnd = clamp(edit.oldEndIndex, start, text.length);
  const inserted = clamp(edit.newEndIndex - start, 0, LONGEST_EDITED_TEXT - text.length);
  const rows = clamp(edit.newEndPosition.row - edit.startPosition?.row, 0, inserted);
  const lastLine = rows > 0 ? clamp(edit.newEndPosition.column, 0, inserted - rows) : 0;
  const blanks = ' '.repeat(inserted - rows - lastLine) + '\n'.repeat(rows) + ' '.repeat(lastLine);
  // As in tree-sitter, the space before a node counts as its own, and so does the character after it.
  let reach = oldEnd;
  if (oldEnd === 0 || /\s/.test(text[oldEnd - 1])) {
    while (/\s/.test(text.charAt(reach))) reach++;
    reach++;
  }
  const move = (index: number): number =>
    index > start || index === oldEnd ? start + inserted + Math.max(0, index - oldEnd) : index;
  const records = flat.records.slice();
  for (let at = 0; at < records.length; at += RECORD_WORDS) {
    if (records[at + END] < start) continue;
    if (records[at + START] < reach) records[at + TAG] |= CHANGED;
    records[at + START] = move(records[at + START]);
    records[at + END] = move(records[at + END]);
  }
  const source = new SourceText(text.slice(0, start) + blanks + text.slice(oldEnd), encoding);
  return new FlatTree(records, flat.nodeTypes, source, flat.remarks, flat.editCount + 1);
}

function clamp(value: number, lowest: number, highest: number): number {
  return Math.max(lowest, Math.min(highest, Math.trunc(value) || 0));
}
