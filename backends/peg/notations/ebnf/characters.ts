import { type CharSet, complement, MAX_CODE_POINT, union } from '../../model/char-set';
import type { Scanner } from '../scanner';

export const HEX = /#x([\da-fA-F]+)/y;
const CONTROLS: Readonly<Record<string, number>> = { t: 9, n: 10, r: 13 };
/** A backslash is an ordinary character in EBNF, but in a class these are surely meant as escapes. */
const MEMBER = /#x([\da-fA-F]+)|\\([tnr\\-])|([^\]\r\n])/uy;
/** In `[^"\]` the backslash is a member. In `[^\]]`, which closes again at once, it escapes. */
const ESCAPES_BRACKET = /\[(?:[^\]\\\r\n]|\\[^\]\r\n])*\\\](?:[^\s[\]\\]|\\\S)*\]/y;
const PLAIN_MEMBER = /#x([\da-fA-F]+)|(?!)(.)|([^\]\r\n])/uy;
const ESCAPED_MEMBER = /#x([\da-fA-F]+)|\\(.)|([^\]\r\n])/uy;

const DASH = /-(?!\])/y;
const DASH_AFTER_HEX = / +- +(?=#x)|-(?!\])/y;

export function codePointOf(scanner: Scanner, hex: RegExpExecArray): number {
  const code = Number.parseInt(hex[1], 16);
  if (code > MAX_CODE_POINT)
    scanner.fail('There is no character above #x10FFFF.', hex.index, hex.index + hex[0].length);
  return code;
}

/** Reads `[a-z_]` or `[^#x0-#x1F]`, from its opening bracket. REx has no escapes at all. */
export function readClass(scanner: Scanner, hasEscapes: boolean): CharSet {
  const { text, index: start } = scanner;
  const isNegated = text[start + 1] === '^';
  let at = start + (isNegated ? 2 : 1);
  const memberPattern = !hasEscapes ? PLAIN_MEMBER : scanner.peek(ESCAPES_BRACKET) ? ESCAPED_MEMBER : MEMBER;
  const readMember = (): number => {
    const member =
      scanner.peek(memberPattern, at) ?? scanner.fail('This character class is not closed on its line.');
    at += member[0].length;
    const [, hex, escaped, plain] = member;
    return hex ? codePointOf(scanner, member) : (CONTROLS[escaped] ?? (escaped ?? plain).codePointAt(0));
  };
  const ranges: [number, number][] = [];
  while (text[at] !== ']') {
    const rangeStart = at;
    const low = readMember();
    const dash = scanner.peek(text.startsWith('#x', rangeStart) ? DASH_AFTER_HEX : DASH, at)?.[0] ?? '';
    at += dash.length;
    const high = dash ? readMember() : low;
    if (high < low) scanner.fail("This range runs backwards. To match a '-', put it last.", rangeStart, at);
    ranges.push([low, high]);
  }
  if (ranges.length === 0)
    scanner.fail("This character class is empty. Write a ']' in one as #x5D.", start, at + 1);
  scanner.moveTo(at + 1);
  return isNegated ? complement(union(ranges)) : union(ranges);
}
