import type { Path, Step } from '../path';
import { pushTo } from '../push-to';
import {
  indentAt,
  lineBreakAt,
  lineEndAfter,
  lineStartBefore,
  skipBlanks,
  skipBlanksBack,
} from '../text/lines';
import type { Splice } from '../text/splice';
import type { Outline } from './outline';
import type { WrittenEntry } from './written-entry';

/** An object lists these keys first, so where they stand in a new value says nothing. */
export const INTEGER_KEY = /^(?:0|[1-9]\d{0,8})$/;

/**
 * Puts the members of a table or an array in a new order. Entries change places with their like, headers with
 * headers and the children of one parent with each other, so separators, blank lines and loose comments stay.
 * `endingOf` gives what an entry lacks to stand before another.
 */
export function reorderEntries(
  outline: Outline,
  path: Path,
  order: readonly Step[],
  endingOf?: (entry: WrittenEntry) => string,
): Splice[] {
  const groups = new Map<unknown, WrittenEntry[]>();
  for (const step of order) {
    if (typeof step === 'string' && INTEGER_KEY.test(step)) continue;
    for (const entry of outline.paths.at([...path, step])?.mentions ?? []) {
      const group = entry.isHeader ? entry.parent?.id : entry.parent;
      pushTo(groups, group, entry);
    }
  }
  return [...groups.values()].flatMap((entries) =>
    entries
      .toSorted((a, b) => a.id - b.id)
      .flatMap((place, at) => moveTo(outline, place, entries[at], endingOf?.(entries[at]))),
  );
}

function moveTo(
  { text, tree, ownership }: Outline,
  place: WrittenEntry,
  entry: WrittenEntry,
  ending = '',
): Splice[] {
  if (place === entry) return [];
  const [start, end] = place.owned;
  if (entry.isHeader) return [[start, end, text.slice(...entry.owned)]];
  const newLine = (): string => lineBreakAt(text, start) + indentAt(text, start);
  const head = text.slice(entry.owned[0], entry.end) + ending;
  // A comment above an entry must start a line, or it would trail the entry before.
  const needsLine =
    text.slice(entry.owned[0], entry.start).includes('\n') && lineStartBefore(text, start) === undefined;
  const splices: Splice[] = [
    needsLine ? [skipBlanksBack(text, start), place.end, newLine() + head] : [start, place.end, head],
  ];

  const spanOf = ({ id }: { id: number }): [number, number] => [
    skipBlanksBack(text, tree.flat.start(id)),
    ownership.end(id),
  ];
  for (const comment of place.trailingComments) splices.push(spanOf(comment));
  const remark = entry.trailingComments.map((comment) => text.slice(...spanOf(comment))).join('');
  if (!remark) return splices;
  if (lineEndAfter(text, end) !== undefined) return [...splices, [end, end, remark]];
  // A block comment can stand before the comma. Any other ends its line.
  if (/^(?:\s*\/\*(?:(?!\*\/).)*\*\/)+$/s.test(remark)) return [...splices, [place.end, place.end, remark]];
  return [...splices, [end, skipBlanks(text, end), remark + newLine()]];
}
