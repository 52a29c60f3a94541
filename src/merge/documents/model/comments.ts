import type { Node } from '../../../tree/node';
import { firstIndexWhere } from '../../../tree/search';
import { skipSpace, skipSpaceBack, wording, wordingByLine } from './space';

/** This much of a line is enough to know it by. */
const PLACE_LENGTH = 200;

/** Comments of one text, in order, to be looked up by position. */
export class CommentList {
  readonly all: readonly Node[];
  readonly #text: string;
  #lines: Map<string, number> | undefined;

  constructor(text: string, all: readonly Node[]) {
    this.#text = text;
    this.all = all;
  }

  get isEmpty(): boolean {
    return this.all.length === 0;
  }

  /** The words of each of their lines, with how often they occur. */
  get lines(): ReadonlyMap<string, number> {
    if (this.#lines) return this.#lines;
    const lines = new Map<string, number>();
    for (const { text } of this.all)
      for (const line of wordingByLine(text)) lines.set(line, (lines.get(line) ?? 0) + 1);
    this.#lines = lines;
    return lines;
  }

  /** Whether they hold every line of a text. */
  hasLinesOf(text: string): boolean {
    return wordingByLine(text).every((line) => this.lines.has(line));
  }

  /** Those with a line that the others lack, or have less often and not at that place. */
  notIn(others: CommentList): CommentList {
    let knownPlaces: Set<string> | undefined;
    const isAnotherCopy = (comment: Node): boolean => {
      const hasGrown = (line: string): boolean =>
        Number(this.lines.get(line)) > Number(others.lines.get(line));
      if (!wordingByLine(comment.text).some(hasGrown)) return false;
      knownPlaces ??= new Set(others.all.map((each) => others.#placeOf(each)));
      return !knownPlaces.has(this.#placeOf(comment));
    };
    return new CommentList(
      this.#text,
      this.all.filter((comment) => !others.hasLinesOf(comment.text) || isAnotherCopy(comment)),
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

  /** A comment's words, with those of the line that it ends or, if it has its own, of the line that it is above. */
  #placeOf({ text, startIndex, endIndex }: Node): string {
    const before = this.#text.slice(Math.max(0, startIndex - PLACE_LENGTH), startIndex);
    const next = skipSpace(this.#text, endIndex);
    const line =
      before.slice(before.lastIndexOf('\n') + 1).trim() ||
      this.#text.slice(next, next + PLACE_LENGTH).split('\n', 1)[0];
    return `${wording(text)}\n${wording(line)}`;
  }

  #firstFrom(index: number): number {
    const { all } = this;
    return firstIndexWhere(all.length, (at) => all[at].startIndex >= index);
  }
}
