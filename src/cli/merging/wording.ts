const MOST_NAMED = 3;

export function countOf(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? '' : 's'}`;
}

/** The first few different items, and then how many more there are. */
export function abridged(items: readonly string[]): string[] {
  const named = [...new Set(items)];
  const more = named.splice(MOST_NAMED).length;
  return more > 0 ? [...named, `and ${more} more`] : named;
}

/** What went wrong, as part of a sentence: the message on one line, without a quoted line and its caret. */
export function causeOf(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  const lines = message.replace(/\n.*\n\s*\^+$/, '').split('\n');
  return lines
    .map((line) => line.trim())
    .join(' ')
    .replace(/\.$/, '');
}
