import { align, edits, type Stretch, Symbols, UNMATCHED } from '../sequence/align';

/** Part of a line. */
export interface Segment {
  readonly text: string;
  readonly isChanged: boolean;
}

export interface MarkedLines {
  /** The segments of each line, without its line break. */
  readonly before: readonly Segment[][];
  readonly after: readonly Segment[][];
  /** All the lines, cut into stretches whose first lines belong beside each other. */
  readonly stretches: readonly Stretch[];
}

interface Token {
  readonly text: string;
  readonly line: number;
  isChanged: boolean;
}

const TOKEN = /[\p{L}\p{M}\p{N}_$]+|[^\S\r\n]+|[^\n]/gu;

/** Finds the words and signs in which some old lines differ from the lines that replaced them. */
export function markTokens(oldLines: readonly string[], newLines: readonly string[]): MarkedLines {
  const byLine = [oldLines, newLines].map((lines) =>
    lines.map((text, line) => (text.match(TOKEN) ?? []).map((text) => ({ text, line, isChanged: false }))),
  );
  const [old, now] = byLine.map((lines) => lines.flat());
  const [oldWords, newWords] = [old, now].map((tokens) => tokens.filter(({ text }) => !isBlank(text)));
  // Blanks are marked only where nothing else changed, so that code which was reindented stays quiet.
  if (!markUnmatched(oldWords, newWords)) markUnmatched(old, now);
  const stretches = facingLines(oldWords, newWords, oldLines.length, newLines.length);
  for (const { from, to, newFrom, newTo } of stretches) {
    if (from < to && newFrom < newTo) markInnerBlanks(byLine[0][from], byLine[1][newFrom]);
  }
  const [before, after] = byLine.map((lines) => lines.map(toSegments));
  return { before, after, stretches };
}

/** Where two lines have the same words, the blanks between those are the change, and may be part of a string. */
function markInnerBlanks(old: readonly Token[], now: readonly Token[]): void {
  const [oldWords, newWords] = [old, now].map((line) => line.map(({ text }) => text.trim()).join(''));
  if (oldWords !== newWords || [...old, ...now].some(({ isChanged }) => isChanged)) return;
  const unindented = (line: readonly Token[]): Token[] =>
    line.filter(({ text }, at) => at > 0 || !isBlank(text));
  markUnmatched(unindented(old), unindented(now));
}

function isBlank(text: string): boolean {
  return text.trim() === '';
}

/** Tells whether it marked any. */
function markUnmatched(old: readonly Token[], now: readonly Token[]): boolean {
  const symbols = new Symbols();
  const [oldNumbers, newNumbers] = [old, now].map((each) =>
    Int32Array.from(each, ({ text }) => symbols.of(text)),
  );
  const stretches = edits(align(oldNumbers, newNumbers), now.length);
  for (const { from, to, newFrom, newTo } of stretches) {
    markRun(old, from, to, newFrom === newTo);
    markRun(now, newFrom, newTo, from === to);
  }
  return stretches.length > 0;
}

/** A run that was only added or removed may repeat what stands before it. Whole lines are then the likelier edit. */
function markRun(tokens: readonly Token[], from: number, to: number, maySlide: boolean): void {
  const startsLine = (at: number): boolean => tokens[at - 1]?.line !== tokens[at]?.line;
  const isWholeLines = (shift: number): boolean => startsLine(from - shift) && startsLine(to - shift);
  let shift = 0;
  while (maySlide && from < to && !isWholeLines(shift)) {
    const previous = tokens[from - shift - 1];
    if (!previous || previous.isChanged || previous.text !== tokens[to - shift - 1].text) break;
    shift++;
  }
  if (!isWholeLines(shift)) shift = 0;
  for (let at = from; at < to; at++) tokens[at - shift].isChanged = true;
}

/** Two lines face each other if each one's first unchanged token is the partner of the other's. */
function facingLines(old: Token[], now: Token[], oldCount: number, newCount: number): Stretch[] {
  const [oldKept, newKept] = [old, now].map((tokens) => tokens.filter(({ isChanged }) => !isChanged));
  const starts = [{ from: 0, newFrom: 0 }];
  for (let at = 0; at < Math.min(oldKept.length, newKept.length); at++) {
    const startsBoth = [oldKept, newKept].every((kept) => kept[at].line > (kept[at - 1]?.line ?? UNMATCHED));
    if (startsBoth) starts.push({ from: oldKept[at].line, newFrom: newKept[at].line });
  }
  return starts.map((start, at) => ({
    ...start,
    to: starts[at + 1]?.from ?? oldCount,
    newTo: starts[at + 1]?.newFrom ?? newCount,
  }));
}

function toSegments(tokens: readonly Token[]): Segment[] {
  const segments: { text: string; isChanged: boolean }[] = [];
  tokens.forEach((token, at) => {
    const { text } = token;
    const joinsChanges =
      isBlank(text) && tokens[at - 1]?.isChanged === true && tokens[at + 1]?.isChanged === true;
    const isChanged = token.isChanged || joinsChanges;
    // The carriage return of a CRLF is shown only where it is what changed.
    if (text === '\r' && at === tokens.length - 1 && !isChanged) return;
    const last = segments.at(-1);
    if (last?.isChanged === isChanged) last.text += text;
    else segments.push({ text, isChanged });
  });
  return segments;
}
