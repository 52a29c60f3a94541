import type { Segment } from '../../entries/cli';

const TAB_WIDTH = 4;
const WIDE = /[\p{Emoji_Presentation}\p{Script=Han}\u3000-\u30ff\uac00-\ud7a3\uff01-\uff60]/u;
const INVISIBLE = /[\p{Mn}\p{Cf}]/u;

/** How many columns of a terminal a text without tabs takes. */
export function columnsOf(text: string): number {
  let columns = 0;
  for (const character of text) {
    if (character < '\x80') columns++;
    else if (!INVISIBLE.test(character)) columns += WIDE.test(character) ? 2 : 1;
  }
  return columns;
}

export function expandTabs(segments: readonly Segment[]): Segment[] {
  let column = 0;
  return segments.map((segment) => ({
    ...segment,
    text: segment.text.replace(/\t|[^\t]+/g, (run) => {
      const text = run === '\t' ? ' '.repeat(TAB_WIDTH - (column % TAB_WIDTH)) : run;
      column += columnsOf(text);
      return text;
    }),
  }));
}

/** Breaks a line into rows of at most `width` columns. */
export function wrap(segments: readonly Segment[], width: number): Segment[][] {
  const rows: Segment[][] = [[]];
  let column = 0;
  for (const { text, isChanged } of segments) {
    let part = '';
    for (const character of text) {
      const columns = columnsOf(character);
      if (column + columns > width) {
        rows.at(-1)?.push({ text: part, isChanged });
        rows.push([]);
        [part, column] = ['', 0];
      }
      part += character;
      column += columns;
    }
    rows.at(-1)?.push({ text: part, isChanged });
  }
  return rows;
}
