const isSpace = (code: number): boolean => code <= 32;

/** The end of the blanks and line breaks that start at the index. */
export function skipSpace(text: string, index: number): number {
  let at = index;
  while (isSpace(text.charCodeAt(at))) at++;
  return at;
}

/** The start of the blanks and line breaks that end at the index. */
export function skipSpaceBack(text: string, index: number): number {
  let at = index;
  while (isSpace(text.charCodeAt(at - 1))) at--;
  return at;
}
