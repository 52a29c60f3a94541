import type { Node } from '../tree/node';
import type { Entry } from './entry';
import type { BuiltInRule } from './merge-rule';
import type { Path } from './path';
import type { Value } from './value';

/** Where the parts of an entry are, as indexes of the text. */
export interface EntryBounds {
  readonly start: number;
  /** The end of the key or header. An item has none, so this is its start. */
  readonly keyEnd: number;
  /** Equal to `end` where no value is written. */
  readonly valueStart: number;
  readonly end: number;
  /** For a table or an array: the text between what opens it and what closes it. */
  readonly inside?: { readonly start: number; readonly end: number };
}

/** The names that anchors define and that aliases use. */
export interface Anchors {
  readonly defined: readonly string[];
  readonly used: readonly string[];
}

/** Something that a file needs and does not have. */
export interface BrokenReference {
  /** The entries that could mend it. Items of an array are found by their index in the base. */
  readonly paths: readonly Path[] | ((base: Value) => readonly Path[]);
  /** Entries that must be kept or dropped together with the one that mends it. */
  readonly alongWith?: readonly Path[];
  /** The same words for the same fault in any version. */
  readonly message: string;
}

/**
 * What diff, merge and templates need to know about a format, beyond its entries. All of it is optional: without
 * it, text is only ever copied from one of the versions.
 */
export interface MergeTraits {
  /** Tried after the user's rules. */
  readonly rules?: readonly BuiltInRule[];
  /**
   * `cosmetic`: no value depends on it, so a whole file can be reindented. `structural`: it shows what is inside
   * what, so text that moves is shifted to its new column. Otherwise it is left as it is written.
   */
  readonly indentation?: 'cosmetic' | 'structural';
  /**
   * Whether the values may leave out a part of what a file means. A repeated key may then count beside the first,
   * as `server` does in nginx, and text that is no entry may stand anywhere.
   */
  readonly isPartial?: boolean;
  /** Options under which a mistake that the format's usual readers forgive is only a warning, so that it can be merged. */
  readonly lenientOptions?: object;
  /** How a comment starts that need not end its line. */
  readonly blockCommentStart?: string;
  /** Matches a comment that is a disabled entry. Its groups name the entry. */
  readonly commentedOut?: RegExp;
  /** For a format in which a key or a header is a whole path, so that one table can be written in several places. */
  readonly paths?: {
    key(segments: readonly string[]): string;
    header(segments: readonly string[], isArrayItem: boolean): string;
  };
  /** What goes before a value, where no version shows it. */
  readonly separators?: { readonly pair: string; readonly item?: string; readonly document?: string };
  /** Matches the text of a value that cannot stand between brackets. */
  readonly onlyInBlocks?: RegExp;
  /** Whether a table in brackets should stay on its one line. */
  readonly prefersOneLineTables?: boolean;
  /** The same text for the same scalar, however it is spelled. */
  identify?(entry: Entry): string;
  /** For a format whose nodes do not show it plainly. */
  locate?(entry: Entry, text: string): EntryBounds;
  /** For each string that only indentation ends: from the end of its last word to the end of its white space. */
  textBlockEnds?(root: Node): ReadonlyMap<number, number>;
  /** Whether a table or an array is written without brackets. */
  isBlock?(entry: Entry): boolean;
  /** Whether it is one of several documents in a file, which count as the items of an array. */
  isDocument?(entry: Entry): boolean;
  /** Whether a table or an array is merged as a scalar, as one is that an alias stands for. */
  isOpaque?(entry: Entry): boolean;
  /** What is written before a value and belongs to it, such as a tag. */
  propertiesOf?(entry: Entry): string;
  /** The one of those that changes its meaning. */
  tagOf?(entry: Entry): string | undefined;
  /** At any depth. */
  anchorsIn?(entry: Entry): Anchors;
  /** Whether a table takes keys from another, so that it has more than are written in it. */
  inherits?(entry: Entry): boolean;
  /** For files whose entries refer to each other. One that only the merged file has is a conflict. */
  brokenReferences?(text: string, read: () => Value): readonly BrokenReference[];
  /** Text that has meaning but is part of no value, such as a directive. What a side adds of it may not be lost. */
  annotationsIn?(root: Node): readonly string[];
  /** A last check of a merged file that is valid and holds the right entries. */
  accepts?(result: Node, versions: readonly [base: Node, ours: Node, theirs: Node]): boolean;
}
