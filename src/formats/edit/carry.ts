import type { Entry } from '../entry';
import type { Contents } from '../format';
import type { Path, Step } from '../path';
import { identityOf } from '../signature';
import { indentAt, lineBreakAt } from '../text/lines';
import { type Splice, wholeLines } from '../text/splice';
import { isContainer, sameValue, type Value } from '../value';
import type { Part, Remarks } from './part';

/**
 * Gives what moved to another table or array its spelling and its comments. A thing has moved if it is gone from
 * one place and new in another, with the same key and the same value.
 */
export function carryText(
  contents: Contents,
  dropped: readonly Part[],
  added: readonly [Step, Part][],
): void {
  const origins = new Map<string, Path[]>();
  for (const part of added.length > 0 ? dropped : []) {
    for (const [step, inner] of walk(part.step as Step, part)) {
      const label = labelOf(step, inner.value as Value);
      if (inner.isInText) (origins.get(label) ?? origins.set(label, []).get(label))?.push(inner.path);
    }
  }
  for (const [key, top] of origins.size > 0 ? added : []) {
    for (const [step, part] of walk(key, top)) {
      const paths = origins.get(labelOf(step, part.value as Value)) ?? [];
      const { entry, isDefinition } = (paths[0] && contents.find(paths[0])) ?? {};
      if (!entry || !isDefinition || !sameValue(entry.value, part.toValue())) continue;
      paths.shift();
      if (typeof part.value === 'number') part.literal = entry.valueNode?.text;
      part.remarks = remarksOf(entry);
    }
  }
}

/** Below this, comparing whole values at each level would cost more than the comments there are likely worth. */
const DEEPEST = 16;

function* walk(step: Step, top: Part): Generator<[Step, Part, depth: number]> {
  const pending: [Step, Part, number][] = [[step, top, 0]];
  for (const each of pending) {
    yield each;
    const [, part, depth] = each;
    if (isContainer(part.value) && depth < DEEPEST)
      for (const [key, member] of part.members.entries()) pending.push([key, member, depth + 1]);
  }
}

function labelOf(step: Step, value: Value): string {
  return `${typeof step === 'string' ? step : '[]'} ${identityOf(value)}`;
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
