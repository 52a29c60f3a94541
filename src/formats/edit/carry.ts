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
      if (named && !part.isReplaced) part.remarks = remarksOf(place.entry);
    }
    if (isContainer(value)) for (const [key, member] of part.members.entries()) fresh.push([member, key]);
  }
}

/** Gives what is put back, after it followed another value, the spelling that it had in `original`. */
export function restoreText(original: Contents, { added, changed }: Turnover): void {
  const pending = [
    ...changed.map((part): [Part, Path] => [part, part.path]),
    ...added.map(([part, step]): [Part, Path] => [
      part,
      step === undefined ? part.path : [...(part.parent as Part).path, step],
    ]),
  ];
  for (const [part, path] of pending) {
    const place = original.find(path, true);
    if (!place?.source) continue;
    carrySpelling(original, place, part);
    if (isContainer(part.value))
      for (const [step, member] of part.members.entries()) pending.push([member, [...path, step]]);
  }
}

/** Tells whether the place has the part's value. */
function carrySpelling(contents: Contents, place: Place, part: Part): boolean {
  const { entry, isDefinition } = place;
  const { value } = part;
  if (!isDefinition || !sameValue(entry.value, value)) return false;
  if (contents.spellingOf) part.respelling = contents.spellingOf(place);
  else if (typeof value !== 'string' && !isContainer(value)) part.literal = entry.valueNode?.text;
  return true;
}

/** Paths are copied at each level, so there must be a bound. */
const DEEPEST = 64;

function labelOf(step: Step | undefined, value: Value): string {
  return `${typeof step === 'number' ? '[]' : step} ${identityOf(value)}`;
}

/** Comments inside it that belong to no member have no place in the new layout, so they go above. */
function remarksOf({ leadingComments, looseComments, trailingComments }: Entry): Remarks | undefined {
  const [above, beside] = [[...leadingComments, ...looseComments], trailingComments].map((nodes) =>
    nodes.map(({ text }) => text.trimEnd()),
  );
  return above.length + beside.length > 0 ? { above, beside } : undefined;
}

/** Only an entry that has its lines to itself, but for dashes before it, can take comments. */
export function writeRemarks(
  { range, extent, kind }: Entry,
  text: string,
  { above, beside }: Remarks,
): Splice[] {
  const { startPosition, endPosition } = range;
  let { startIndex } = range;
  while (text[skipBlanksBack(text, startIndex) - 1] === '-')
    startIndex = skipBlanksBack(text, startIndex) - 1;
  if (!wholeLines(text, [startIndex, text.slice(0, extent.endIndex).trimEnd().length])) return [];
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
