import type { Entry } from '../../../formats/entry';
import type { EntryBounds } from '../../../formats/merge-traits';
import type { WrittenEntry } from '../../../formats/outline/written-entry';
import { skipSpace, skipSpaceBack } from './space';

export function isHeader({ kind }: Entry): boolean {
  return kind === 'table' || kind === 'array-table';
}

export function isContainer({ valueKind }: Entry): boolean {
  return (
    valueKind === 'array' || valueKind === 'table' || valueKind === 'object' || valueKind === 'inline-table'
  );
}

/** The bounds of an entry, for a format that has no `locate` of its own. */
export function boundsOf(entry: Entry, text: string): EntryBounds {
  const written = entry as WrittenEntry;
  const { valueNode } = entry;
  if (!entry.parent && !valueNode) {
    const [start, end] = [skipSpace(text, 0), skipSpaceBack(text, text.length)];
    return { start, keyEnd: start, valueStart: start, end, inside: { start, end } };
  }
  const { start, end } = written;
  if (written.isHeader) {
    // Nothing closes it, so it ends with its last entry and the comments that follow that.
    const [, ownedEnd] = written.owned;
    const last = Math.max(end, ownedEnd);
    return { start, keyEnd: end, valueStart: end, end: last, inside: { start: end, end: last } };
  }
  const keyEnd = Math.min(entry.keyNodes.at(-1)?.endIndex ?? start, end);
  const valueStart = Math.min(Math.max(valueNode?.startIndex ?? end, keyEnd), end);
  if (!valueNode || !isContainer(entry)) return { start, keyEnd, valueStart, end };
  const [open, close] = written.interior;
  const inside = { start: open, end: close };
  return isHeader(entry)
    ? { start, keyEnd: open, valueStart: open, end, inside }
    : { start, keyEnd, valueStart, end, inside };
}
