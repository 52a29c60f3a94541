import type { Document } from '../../../formats/document';
import type { Entry } from '../../../formats/entry';
import type { Node } from '../../../tree/node';
import { firstIndexWhere } from '../../../tree/search';
import type { Symbols } from '../../sequence/align';
import { Member } from './member';
import { skipSpaceBack, spaceBefore, wordingByLine } from './space';

/** One version of a file. Versions that share `symbols` have comparable fingerprints. */
export class Source {
  readonly document: Document;
  readonly text: string;
  readonly symbols: Symbols;
  readonly comments: readonly Node[];
  /** Undefined for a JSON file that holds no value. */
  readonly root: Member | undefined;
  /** The comments with a line that the base does not have. */
  #newComments: readonly Node[] = [];
  #commentLines: ReadonlySet<string> | undefined;

  constructor(document: Document, symbols: Symbols) {
    this.document = document;
    this.text = document.text;
    this.symbols = symbols;
    this.comments = document.tree.rootNode.descendantsOfType('comment');
    this.root = isBlankJson(document) ? undefined : Member.root(this);
  }

  get statements(): readonly Entry[] {
    return this.document.statements;
  }

  get commentLines(): ReadonlySet<string> {
    this.#commentLines ??= new Set(this.comments.flatMap(linesOf));
    return this.#commentLines;
  }

  /** The comments inside an entry that belong to none of its children. */
  looseCommentsIn(entry: Entry): readonly Node[] {
    const { comments, statements } = this;
    if (comments.length === 0) return comments;
    // Asking reads every child. A lock file has comments only above its first entry, and is spared that.
    const [first] = statements;
    if (this.document.language === 'json' || !first || this.hasCommentIn(first.node.startIndex, Infinity))
      return entry.looseComments;
    return entry.parent ? [] : comments.slice(0, comments.length - first.leadingComments.length);
  }

  /** Whether it has the lines of another version's comment. */
  hasWordsOf(comment: Node): boolean {
    return linesOf(comment).every((line) => this.commentLines.has(line));
  }

  /** Notes which comments are new, and gives their new lines. */
  compareComments(baseLines: ReadonlySet<string>): string[] {
    const isNew = (line: string): boolean => !baseLines.has(line);
    this.#newComments = this.comments.filter((comment) => linesOf(comment).some(isNew));
    return this.#newComments.flatMap(linesOf).filter(isNew);
  }

  commentsIn(startIndex: number, endIndex: number): Node[] {
    return this.comments.slice(this.#firstCommentFrom(startIndex), this.#firstCommentFrom(endIndex));
  }

  #firstCommentFrom(index: number): number {
    const { comments } = this;
    return firstIndexWhere(comments.length, (at) => comments[at].startIndex >= index);
  }

  hasCommentIn(startIndex: number, endIndex: number): boolean {
    return overlaps(this.comments, startIndex, endIndex);
  }

  hasNewCommentIn({ startIndex, endIndex }: { startIndex: number; endIndex: number }): boolean {
    return overlaps(this.#newComments, startIndex, endIndex);
  }

  /** The first index from this one on that is neither blank nor in a comment. */
  skipComments(index: number): number {
    const { comments, text } = this;
    let next = this.#firstCommentFrom(index);
    for (let at = index; ; at = comments[next++].endIndex) {
      while (text.charCodeAt(at) <= 32) at++;
      if (comments[next]?.startIndex !== at) return at;
    }
  }

  /** Whether an inline table has a line break of its own, which TOML 1.0 forbids. */
  get wrapsInlineTable(): boolean {
    const { text, document } = this;
    const hasBreakBefore = ({ startIndex }: Node, at: number): boolean =>
      at > 0 && spaceBefore(text, startIndex).includes('\n');
    const isWrapped = (table: Node): boolean =>
      table.text.includes('\n') && table.children.some(hasBreakBefore);
    return (
      document.language === 'toml' && document.tree.rootNode.descendantsOfType('inline_table').some(isWrapped)
    );
  }

  get hasNewComments(): boolean {
    return this.#newComments.length > 0;
  }

  /** Whether nothing but blanks and line breaks stands between a comment and the index. */
  followsComment(index: number): boolean {
    if (this.comments.length === 0) return false;
    const end = skipSpaceBack(this.text, index);
    return this.hasCommentIn(end - 1, end);
  }
}

function overlaps(comments: readonly Node[], startIndex: number, endIndex: number): boolean {
  if (comments.length === 0 || comments[comments.length - 1].endIndex <= startIndex) return false;
  return (
    comments[firstIndexWhere(comments.length, (at) => comments[at].endIndex > startIndex)].startIndex <
    endIndex
  );
}

const checked = new WeakSet<Document>();

/** Git gives an empty base for a file that both sides added, so an empty file counts as readable. */
export function isReadable(document: Document): boolean {
  if (document.diagnostics.length > 0) return isBlankJson(document);
  if (!checked.has(document)) {
    checked.add(document);
    // The check built the whole value. Taking it frees it, and nothing here needs it again.
    void document.warnings;
    document.toJS();
  }
  return true;
}

function isBlankJson({ language, tree }: Document): boolean {
  const holdsNothing = (): boolean => tree.rootNode.children.every(({ type }) => type === 'comment');
  return language === 'json' && tree.diagnostics.length === 0 && holdsNothing();
}

function linesOf(comment: Node): string[] {
  return wordingByLine(comment.text);
}
