import type { Syntax } from '../model/syntax';

/** How the indentation of one version's text changes on its way into the merged file. */
export interface Shift {
  readonly from: string;
  readonly to: string;
  /** One level as the version writes it and as the merged file does, if they differ. */
  readonly units?: readonly [from: string, to: string];
}

export const NO_SHIFT: Shift = { from: '', to: '' };

/** Enough lines to see how a file is indented. */
const SAMPLE_LINES = 400;

/** Shifts each line but the first. Empty lines stay empty, and a line further out than `from` stays where it is. */
export function reindent(text: string, { from, to, units }: Shift, isLastLineEmpty = false): string {
  if ((from === to && !units) || !text.includes('\n')) return text;
  return text.replace(/\n([ \t]*)(?![ \t\r\n])/g, (whole, indent: string, at: number) => {
    if (!indent.startsWith(from) || (isLastLineEmpty && at + whole.length === text.length)) return whole;
    const rest = indent.slice(from.length);
    if (!units) return `\n${to}${rest}`;
    let levels = 0;
    while (rest.startsWith(units[0], levels * units[0].length)) levels++;
    return `\n${to}${units[1].repeat(levels)}${rest.slice(levels * units[0].length)}`;
  });
}

/** A node's text, shifted but for the lines that start inside a literal. */
export function shiftedText(syntax: Syntax, node: number, shift: Shift): string {
  if (shift.from === shift.to && !shift.units) return syntax.textOf(node);
  let text = '';
  let done = syntax.start(node);
  for (let each = node, stop = syntax.after(node); each < stop; ) {
    const isContent = syntax.isLiteral(each) || (syntax.isToken(each) && !syntax.isComment(each));
    if (isContent && syntax.textOf(each).includes('\n')) {
      text += reindent(syntax.text.slice(done, syntax.start(each)), shift) + syntax.textOf(each);
      done = syntax.end(each);
    }
    each = isContent ? syntax.after(each) : each + 1;
  }
  return text + reindent(syntax.text.slice(done, syntax.end(node)), shift);
}

/** The step by which a text's lines most often go in. */
export function indentUnit(text: string): string | undefined {
  const counts = new Map<string, number>();
  let [previous, seen] = ['', 0];
  for (const [indent] of text.matchAll(/^[ \t]*(?=[^\s*])/gm)) {
    const step = indent.startsWith(previous) ? indent.slice(previous.length) : '';
    if (step !== '') counts.set(step, (counts.get(step) ?? 0) + 1);
    previous = indent;
    if (++seen > SAMPLE_LINES) break;
  }
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0];
}
