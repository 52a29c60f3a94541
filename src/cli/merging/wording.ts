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
