import type { Entry } from '../entry';
import type { Contents } from '../format';
import type { Path, Step } from '../path';
import { pushTo } from '../push-to';
import { identityOf } from '../signature';
import { indentAt, lineBreakAt } from '../text/lines';
import { type Splice, wholeLines } from '../text/splice';
import { isContainer, membersOf, sameValue, type Value } from '../value';
import type { Remarks } from './part';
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
    const { entry, isDefinition } = (paths[0] && contents.find(paths[0])) ?? {};
    if (entry && isDefinition && sameValue(entry.value, value)) {
      paths.shift();
      if (typeof value !== 'string' && !isContainer(value)) part.literal = entry.valueNode?.text;
      if (named && !part.isReplaced) part.remarks = remarksOf(entry);
    }
    if (isContainer(value)) for (const [key, member] of part.members.entries()) fresh.push([member, key]);
  }
}

/** Paths are copied at each level, so there must be a bound. */
const DEEPEST = 64;

function labelOf(step: Step | undefined, value: Value): string {
  return `${typeof step === 'number' ? '[]' : step} ${identityOf(value)}`;
}

function remarksOf({ leadingComments, trailingComments }: Entry): Remarks | undefined {
  const [above, beside] = [leadingComments, trailingComments].map((nodes) =>
    nodes.map(({ text }) => text.trimEnd()),
  );
  return above.length + beside.length > 0 ? { above, beside } : undefined;
}

/** Only an entry that has its lines to itself can take comments. */
export function writeRemarks(
  { range, extent, kind }: Entry,
  text: string,
  { above, beside }: Remarks,
): Splice[] {
  const { startIndex, startPosition, endPosition } = range;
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
