/** A pair, a header or a quoted item behind a comment sign. */
const ENTRY = /^\s*(?:#+|\/\/+)\s*(?:([\w"'.-]+)\s*=|("[^"]*")\s*(?:[:,]|$)|(\[+[^\]]+\]+)\s*$)/;

/** The key, header or item that a comment switches off. Undefined for prose. */
export function commentedOutName(comment: string): string | undefined {
  return ENTRY.exec(comment)?.slice(1).join('');
}
