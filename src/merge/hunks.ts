import { align, edits, type Stretch, Symbols, UNMATCHED } from './sequence/align';
import { Lines, numberLines } from './text/lines';

/** Part of a line. */
export interface Segment {
  readonly text: string;
  readonly isChanged: boolean;
}

export interface ShownLine {
  /** From 0. */
  readonly row: number;
  /** Without the line break. */
  readonly segments: readonly Segment[];
  /** It is the last line of its file, and has no line break. */
  readonly isUnended: boolean;
}

/** Lines that face each other: context, which is the same in both files, or an edit. */
export interface Block {
  readonly isEdit: boolean;
  readonly before: readonly ShownLine[];
  readonly after: readonly ShownLine[];
}

/** Edits that are near each other, with their context. The stretch is in rows, and includes the context. */
export interface Hunk extends Stretch {
  readonly blocks: readonly Block[];
}

const TOKEN = /[\p{L}\p{M}\p{N}_$]+|[^\S\r\n]+|[^\n]/gu;

/** The lines in which two texts differ, as people read them. `isWanted` chooses among the edits. */
export function findHunks(
  beforeText: string,
  afterText: string,
  context: number,
  isWanted: (edit: Stretch) => boolean,
): Hunk[] {
  const [before, after] = [new Lines(beforeText), new Lines(afterText)];
  const [oldNumbers, newNumbers] = numberLines([before, after]);
  const all = edits(align(oldNumbers, newNumbers), after.count);
  const contextBlock = (from: number, newFrom: number, count: number): Block => ({
    isEdit: false,
    before: unmarkedLines(before, from, count),
    after: unmarkedLines(after, newFrom, count),
  });

  const hunks: Hunk[] = [];
  let open: { from: number; newFrom: number; blocks: Block[] } | undefined;
  const wanted = all.map(isWanted);
  all.forEach((edit, at) => {
    if (!wanted[at]) return;
    if (!open) {
      const lead = Math.min(context, edit.from - (all[at - 1]?.to ?? 0));
      const [from, newFrom] = [edit.from - lead, edit.newFrom - lead];
      open = { from, newFrom, blocks: [contextBlock(from, newFrom, lead)] };
    }
    const gap = (all[at + 1]?.from ?? before.count) - edit.to;
    const goesOn = wanted[at + 1] && gap <= 2 * context;
    const trail = goesOn ? gap : Math.min(context, gap);
    open.blocks.push(editBlock(before, after, edit), contextBlock(edit.to, edit.newTo, trail));
    if (goesOn) return;
    hunks.push({ ...open, to: edit.to + trail, newTo: edit.newTo + trail });
    open = undefined;
  });
  return hunks;
}

function linesBetween(lines: Lines, from: number, to: number): string[] {
  return Array.from({ length: to - from }, (_, at) => lines.join(from + at, from + at + 1));
}

function unmarkedLines(lines: Lines, from: number, count: number): ShownLine[] {
  return linesBetween(lines, from, from + count).map((line, at) => ({
    row: from + at,
    segments: [{ text: line.replace(/\r?\n$/, ''), isChanged: false }],
    isUnended: false,
  }));
}

function editBlock(before: Lines, after: Lines, { from, to, newFrom, newTo }: Stretch): Block {
  const [oldLines, newLines] = [linesBetween(before, from, to), linesBetween(after, newFrom, newTo)];
  const [old, now] = [oldLines, newLines].map((lines) => lines.map((line) => line.match(TOKEN) ?? []));
  const ofWords = changedTokens(old.flat(), now.flat(), (token) => token.trim() !== '');
  // Blanks are marked only where nothing else changed, so that code which was reindented stays quiet.
  const marks = ofWords.some((each) => each.includes(1))
    ? ofWords
    : changedTokens(old.flat(), now.flat(), () => true);
  return {
    isEdit: true,
    before: markedLines(oldLines, old, marks[0], from),
    after: markedLines(newLines, now, marks[1], newFrom),
  };
}

/** For each token of either list, 1 if it counts and has no partner in the other. */
function changedTokens(
  before: readonly string[],
  after: readonly string[],
  counts: (token: string) => boolean,
): [Uint8Array, Uint8Array] {
  const symbols = new Symbols();
  const [old, now] = [before, after].map((tokens) => {
    const indexes = [...tokens.keys()].filter((at) => counts(tokens[at]));
    return {
      indexes,
      numbers: Int32Array.from(indexes, (at) => symbols.of(tokens[at])),
      marks: Uint8Array.from(tokens, (token) => Number(counts(token))),
    };
  });
  align(old.numbers, now.numbers).forEach((partner, at) => {
    if (partner === UNMATCHED) return;
    old.marks[old.indexes[at]] = 0;
    now.marks[now.indexes[partner]] = 0;
  });
  return [old.marks, now.marks];
}

function markedLines(
  lines: readonly string[],
  tokensByLine: readonly (readonly string[])[],
  marks: Uint8Array,
  firstRow: number,
): ShownLine[] {
  let first = 0;
  return tokensByLine.map((tokens, line) => {
    const segments: { text: string; isChanged: boolean }[] = [];
    tokens.forEach((text, at) => {
      const isMarked = (index: number): boolean => index < tokens.length && marks[first + index] === 1;
      const joinsChanges = at > 0 && text.trim() === '' && isMarked(at - 1) && isMarked(at + 1);
      const isChanged = isMarked(at) || joinsChanges;
      // The carriage return of a CRLF is shown only where it is what changed.
      if (text === '\r' && at === tokens.length - 1 && !isChanged) return;
      const last = segments.at(-1);
      if (last?.isChanged === isChanged) last.text += text;
      else segments.push({ text, isChanged });
    });
    first += tokens.length;
    return { row: firstRow + line, segments, isUnended: !lines[line].endsWith('\n') };
  });
}
