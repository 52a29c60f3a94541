import type { Problem } from '../../tree/diagnostic';

const isBlank = (code: number): boolean => code === 32 || code === 9;

/** Where a text's first line starts: after a byte-order mark. */
export function textStart(text: string): number {
  return text.charCodeAt(0) === 0xfeff ? 1 : 0;
}

export function skipBlanksBack(text: string, index: number): number {
  let at = index;
  while (isBlank(text.charCodeAt(at - 1))) at--;
  return at;
}

export function skipBlanks(text: string, index: number): number {
  let at = index;
  while (isBlank(text.charCodeAt(at))) at++;
  return at;
}

/** The start of the line, if only blanks stand between it and the index. */
export function lineStartBefore(text: string, index: number): number | undefined {
  const at = skipBlanksBack(text, index);
  return at === textStart(text) || text[at - 1] === '\n' ? at : undefined;
}

/** The start of the next line, or the end of the text, if only blanks stand between the index and it. */
export function lineEndAfter(text: string, index: number): number | undefined {
  const at = skipBlanks(text, index);
  if (at === text.length) return at;
  return text[at] === '\n' ? at + 1 : text.startsWith('\r\n', at) ? at + 2 : undefined;
}

export function countLineBreaks(text: string, from: number, to: number): number {
  let count = 0;
  for (let at = from; at < to; at++) if (text.charCodeAt(at) === 10) count++;
  return count;
}

export function loneReturnAt(startIndex: number): Problem {
  const message = 'A lone CR does not end a line. Save the file with LF or CRLF line endings.';
  return { message, startIndex, endIndex: startIndex + 1 };
}

/** The indentation of the line that holds the index. */
export function indentAt(text: string, index: number): string {
  const start = Math.max(textStart(text), index > 0 ? text.lastIndexOf('\n', index - 1) + 1 : 0);
  return text.slice(start, skipBlanks(text, start));
}

/** How the line that holds the index ends or, if it does not, the line before. */
export function lineBreakAt(text: string, index: number): string {
  const next = text.indexOf('\n', index);
  // Searching back is much slower, and a minified text has nothing to find.
  return text[(next < 0 && text.includes('\n') ? text.lastIndexOf('\n') : next) - 1] === '\r' ? '\r\n' : '\n';
}
