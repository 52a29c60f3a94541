import { type Block, findHunks, type Hunk, type ShownLine, type Stretch } from '../../entries/cli';
import type { Change } from '../../entries/merge';
import { summarizeChange } from '../merging/describe-change';
import { abridged } from '../merging/wording';
import { forTerminal, type Style, type Text } from '../terminal';
import { columnsOf, expandTabs, wrap } from './columns';

export interface ViewOptions {
  readonly isSideBySide: boolean;
  readonly hasColor: boolean;
  /** The unchanged lines to show around each edit. */
  readonly context: number;
  /** In columns, for the view side by side. */
  readonly width: number;
  /** Leave out the edits that belong to none of the changes. */
  readonly isFiltered: boolean;
}

export interface ShownFile {
  readonly name: string;
  readonly text: string;
}

type Side = 'before' | 'after';

const SIGNS = { before: '-', after: '+' };
const COLORS = { before: 'red', after: 'green' } as const;
const NARROWEST_COLUMN = 10;

/** The lines of a diff for people: each edit with its context, under a heading that says what changed. */
export function* viewDiff(
  before: ShownFile,
  after: ShownFile,
  changes: readonly Change[],
  options: ViewOptions,
): Generator<Text> {
  const changesIn = indexByRows(changes);
  const isWanted = (edit: Stretch): boolean => !options.isFiltered || changesIn(edit).length > 0;
  const hunks = findHunks(before.text, after.text, options.context, isWanted);
  const last = hunks.at(-1);
  if (!last) return;
  const view = new View(options, String(Math.max(last.to, last.newTo)).length);
  yield view.styled('bold', `--- ${before.name}`);
  yield view.styled('bold', `+++ ${after.name}`);
  for (const hunk of hunks) {
    yield view.styled('cyan', headingOf(hunk, changesIn(hunk)));
    for (const block of hunk.blocks)
      yield* options.isSideBySide ? view.sideBySide(block) : view.inline(block);
  }
}

/** Gives the changes that touch a stretch of rows, in their own order. */
function indexByRows(changes: readonly Change[]): (stretch: Stretch) => Change[] {
  const byRow: Record<Side, number[][]> = { before: [], after: [] };
  changes.forEach((change, index) => {
    for (const side of ['before', 'after'] as const) {
      const range = change[side]?.range;
      for (let row = range?.startPosition.row ?? 0; range && row <= range.endPosition.row; row++) {
        byRow[side][row] ??= [];
        byRow[side][row].push(index);
      }
    }
  });
  return ({ from, to, newFrom, newTo }) => {
    const indexes = new Set([...byRow.before.slice(from, to), ...byRow.after.slice(newFrom, newTo)].flat());
    return [...indexes]
      .filter((index) => index !== undefined)
      .sort((a, b) => a - b)
      .map((index) => changes[index]);
  };
}

function headingOf({ from, to, newFrom, newTo }: Hunk, changes: readonly Change[]): string {
  const span = (start: number, end: number): string => `${end > start ? start + 1 : start},${end - start}`;
  const telling = changes.filter(({ kind }) => kind !== 'formatting');
  const summaries = abridged((telling.length > 0 ? telling : changes).map(summarizeChange));
  return `@@ -${span(from, to)} +${span(newFrom, newTo)} @@ ${summaries.join('; ')}`.trimEnd();
}

function facingPairs({ before, after, stretches }: Block): Partial<Record<Side, ShownLine>>[] {
  return stretches.flatMap(({ from, to, newFrom, newTo }) => {
    const [old, now] = [before.slice(from, to), after.slice(newFrom, newTo)];
    return Array.from({ length: Math.max(old.length, now.length) }, (_, at) => ({
      before: old[at],
      after: now[at],
    }));
  });
}

class View {
  readonly #options: ViewOptions;
  /** The width of a line number. */
  readonly #digits: number;

  constructor(options: ViewOptions, digits: number) {
    this.#options = options;
    this.#digits = digits;
  }

  styled(style: Style, text: Text): Text {
    return this.#options.hasColor ? { style, text } : text;
  }

  *inline(block: Block): Generator<Text> {
    if (!block.isEdit) {
      for (const { segments } of block.after) yield ` ${segments[0].text}`;
      return;
    }
    for (const side of ['before', 'after'] as const) {
      for (const line of block[side]) {
        const segments = this.#segmentsOf(line, block);
        yield this.styled(COLORS[side], [SIGNS[side], this.#marked(segments)]);
        const carets = this.#caretsUnder(segments);
        if (carets) yield `?${carets}`;
        if (line.isUnended) yield '\\ No newline at end of file';
      }
    }
  }

  *sideBySide(block: Block): Generator<Text> {
    const separator = ' | ';
    const gutter = this.#digits + 2;
    const width = Math.max(
      NARROWEST_COLUMN,
      Math.floor((this.#options.width - separator.length) / 2) - gutter,
    );
    for (const lines of facingPairs(block)) {
      const [left, right] = (['before', 'after'] as const).map((side) =>
        this.#cell(block, side, lines[side], width),
      );
      for (let row = 0; row < Math.max(left.length, right.length); row++) {
        const padding = ' '.repeat(Math.max(0, gutter + width - (left[row]?.columns ?? 0)));
        const end = right[row] ? [this.styled('dim', separator), right[row].text] : this.styled('dim', ' |');
        yield [left[row]?.text ?? '', padding, end];
      }
    }
  }

  /** One line of one side, over as many rows of the screen as it needs. */
  #cell(
    block: Block,
    side: Side,
    line: ShownLine | undefined,
    width: number,
  ): { text: Text; columns: number }[] {
    if (!line) return [];
    const blank = ' '.repeat(this.#digits + 2);
    const number = `${String(line.row + 1).padStart(this.#digits)} ${block.isEdit ? SIGNS[side] : ' '}`;
    const printable = this.#segmentsOf(line, block).map((each) => ({
      ...each,
      text: forTerminal(each.text),
    }));
    return wrap(expandTabs(printable), width).flatMap((segments, row) => {
      const text = [this.styled('dim', row === 0 ? number : blank), this.#marked(segments)];
      const columns = blank.length + columnsOf(segments.map((each) => each.text).join(''));
      const shown = { text: block.isEdit ? this.styled(COLORS[side], text) : text, columns };
      const carets = this.#caretsUnder(segments);
      return carets ? [shown, { text: blank + carets, columns: blank.length + carets.length }] : [shown];
    });
  }

  /** In a line that is new or gone as a whole, no token stands out. */
  #segmentsOf({ segments }: ShownLine, block: Block): ShownLine['segments'] {
    const keepsSome = segments.some(({ text, isChanged }) => !isChanged && text.trim() !== '');
    const hasWords = segments.some(({ text }) => text.trim() !== '');
    const isWhole = block.before.length === 0 || block.after.length === 0 || (hasWords && !keepsSome);
    return isWhole ? segments.map(({ text }) => ({ text, isChanged: false })) : segments;
  }

  #marked(segments: ShownLine['segments']): Text {
    return segments.map(({ text, isChanged }) => (isChanged ? this.styled('inverse', text) : text));
  }

  /** Without colour, a line of carets marks the changed tokens. */
  #caretsUnder(segments: ShownLine['segments']): string {
    if (this.#options.hasColor) return '';
    const under = ({ text, isChanged }: ShownLine['segments'][number]): string =>
      forTerminal(text).replace(/[^\t]+/g, (run) => (isChanged ? '^' : ' ').repeat(columnsOf(run)));
    return segments.map(under).join('').trimEnd();
  }
}
