import type { Document } from '../../../formats/document';
import type { Entry } from '../../../formats/entry';
import { jsonMerge } from '../../../formats/json/merge';
import type { EntryBounds, MergeTraits } from '../../../formats/merge-traits';
import { tomlMerge } from '../../../formats/toml/merge';
import type { Node } from '../../../tree/node';
import type { Symbols } from '../../sequence/align';
import { boundsFromNodes } from './bounds';
import { CommentList } from './comments';
import { columnAt } from './space';

/** A pair, a header or a quoted item behind a comment sign. */
const COMMENTED_OUT =
  /^\s*(?:#+|;+|\/\/+)\s*(?:(?:\w+ )??([\w"'.-]+)\s*=|("[^"]*")\s*(?:[:,]|$)|(\[+[^\]]+\]+)\s*$)/;

/** One version of a file. Versions that share `symbols` have comparable fingerprints. */
export class Source {
  readonly document: Document;
  readonly text: string;
  readonly traits: MergeTraits;
  readonly symbols: Symbols;
  readonly comments: CommentList;
  /** The comments with a line that `base` does not have. */
  readonly newComments: CommentList;

  constructor(document: Document, symbols: Symbols, base?: Source) {
    this.document = document;
    this.text = document.text;
    this.traits = traitsOf(document);
    this.symbols = symbols;
    this.comments = new CommentList(this.text, commentsOf(document));
    this.newComments = base ? this.comments.notIn(base.comments) : new CommentList(this.text, []);
  }

  get isIndented(): boolean {
    return this.traits.indentation === 'structural';
  }

  bounds(entry: Entry): EntryBounds {
    return this.traits.locate?.(entry, this.text) ?? boundsFromNodes(entry, this.text, this.comments);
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
}

export function traitsOf(document: Document): MergeTraits {
  return document.language === 'toml' ? tomlMerge : jsonMerge;
}

function commentsOf(document: Document): Node[] {
  const { tree } = document;
  const { commentType } = traitsOf(document);
  if (commentType) return tree.rootNode.descendantsOfType(commentType);
  const nodes = Array.from({ length: tree.flat.nodeCount }, (_, id) => tree.nodeAt(id));
  return nodes.filter((node) => document.kindOf(node) === 'comment');
}

const checked = new WeakSet<Document>();

/** Git gives an empty base for a file that both sides added, so an empty file counts as readable. */
export function isReadable(document: Document): boolean {
  if (document.diagnostics.length > 0) return isBlank(document);
  if (!checked.has(document)) {
    checked.add(document);
    // The check built the whole value. Taking it frees it, and nothing here needs it again.
    void document.warnings;
    document.toJS();
  }
  return true;
}

/** Whether a file holds no value, not even an empty table. */
export function isBlank({ language, tree }: Document): boolean {
  const holdsNothing = (): boolean => tree.rootNode.children.every(({ type }) => type === 'comment');
  return language === 'json' && tree.diagnostics.length === 0 && holdsNothing();
}
