import type { Entry } from '../entry';
import type { Contents, Place } from '../format';
import type { Path, Step } from '../path';
import { pushTo } from '../push-to';
import { identityOf } from '../signature';
import { indentAt, lineBreakAt, skipBlanksBack } from '../text/lines';
import { type Splice, wholeLines } from '../text/splice';
import { isContainer, membersOf, sameValue, type Value } from '../value';
import type { Part, Remarks } from './part';
import type { Turnover } from './reconcile';

/**
 * Gives what moved to another table or array its spelling and its comments. A thing has moved if it is gone from
 * one place and new in another, with the same key and the same value.
 */
export function carryText(contents: Contents, { dropped, added }: Turnover): void {
  const origins = new Map<string, Path[]>();
  const old = added.length > 0 ? [...dropped] : [];
  for (const [path, value, step] of old) {
    pushTo(origins, labelOf(step, value), path);
    if (isContainer(value) && path.length < DEEPEST)
      for (const [key, member] of membersOf(value)) old.push([[...path, key], member, key]);
  }
  const fresh = origins.size > 0 ? [...added] : [];
  for (const [part, step] of fresh) {
    const value = part.value as Value;
    const named = origins.get(labelOf(step, value));
    const paths = named ?? origins.get(labelOf(undefined, value)) ?? [];
    const place = paths[0] && contents.find(paths[0], true);
    if (place && carrySpelling(contents, place, part)) {
      paths.shift();
      if (named && !part.isReplaced) part.remarks = remarksOf(place.entry, Boolean(part.literal));
    }
    if (isContainer(value) && !part.literal)
      for (const [key, member] of part.members.entries()) fresh.push([member, key]);
  }
}

/** Tells whether the place has the part's value. */
export function carrySpelling(contents: Contents, place: Place, part: Part): boolean {
  const { entry, isDefinition } = place;
  const { value } = part;
  if (!isDefinition || !sameValue(entry.value, value)) return false;
  if (contents.spellingOf) part.respelling = contents.spellingOf(place);
  else if (hasOwnSpelling(entry)) part.literal = entry.valueNode?.text;
  return true;
}

/** Whether writing its value anew could lose something. Lines that are indented would not fit another depth. */
function hasOwnSpelling({ value, valueNode, range, children }: Entry): boolean {
  if (!isContainer(value)) return typeof value !== 'string' || /^(?:'|""")/.test(valueNode?.text ?? '');
  return Array.isArray(value) && range.startPosition.column === 0 && children.some((item) => remarksOf(item));
}

/** Paths are copied at each level, so there must be a bound. */
const DEEPEST = 64;

function labelOf(step: Step | undefined, value: Value): string {
  return `${typeof step === 'number' ? '[]' : step} ${identityOf(value)}`;
}

/** Comments inside it that belong to no member have no place in the new layout, so they go above. */
function remarksOf(entry: Entry, isCopied = false): Remarks | undefined {
  const { leadingComments, looseComments, trailingComments } = entry;
  const [above, beside] = [[...leadingComments, ...(isCopied ? [] : looseComments)], trailingComments].map(
    (nodes) => nodes.map(({ text }) => text.trimEnd()),
  );
  return above.length + beside.length > 0 ? { above, beside } : undefined;
}

/** If an entry shares its lines with more than dashes, its comments go above the nearest one around it that does not. */
export function writeRemarks(
  { range, extent, kind, parent }: Entry,
  text: string,
  { above, beside }: Remarks,
): Splice[] {
  const { startPosition, endPosition } = range;
  let { startIndex } = range;
  while (text[skipBlanksBack(text, startIndex) - 1] === '-')
    startIndex = skipBlanksBack(text, startIndex) - 1;
  if (parent && !wholeLines(text, [startIndex, text.slice(0, extent.endIndex).trimEnd().length]))
    return writeRemarks(parent, text, { above: [...above, ...beside], beside: [] });
  const newLine = lineBreakAt(text, startIndex) + indentAt(text, startIndex);
  const fitsBeside = startPosition.row === endPosition.row || kind.endsWith('table');
  const lineEnd = startIndex + text.slice(startIndex, extent.endIndex).search(/\r?\n|$/);
  return [
    [
      startIndex,
      startIndex,
      (fitsBeside ? above : [...above, ...beside]).map((comment) => comment + newLine).join(''),
    ],
    [lineEnd, lineEnd, fitsBeside ? beside.map((comment) => ` ${comment}`).join('') : ''],
  ];
}
