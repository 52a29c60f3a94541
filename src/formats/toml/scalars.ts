import type { Syntax } from '../brackets/syntax';
import { readInteger } from '../value';

const ESCAPES: Readonly<Record<string, string>> = { b: '\b', t: '\t', n: '\n', f: '\f', r: '\r', e: '\x1b' };
const ESCAPE_OR_CRLF = /\\(?:[ \t\r\n]+|x..|u.{4}|U.{8}|.)|\r\n/g;

/** Told of each escape that names a code point or is `\e`, with its index in the text. */
export type EscapeCheck = (sequence: string, index: number, isScalarValue: boolean) => void;

/** A line break in a multi-line string reads as `\n`, however the file was saved. */
export function readString({ flat, text }: Syntax, node: number, check?: EscapeCheck): string {
  let start = flat.start(node) + 1;
  let end = flat.end(node) - 1;
  const quote = text.charCodeAt(start - 1);
  const isMultiline = end > start && text.charCodeAt(start) === quote;
  if (isMultiline) {
    start += text[start + 2] === '\n' ? 3 : text[start + 2] === '\r' ? 4 : 2;
    end -= 2;
  }
  const content = text.slice(start, end);
  if (quote === 39) return isMultiline ? content.replaceAll('\r\n', '\n') : content;
  // With only its two quotes for children, a string has no escapes.
  if (!isMultiline && flat.after(node) - node === 3) return content;
  return content.replace(ESCAPE_OR_CRLF, (sequence, offset: number) => {
    const letter = sequence[1];
    if (sequence === '\r\n') return '\n';
    if (letter <= ' ') return '';
    if (sequence.length === 2 && letter !== 'e') return ESCAPES[letter] ?? letter;
    const code = letter === 'e' ? 0x1b : Number.parseInt(sequence.slice(2), 16);
    const isScalarValue = code < 0xd800 || (code > 0xdfff && code <= 0x10ffff);
    check?.(sequence, start + offset, isScalarValue);
    return isScalarValue ? String.fromCodePoint(code) : sequence;
  });
}

export function readKey(syntax: Syntax, node: number, check?: EscapeCheck): string {
  return syntax.flat.after(node) - node === 1 ? syntax.textOf(node) : readString(syntax, node, check);
}

export function readTomlInteger(text: string): number | bigint {
  // TOML has one integer zero, whatever its sign.
  return readInteger(text.includes('_') ? text.replaceAll('_', '') : text) || 0;
}

export function readFloat(text: string): number {
  return Number(text.replaceAll('_', '').replace('inf', 'Infinity'));
}
