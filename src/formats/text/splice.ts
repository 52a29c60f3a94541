import { lineEndAfter, lineStartBefore, textStart } from './lines';

/** From one index of the text up to another. */
export type Span = readonly [start: number, end: number];

/** Text to put in place of a span. */
export type Splice = readonly [start: number, end: number, text?: string];

/** Splices may overlap. Those that start at one place keep their order. */
export function applySplices(text: string, splices: readonly Splice[]): string {
  let result = '';
  let copied = 0;
  for (const [start, end, replacement = ''] of [...splices].sort((a, b) => a[0] - b[0])) {
    result += text.slice(copied, start) + replacement;
    copied = Math.max(copied, end);
  }
  return result + text.slice(copied);
}

/** A text that had no final line break does not gain one by being edited. */
export function keepEnding(original: string, edited: string): string {
  if (lineEndsAt(original, original.length) || !edited.endsWith('\n')) return edited;
  return edited.slice(0, edited.endsWith('\r\n') ? -2 : -1);
}

/** Whether what is put at the index starts a line. */
export function lineEndsAt(text: string, index: number): boolean {
  return index === textStart(text) || text[index - 1] === '\n';
}

/** The start of the blank lines that end at the start of a line. */
export function blankLinesBefore(text: string, lineStart: number): number {
  let at = lineStart;
  while (text[at - 1] === '\n') {
    const previous = lineStartBefore(text, at - (text[at - 2] === '\r' ? 2 : 1));
    if (previous === undefined) break;
    at = previous;
  }
  return at;
}

export function blankLinesAfter(text: string, lineStart: number): number {
  let at = lineStart;
  for (let next = lineEndAfter(text, at); next !== undefined && next > at; next = lineEndAfter(text, at))
    at = next;
  return at;
}

/** Removes whole lines, in document order, without leaving two gaps side by side or one at either end. */
export function removeLines(text: string, spans: readonly Span[]): Splice[] {
  const runs: [number, number][] = [];
  for (const [start, end] of spans) {
    const last = runs.at(-1);
    if (last && blankLinesAfter(text, last[1]) >= start) last[1] = end;
    else runs.push([start, end]);
  }
  return runs.map(([start, end]) => {
    const before = blankLinesBefore(text, start);
    const after = blankLinesAfter(text, end);
    if (after === text.length) return [before, end];
    return [start, before < start || start === textStart(text) ? after : end];
  });
}

/** The lines of a span, if it shares them with nothing. */
export function wholeLines(text: string, span: Span): Span | undefined {
  const start = lineStartBefore(text, span[0]);
  const end = lineEndAfter(text, span[1]);
  return start === undefined || end === undefined ? undefined : [start, end];
}
