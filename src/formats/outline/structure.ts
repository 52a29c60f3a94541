import type { Entry, ValueKind } from '../entry';
import type { Span } from '../text/splice';
import type { Value } from '../value';

/** The nodes of one entry, by their ids in the tree. */
export interface EntryNodes {
  readonly kind: Entry['kind'];
  readonly id: number;
  readonly keyId?: number;
  /** Undefined for an empty value, and for a table whose pairs simply follow its header. */
  readonly valueId?: number;
  /** The separator after it. */
  readonly commaId?: number;
}

/** What an `Outline` asks of a format: which nodes make up the entries of one tree. */
export interface Structure {
  /** The node of the whole value, if it has one apart from the root of the tree. */
  readonly rootValue: number | undefined;
  isComment(node: number): boolean;
  /** The entries directly inside one, in order. What is broken is passed over. */
  childrenOf(entry: EntryNodes): readonly EntryNodes[];
  /** The nodes of the segments of its key. */
  keyIds(entry: EntryNodes): readonly number[];
  readKey(segment: number): string;
  valueKind(entry: EntryNodes): ValueKind;
  /** Where it starts. By default, where its node does. */
  start?(entry: EntryNodes): number;
  /** The end of its value, or of its header. */
  end(entry: EntryNodes): number;
  /** The text that its children and their comments stand in. For a header, the whole text. */
  interior(entry: EntryNodes): Span;
  /** Its value, whatever is wrong elsewhere. Where this gives none, the value is looked up in the document's. */
  readValue?(entry: EntryNodes): Value | undefined;
  /** Whether a comment on a later line still trails the entry before it, as one that is indented deeper may. */
  trails?(comment: number, entry: EntryNodes): boolean;
  /** Whether a comment is an entry that is switched off, beyond the forms that all formats share. */
  isCommentedOut?(comment: string): boolean;
  /** Whether a comment at the top speaks of the whole file, beyond the forms that all formats share. */
  isAboutFile?(comment: string): boolean;
}
