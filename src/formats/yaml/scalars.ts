import { BLOCK_SCALAR, DOCUMENT, DOUBLE_QUOTED, type Nodes, PLAIN } from './nodes';

const ESCAPES: Readonly<Record<string, string>> = {
  0: '\0',
  a: '\x07',
  b: '\b',
  t: '\t',
  n: '\n',
  v: '\v',
  f: '\f',
  r: '\r',
  e: '\x1b',
  N: '\x85',
  _: '\xa0',
  L: '\u2028',
  P: '\u2029',
};

/** An escaped line break, any other escape, or white space, which is taken whole so that it is scanned once. */
const DOUBLE_QUOTED_PART = /\\\r?\n[ \t\r\n]*|\\(?:x\w{2}|u\w{4}|U\w{8}|.)|[ \t\r\n]+/gs;
const WHITE_SPACE = /[ \t\r\n]+/g;
const BLOCK_HEADER = /[|>]([1-9]?)([+-]?)([1-9]?)/y;

/** The text that a scalar of any style stands for. */
export function readScalar(nodes: Nodes, scalar: number): string {
  const kind = nodes.kind(scalar);
  if (kind === BLOCK_SCALAR) return readBlockScalar(nodes, scalar).value;
  if (kind === PLAIN) return foldLines(nodes.textOf(scalar));
  const content = nodes.text.slice(nodes.flat.start(scalar) + 1, nodes.flat.end(scalar) - 1);
  if (kind !== DOUBLE_QUOTED)
    return foldLines(content.includes("'") ? content.replaceAll("''", "'") : content);
  return content.includes('\\') ? content.replace(DOUBLE_QUOTED_PART, resolvePart) : foldLines(content);
}

/** One line break becomes a space, and of several the first is dropped. */
export function foldLines(text: string): string {
  return text.includes('\n') ? text.replace(WHITE_SPACE, foldWhiteSpace) : text;
}

function foldWhiteSpace(space: string): string {
  const breaks = countBreaks(space);
  return breaks === 0 ? space : breaks === 1 ? ' ' : '\n'.repeat(breaks - 1);
}

function countBreaks(space: string): number {
  let count = 0;
  for (let at = 0; at < space.length; at++) if (space.charCodeAt(at) === 10) count++;
  return count;
}

function resolvePart(part: string): string {
  if (part[0] !== '\\') return foldWhiteSpace(part);
  if (part[1] === '\n' || part[1] === '\r') return '\n'.repeat(Math.max(0, countBreaks(part) - 1));
  if (part.length === 2) return ESCAPES[part[1]] ?? part[1];
  const code = Number.parseInt(part.slice(2), 16);
  return code <= 0x10ffff ? String.fromCodePoint(code) : part;
}

export interface BlockScalar {
  readonly value: string;
  /** The end of `|`, `>-` or the like. A comment may follow. */
  readonly headerEnd: number;
  /** The end of the last line that is part of the value, before its line break; `headerEnd` if there is none. */
  readonly end: number;
  /** The column of its text, if it has any. */
  readonly indent: number | undefined;
  /** Whether blank lines after it are part of it. */
  readonly keepsBlankLines: boolean;
}

/** It goes by the text, since the node may stop short of blank lines that are part of the value. */
export function readBlockScalar(nodes: Nodes, scalar: number): BlockScalar {
  const { text, flat } = nodes;
  const [start, nodeEnd] = [flat.start(scalar), flat.end(scalar)];
  BLOCK_HEADER.lastIndex = start;
  const [header, digitFirst, chomping, digitLast] = BLOCK_HEADER.exec(text) as RegExpExecArray;
  const headerEnd = start + header.length;
  const indicator = Number(digitFirst || digitLast);
  const folds = header[0] === '>';
  const keepsBlankLines = chomping === '+';
  let indent = indicator ? ownerColumn(nodes, scalar) + indicator : undefined;
  let value = '';
  let end = headerEnd;
  let blankLines = 0;
  let lastWasFoldable = false;

  for (let line = text.indexOf('\n', headerEnd) + 1; line > 0 && line < text.length; ) {
    const lineBreak = text.indexOf('\n', line);
    const lineEnd = lineBreak < 0 ? text.length : lineBreak - Number(text.charCodeAt(lineBreak - 1) === 13);
    let first = line;
    while (text.charCodeAt(first) === 32) first++;
    if (first === lineEnd && first - line <= (indent ?? Infinity)) {
      blankLines++;
      if (keepsBlankLines) end = lineEnd;
    } else {
      if (first >= nodeEnd && !isWhiteContent(text.slice(line, lineEnd), indent, nodes, scalar)) break;
      if (first - line < (indent ?? 0)) break;
      indent ??= first - line;
      const isFoldable = folds && first - line === indent && text.charCodeAt(first) !== 9;
      if (isFoldable && lastWasFoldable) value += blankLines === 0 ? ' ' : '\n'.repeat(blankLines);
      else value += '\n'.repeat(value === '' ? blankLines : blankLines + 1);
      value += text.slice(line + indent, lineEnd);
      end = lineEnd;
      blankLines = 0;
      lastWasFoldable = isFoldable;
    }
    line = lineBreak + 1;
  }
  if (chomping !== '-' && value !== '') value += '\n';
  if (keepsBlankLines) value += '\n'.repeat(blankLines);
  return { value, headerEnd, end, indent, keepsBlankLines };
}

/** Whether a line past the end of the node is blanks that are indented far enough to be text. */
function isWhiteContent(line: string, indent: number | undefined, nodes: Nodes, scalar: number): boolean {
  return /^[ \t]*$/.test(line) && (indent !== undefined || line.indexOf('\t') > ownerColumn(nodes, scalar));
}

/** The column of the key or dash that a scalar is the value of. */
function ownerColumn(nodes: Nodes, scalar: number): number {
  const { flat } = nodes;
  const owner = flat.parent(flat.parent(scalar));
  return nodes.kind(owner) === DOCUMENT ? 0 : nodes.column(flat.start(owner));
}
