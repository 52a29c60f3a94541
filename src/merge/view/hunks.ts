import { align, edits, type Stretch } from '../sequence/align';
import { Lines, numberLines } from '../text/lines';
import { markTokens, type Segment } from './mark-tokens';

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
  /** Indexes into the two, for showing them side by side. */
  readonly stretches: readonly Stretch[];
}

/** Edits that are near each other, with their context. The stretch is in rows, and includes the context. */
export interface Hunk extends Stretch {
  readonly blocks: readonly Block[];
}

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
    stretches: [{ from: 0, to: count, newFrom: 0, newTo: count }],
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
  const marked = markTokens(oldLines, newLines);
  const shown = (lines: string[], segments: readonly Segment[][], first: number): ShownLine[] =>
    lines.map((line, at) => ({ row: first + at, segments: segments[at], isUnended: !line.endsWith('\n') }));
  return {
    isEdit: true,
    before: shown(oldLines, marked.before, from),
    after: shown(newLines, marked.after, newFrom),
    stretches: marked.stretches,
  };
}
