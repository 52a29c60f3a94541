import { skipSpace, skipSpaceBack } from '../../../formats/text/space';

export { skipSpace, skipSpaceBack };

export function spaceBefore(text: string, index: number): string {
  return text.slice(skipSpaceBack(text, index), index);
}

/** What follows the last line break of a space; undefined if it has none. */
export function indentIn(space: string): string | undefined {
  const lineBreak = space.lastIndexOf('\n');
  return lineBreak < 0 ? undefined : space.slice(lineBreak + 1);
}

/** A text that ends in a line break and indentation, with another indentation. */
export function withIndent(text: string, indent: string): string {
  return text.slice(0, text.lastIndexOf('\n') + 1) + indent;
}

export function hasBlankLine(space: string): boolean {
  return space.indexOf('\n') !== space.lastIndexOf('\n');
}

export function columnAt(text: string, index: number): number {
  return index === 0 ? 0 : index - text.lastIndexOf('\n', index - 1) - 1;
}

/** The words of comments, without their layout. */
export function wording(comments: string): string {
  return comments === '' ? '' : comments.replace(/\s+/g, ' ').trim();
}

export function wordingByLine(comments: string): string[] {
  return comments.split('\n').map(wording);
}
