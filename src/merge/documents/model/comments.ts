import type { Node } from '../../../tree/node';
import { firstIndexWhere } from '../../../tree/search';
import { skipSpace, skipSpaceBack, wordingByLine } from './space';

/** Comments of one text, in order, to be looked up by position. */
export class CommentList {
  readonly all: readonly Node[];
  readonly #text: string;
  /** The `lines` of the comments that were cut out of a large file. */
  readonly omittedLines: ReadonlyMap<string, number> | undefined;
  #lines: Map<string, number> | undefined;

  constructor(text: string, all: readonly Node[], omittedLines?: ReadonlyMap<string, number>) {
    this.omittedLines = omittedLines;
    this.#text = text;
    this.all = all;
  }

  get isEmpty(): boolean {
    return this.all.length === 0;
  }

  /** The words of each of their lines, with how often they occur. */
  get lines(): ReadonlyMap<string, number> {
    if (this.#lines) return this.#lines;
    const lines = new Map(this.omittedLines);
    for (const { text } of this.all)
      for (const line of wordingByLine(text)) lines.set(line, (lines.get(line) ?? 0) + 1);
    this.#lines = lines;
    return lines;
  }

  /** Whether they hold every line of a text. */
  hasLinesOf(text: string): boolean {
    return wordingByLine(text).every((line) => this.lines.has(line));
  }

  /** Those with a line that the others lack. */
  notIn(others: CommentList): CommentList {
    return new CommentList(
      this.#text,
      this.all.filter((comment) => !others.hasLinesOf(comment.text)),
    );
  }

  /** The comment that starts at the index. */
  at(index: number): Node | undefined {
    const comment = this.all[this.#firstFrom(index)];
    return comment?.startIndex === index ? comment : undefined;
  }

  between(start: number, end: number): Node[] {
    return this.all.slice(this.#firstFrom(start), this.#firstFrom(end));
  }

  overlaps(start: number, end: number): boolean {
    const { all } = this;
    if (all.length === 0 || all[all.length - 1].endIndex <= start) return false;
    return all[firstIndexWhere(all.length, (at) => all[at].endIndex > start)].startIndex < end;
  }

  /** Whether nothing but blanks and line breaks stands between a comment and the index. */
  precedes(index: number): boolean {
    if (this.isEmpty) return false;
    const end = skipSpaceBack(this.#text, index);
    return this.overlaps(end - 1, end);
  }

  /** The first index from this one on that is neither blank nor in a comment. */
  skip(index: number): number {
    const { all } = this;
    let at = skipSpace(this.#text, index);
    for (let next = this.#firstFrom(at); all[next]?.startIndex === at; next++)
      at = skipSpace(this.#text, all[next].endIndex);
    return at;
  }

  /** The start of the blanks and comments that end at the index. */
  skipBack(index: number): number {
    const { all } = this;
    let at = skipSpaceBack(this.#text, index);
    for (let last = this.#firstFrom(at) - 1; all[last]?.endIndex >= at; last--)
      at = skipSpaceBack(this.#text, all[last].startIndex);
    return at;
  }

  #firstFrom(index: number): number {
    const { all } = this;
    return firstIndexWhere(all.length, (at) => all[at].startIndex >= index);
  }
}
