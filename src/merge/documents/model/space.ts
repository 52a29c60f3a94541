/** The start of the blanks and line breaks that end at the index. */
export function skipSpaceBack(text: string, index: number): number {
  let at = index;
  while (at > 0 && text.charCodeAt(at - 1) <= 32) at--;
  return at;
}

export function spaceBefore(text: string, index: number): string {
  return text.slice(skipSpaceBack(text, index), index);
}

/** What follows the last line break of a space; undefined if it has none. */
export function indentIn(space: string): string | undefined {
  const lineBreak = space.lastIndexOf('\n');
  return lineBreak < 0 ? undefined : space.slice(lineBreak + 1);
}

export function hasBlankLine(space: string): boolean {
  return space.indexOf('\n') !== space.lastIndexOf('\n');
}

/** The words of comments, without their layout. */
export function wording(comments: string): string {
  return comments === '' ? '' : comments.replace(/\s+/g, ' ').trim();
}

export function wordingByLine(comments: string): string[] {
  return comments.split('\n').map(wording);
}
