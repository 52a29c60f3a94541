import type { Point, Range, SourceText } from './source-text';

/** A mistake in source text, before its rows and columns are worked out. */
export interface Problem {
  readonly message: string;
  readonly startIndex: number;
  readonly endIndex: number;
  readonly expected?: readonly string[];
}

/** A mistake in source text. As a string it shows the line with a caret. */
export class Diagnostic implements Range {
  declare readonly message: string;
  /** Readable names of what could have stood here; empty when the backend does not know. */
  declare readonly expected: readonly string[];
  declare readonly startIndex: number;
  declare readonly endIndex: number;
  declare readonly startPosition: Point;
  declare readonly endPosition: Point;
  readonly #source: SourceText;

  /** @internal */
  constructor(source: SourceText, problem: Problem) {
    this.message = problem.message;
    this.expected = problem.expected ?? [];
    this.startIndex = problem.startIndex;
    this.endIndex = problem.endIndex;
    this.startPosition = source.pointAt(problem.startIndex);
    this.endPosition = source.pointAt(problem.endIndex);
    this.#source = source;
  }

  /** `file:line:column: message`, counted from 1, then the line and a caret. */
  format(fileName?: string): string {
    const { row, column } = this.startPosition;
    const { text } = this.#source;
    const byteOrderMark = row === 0 && column > 0 && text.charCodeAt(0) === 0xfeff ? 1 : 0;
    const place = `${fileName === undefined ? '' : `${fileName}:`}${row + 1}:${column - byteOrderMark + 1}`;
    const lineStart = this.startIndex - column + byteOrderMark;
    return `${place}: ${this.message}\n${excerpt(text, lineStart, this.startIndex, this.endIndex)}`;
  }

  toString(): string {
    return this.format();
  }
}

/** Code units shown on each side of the caret; minified files have very long lines. */
const CONTEXT = 60;

function excerpt(text: string, lineStart: number, start: number, end: number): string {
  const from = Math.max(lineStart, start - CONTEXT);
  const before = (from > lineStart ? '…' : '') + printable(text.slice(from, start));
  const [rest] = text.slice(start, start + CONTEXT + 1).split(/\r?\n/, 1);
  const after = printable(rest.slice(0, CONTEXT));
  const indent = asColumns(before).replace(/[^\t]/gu, ' ');
  const carets = '^'.repeat(Math.max(1, [...asColumns(after.slice(0, end - start))].length));
  return `  ${before}${after}${rest.length > CONTEXT ? '…' : ''}\n  ${indent}${carets}`;
}

/** Keeps control characters in a file from reaching the terminal. */
function printable(text: string): string {
  return text.replace(/(?!\t)[\p{Cc}\p{Cs}]/gu, '\ufffd');
}

/** The text with one character for each terminal column that it takes. */
function asColumns(text: string): string {
  const wide = /[\p{Emoji_Presentation}\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff00-\uff60]/gu;
  return text.replace(/\p{Mn}/gu, '').replace(wide, '  ');
}

/** Names what stands at an index, for messages: `'x'`, `end of line`, `U+0000`. */
export function describeCharacterAt(text: string, index: number): string {
  const codePoint = text.codePointAt(index);
  if (codePoint === undefined) return 'end of input';
  if (codePoint === 10 || text.startsWith('\r\n', index)) return 'end of line';
  if (codePoint === 13) return 'U+000D, a carriage return without a line feed';
  const character = String.fromCodePoint(codePoint);
  if (character === ' ' || !/[\p{C}\p{Z}]/u.test(character)) return quote(character);
  return `U+${codePoint.toString(16).toUpperCase().padStart(4, '0')}`;
}

/** A literal as messages show it. */
export function quote(literal: string): string {
  const escaped = literal.replace(/\p{Cc}/gu, (control) => JSON.stringify(control).slice(1, -1));
  return literal.includes("'") ? `"${escaped}"` : `'${escaped}'`;
}

export function describeUnexpected(found: string, expected: readonly string[]): string {
  return expected.length > 0
    ? `Expected ${listAlternatives(expected)}, but found ${found}`
    : `Unexpected ${found}`;
}

/** `a`, `a or b`, `a, b or c`. */
export function listAlternatives(names: readonly string[]): string {
  return names.length < 2 ? names.join('') : `${names.slice(0, -1).join(', ')} or ${names.at(-1)}`;
}
