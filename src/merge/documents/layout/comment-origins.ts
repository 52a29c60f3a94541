import { commentedOutName } from '../model/commented-out';
import { wording, wordingByLine } from '../model/space';

/** Follows blocks of comments from the base into a side, which may have edited them, by the lines they share. */
export class CommentOrigins {
  /** For each line, the words of its block in the base; undefined if several have it. */
  readonly #blocks = new Map<string, string | undefined>();
  /** The blocks of the base that hold an entry which is commented out. */
  readonly #withEntries = new Set<string>();

  constructor(baseBlocks: readonly string[]) {
    for (const block of baseBlocks) {
      const words = wording(block);
      if (holdsEntry(block)) this.#withEntries.add(words);
      for (const line of new Set(linesOf(block)))
        this.#blocks.set(line, this.#blocks.has(line) ? undefined : words);
    }
  }

  /** The words of each block of the base that a text shares lines with. */
  allOf(text: string): string[] {
    return [...new Set(linesOf(text).flatMap((line) => this.#blocks.get(line) ?? []))];
  }

  /** The words of the one block that a text comes from, or else its own. */
  of(text: string): string {
    const origins = this.allOf(text);
    return origins.length === 1 ? origins[0] : wording(text);
  }

  isOld(comment: string): boolean {
    return linesOf(comment).some((line) => this.#blocks.has(line));
  }

  /** The blocks of the base that a side, given by its blocks, split or joined, or in which it switched an entry. */
  reshapedBy(blocks: readonly string[]): string[] {
    const seen = new Set<string>();
    return blocks.flatMap((block) => {
      const origins = this.allOf(block);
      const switches = (origin: string): boolean =>
        origin !== wording(block) && (this.#withEntries.has(origin) || holdsEntry(block));
      const reshaped = origins.filter((origin) => origins.length > 1 || seen.has(origin) || switches(origin));
      for (const origin of origins) seen.add(origin);
      return reshaped;
    });
  }
}

function holdsEntry(block: string): boolean {
  return linesOf(block).some(commentedOutName);
}

function linesOf(text: string): string[] {
  return wordingByLine(text).filter(Boolean);
}
