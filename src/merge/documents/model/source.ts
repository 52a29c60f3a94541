import type { Document } from '../../../formats/document';
import type { Entry } from '../../../formats/entry';
import type { EntryBounds, MergeTraits } from '../../../formats/merge-traits';
import type { Node } from '../../../tree/node';
import type { Symbols } from '../../sequence/align';
import { boundsOf, isHeader } from './bounds';
import { CommentList } from './comments';
import { traitsOf } from './documents';
import { columnAt, skipSpaceBack } from './space';

/** A pair, a header or a quoted item behind a comment sign. */
const COMMENTED_OUT =
  /^\s*(?:#+|;+|\/\/+)\s*(?:(?:export )?([\w"'.-]+)\s*=|("[^"]*")\s*(?:[:,]|$)|(\[+[^\]]+\]+)\s*$)/;

/** One version of a file. Versions that share `symbols` have comparable fingerprints. */
export class Source {
  readonly document: Document;
  readonly text: string;
  readonly traits: MergeTraits;
  readonly symbols: Symbols;
  readonly comments: CommentList;
  /** The comments that `base` does not have. */
  readonly newComments: CommentList;
  #lazyTextBlockEnds: ReadonlyMap<number, number> | undefined;

  constructor(document: Document, symbols: Symbols, base?: Source) {
    this.document = document;
    this.text = document.text;
    this.traits = traitsOf(document);
    this.symbols = symbols;
    this.comments = new CommentList(this.text, document.comments);
    this.newComments = base ? this.comments.notIn(base.comments) : new CommentList(this.text, []);
  }

  get isIndented(): boolean {
    return this.traits.indentation === 'structural';
  }

  /** Whether a table or an array is written without brackets around its entries. */
  isBlock(entry: Entry): boolean {
    return this.traits.isBlock?.(entry) ?? (isHeader(entry) || !entry.valueNode);
  }

  bounds(entry: Entry): EntryBounds {
    return this.traits.locate?.(entry, this.text) ?? boundsOf(entry, this.text);
  }

  /** The blanks and line breaks that end at the index, as far as they are no part of a value. */
  spaceBefore(index: number): string {
    const start = skipSpaceBack(this.text, index);
    return this.text.slice(this.#textBlockEnds()?.get(start) ?? start, index);
  }

  /** Whether a block of text ends at the index, so that a comment there would be part of it. */
  endsTextBlock(index: number): boolean {
    return this.#textBlockEnds()?.has(skipSpaceBack(this.text, index)) ?? false;
  }

  /** The comments right above an entry, or before it on its line. */
  leadingComments(entry: Entry): readonly Node[] {
    if (!entry.parent || this.comments.isEmpty) return [];
    const start = this.isIndented ? this.bounds(entry).start : entry.node.startIndex;
    if (!this.comments.precedes(start)) return [];
    const comments = entry.leadingComments;
    if (!this.isIndented) return comments;
    // Those that are indented further close the entry above.
    const column = columnAt(this.text, start);
    const first = comments.findIndex(({ startIndex }) => columnAt(this.text, startIndex) <= column);
    return first < 0
      ? []
      : comments.slice(first).filter((each) => this.comments.skip(each.endIndex) === start);
  }

  /** An entry with its comments. */
  extent(entry: Entry): { startIndex: number; endIndex: number } {
    if (!this.isIndented) return entry.extent;
    const { start, end } = this.bounds(entry);
    const endIndex = Math.max(end, entry.trailingComments.at(-1)?.endIndex ?? end);
    return { startIndex: this.leadingComments(entry)[0]?.startIndex ?? start, endIndex };
  }

  /** The key, header or item that a comment switches off. Undefined for prose. */
  commentedOutName(comment: string): string | undefined {
    return (this.traits.commentedOut ?? COMMENTED_OUT).exec(comment)?.slice(1).join('');
  }

  #textBlockEnds(): ReadonlyMap<number, number> | undefined {
    this.#lazyTextBlockEnds ??= this.traits.textBlockEnds?.(this.document.tree.rootNode);
    return this.#lazyTextBlockEnds;
  }
}
