import type { Limits } from '../parser/backend';
import type { Language } from '../parser/language';
import type { PlainParser } from '../parser/plain-parser';
import type { Node } from '../tree/node';
import type { Tree } from '../tree/tree';
import type { Entry, SyntaxKind } from './entry';
import type { Finding } from './errors';
import type { MergeTraits } from './merge-traits';
import type { Path, Step } from './path';
import type { Splice } from './text/splice';
import type { Scalar, Value } from './value';
import type { Reading, Values } from './values';

/** All that is special to one format. Documents, edits and merges know a format through this alone. */
export interface Format {
  /** Its name in messages. By default, the name of the language. */
  readonly title?: string;
  /** What messages call a table, with the article. By default, "a table". */
  readonly tableNoun?: string;
  /** A parser that accepts exactly the format's syntax. It is the default, and judges what another one reads. */
  reference?(): PlainParser;
  /** Called when the format is loaded for a grammar. It throws if the two do not fit. */
  prepare?(language: Language): void;
  /** Called for every text, and again after each edit, so it should leave the work until it is asked for. */
  open(parsed: Parsed): Contents;
  /** A scalar as it would read back once written, or undefined if the format cannot hold it. */
  hold(scalar: Scalar): Scalar | undefined;
  /** The value of a text given to `setLiteral`, or why it is none. `parse` reads a whole document. */
  readLiteral(text: string, parse: (text: string) => Contents): { value: Value } | { reason: string };
  /** @internal The type, if not a string, that other readers give to a string that is written as this text. */
  foreignTypeOf?(text: string): string | undefined;
  /** Only the format that the registry loads has it, so that a program that never merges does not carry it. */
  readonly merge?: MergeTraits;
}

/** A text that has been parsed, for a format to make sense of. */
export interface Parsed {
  readonly tree: Tree;
  /** The same text by the format's reference parser. It is `tree` itself if that parser made it, or there is none. */
  readonly referenceTree: Tree;
  /** As the user gave them, unchecked. Those that the format does not know are to be ignored. */
  readonly options: Readonly<Record<string, unknown>>;
  readonly limits: Limits;
  /** Keeps what `Contents.read` gives. It cannot be used until `open` has returned. */
  readonly values: Values;
}

/** What one text holds, and where each part of it is written. */
export interface Contents {
  /** Mistakes of syntax. If there are any, `read` is not called. */
  readonly syntaxProblems: readonly Finding[];
  /** The value, new each time, with no table or array in two places. */
  read(): Reading;
  readonly root: Entry;
  /** Every comment, in order. */
  readonly comments: readonly Node[];
  /** Options that the text has settled, such as how it is to be read. They hold for its edited versions. */
  readonly settledOptions?: Parsed['options'];
  /** Undefined for a path that does not exist, or that has no text to show for it, unless links such as aliases are followed. */
  find(path: Path, followsLinks?: boolean): Place | undefined;
  /** The innermost entry whose text or comments hold the index. */
  entryAround(index: number): Entry;
  kindOf(node: Node): SyntaxKind | undefined;
  /** Whether the path has a place but nothing written in it, so that `set` may put a table or an array there. */
  isVacant?(path: Path): boolean;
  /** @internal What a value that moves is to keep. By default, the text of a scalar that is not a string. */
  spellingOf?(place: Place): Respelling;
  /** Whether the format has no tables, so that a dot is always part of a key. */
  readonly isFlat?: boolean;
  /** What the text says beside its entries and comments, in a format that reads only a part of it. */
  unreadText?(): string;
  /** One planner serves all the changes to this text. */
  planner(): Planner;
}

export interface Place {
  readonly entry: Entry;
  /** False if the entry only mentions the path, as the first part of a table that is written in parts does. */
  readonly isDefinition: boolean;
  /** Where the value is written, if the path has it from elsewhere, as through an alias. */
  readonly source?: Entry;
}

/** Gives a spelling to the value that a later version of the text has at a path. */
export type Respelling = (contents: Contents, path: Path) => readonly Splice[];

/** A key to be added to a table. */
export interface NewMember {
  readonly key: string;
  readonly value: Value;
  /** Whether the value is only there to hold what was set. */
  readonly isParent?: boolean;
}

/**
 * Turns one change of values into changes of text, or throws an `EditError` that says why it cannot. Every path
 * exists among the values. The splices of several changes are applied together if they do not touch; a change
 * that touches another, or is refused while others can be made, is asked for again of the new text.
 * In the end the values are read back and compared.
 */
export interface Planner {
  /** Never a table for a table or an array for an array: those become changes to their members. */
  replace(path: Path, value: Value): readonly Splice[];
  /** Puts a text that `readLiteral` accepted in place of a scalar. */
  respell(path: Path, literal: string): readonly Splice[];
  /** Adds keys to a table: last, or if the format can, before the key `before`. */
  add(path: Path, members: readonly NewMember[], before?: string): readonly Splice[];
  /** Adds items to an array, so that the first has this index. */
  insert(path: Path, index: number, items: readonly Value[]): readonly Splice[];
  /** Takes members, with their comments, out of a table or an array, which stays. Indexes ascend. */
  remove(path: Path, steps: readonly Step[]): readonly Splice[];
  rename(path: Path, key: string): readonly Splice[];
  /** Moves members with their text and comments. `order` has them all. Keys that cannot move may stay. */
  reorder(path: Path, order: readonly Step[]): readonly Splice[];
  /** The paths whose values may change as a side effect of a change at this one, such as those of aliases. */
  linked?(path: Path): readonly Path[];
  /** A last touch to the text that the splices gave. */
  finish?(text: string): string;
}
