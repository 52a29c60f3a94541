import type { Source } from '../../model/source';
import { wording, wordingByLine } from '../../model/space';

/**
 * Follows blocks of comments from the base into a side, which may have edited them, by the lines they share.
 * The origin of a comment is the wording of the base's block that it comes from.
 */
export class CommentOrigins {
  readonly #source: Source;
  /** For each line of the base, its origin; undefined if several blocks have that line. */
  readonly #byLine = new Map<string, string | undefined>();
  /** The origins that hold an entry which is commented out. */
  readonly #withEntries = new Set<string>();

  /** `source` is any version, for how its format comments an entry out. */
  constructor(baseBlocks: readonly string[], source: Source) {
    this.#source = source;
    for (const block of baseBlocks) {
      const origin = wording(block);
      if (this.#holdsEntry(block)) this.#withEntries.add(origin);
      for (const line of new Set(linesOf(block)))
        this.#byLine.set(line, this.#byLine.has(line) ? undefined : origin);
    }
  }

  allOf(block: string): string[] {
    return [...new Set(linesOf(block).flatMap((line) => this.#byLine.get(line) ?? []))];
  }

  /** Its one origin, or else its own wording. */
  of(block: string): string {
    const origins = this.allOf(block);
    return origins.length === 1 ? origins[0] : wording(block);
  }

  isOld(comment: string): boolean {
    return linesOf(comment).some((line) => this.#byLine.has(line));
  }

  /** The origins that a side, given by its blocks, split or joined, or in which it switched an entry on or off. */
  regroupedBy(blocks: readonly string[]): string[] {
    const seen = new Set<string>();
    return blocks.flatMap((block) => {
      const origins = this.allOf(block);
      const switchesEntry = (origin: string): boolean =>
        origin !== wording(block) && (this.#withEntries.has(origin) || this.#holdsEntry(block));
      const regrouped = origins.filter(
        (origin) => origins.length > 1 || seen.has(origin) || switchesEntry(origin),
      );
      for (const origin of origins) seen.add(origin);
      return regrouped;
    });
  }

  #holdsEntry(block: string): boolean {
    return linesOf(block).some((line) => this.#source.commentedOutName(line));
  }
}

function linesOf(text: string): string[] {
  return wordingByLine(text).filter(Boolean);
}
