import { ArgumentError } from '../tree/errors';
import { isBytes } from '../tree/realm';
import { type Point, SourceText } from '../tree/source-text';
import type { Limits } from './backend';
import { type Decoded, decode } from './decode';
import { checkInputLength } from './limits';

/** Gives the text from a place on, as much of it as it likes; nothing or '' at the end. */
export type ParseCallback = (index: number, position: Point) => string | undefined;

export type ParseInput = string | Uint8Array | ParseCallback;

/** Told after each piece how much has been read. It throws to stop the reading. */
type OnPiece = (index: number) => void;

export function readInput(input: ParseInput, limits: Limits, onPiece: OnPiece): Decoded {
  if (typeof input === 'function') return { source: new SourceText(readAll(input, limits, onPiece)) };
  return readWhole(input, limits, 'a string, a Uint8Array or a function');
}

/** `accepted` names, for a message, all that the caller takes. */
export function readWhole(
  input: string | Uint8Array,
  limits: Limits,
  accepted = 'a string or a Uint8Array',
): Decoded {
  if (typeof input !== 'string' && !isBytes(input)) {
    throw new ArgumentError(`The input must be ${accepted}.`);
  }
  checkInputLength(input.length, limits);
  return typeof input === 'string' ? { source: new SourceText(input) } : decode(input);
}

/** Small pieces cost far more memory than their text, so they are joined this many at a time. */
const PIECES_PER_JOIN = 4096;

function readAll(read: ParseCallback, limits: Limits, onPiece: OnPiece): string {
  let text = '';
  const pieces: string[] = [];
  for (let index = 0, row = 0, lineStart = 0; ; ) {
    const piece = read(index, { row, column: index - lineStart });
    if (!piece) return text + pieces.join('');
    if (typeof piece !== 'string') {
      throw new ArgumentError('An input function must return a string, not bytes or a promise.');
    }
    for (let at = piece.indexOf('\n'); at >= 0; at = piece.indexOf('\n', at + 1), row++) {
      lineStart = index + at + 1;
    }
    index += piece.length;
    checkInputLength(index, limits);
    onPiece(index);
    if (pieces.push(piece) === PIECES_PER_JOIN) text += pieces.splice(0).join('');
  }
}
