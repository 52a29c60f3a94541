import type { Node } from '../tree/node';
import type { Range } from '../tree/source-text';
import type { DateTimeKind, TomlDateTime } from './date-time';
import type { Path } from './path';
import type { Table, Value } from './value';

export type ValueKind =
  | 'table'
  | 'inline-table'
  | 'object'
  | 'array'
  | 'string'
  | 'integer'
  | 'float'
  | 'number'
  | 'boolean'
  | 'null'
  | DateTimeKind;

/** What a node is to its format. `array-table` is one `[[header]]` with its pairs. */
export type SyntaxKind = ValueKind | 'array-table' | 'pair' | 'key' | 'comment';

interface EntryBase {
  /** The pair, the table, an item's value, or the root of the tree. */
  readonly node: Node;
  /** The key, or a table's name, as segments with quotes and escapes resolved. Empty where there is none. */
  readonly key: readonly string[];
  readonly keyNodes: readonly Node[];
  /** From the root of the document, with an index for each array and array of tables on the way. */
  readonly path: Path;
  /** The entries written directly inside: pairs, an array's items, and the tables that have headers. */
  readonly children: readonly Entry[];
  /** The comments right above the entry, or before it on its line. */
  readonly leadingComments: readonly Node[];
  /** The comments after it on its line; for a table, on the line of its header. */
  readonly trailingComments: readonly Node[];
  /** The comments inside it that belong to none of its children. */
  readonly looseComments: readonly Node[];
  /** The comma after it, in a bracketed list. */
  readonly comma: Node | undefined;
  /** From its key to the end of its value; for a table, from its header to the end of its last pair. */
  readonly range: Range;
  /** `range` with the entry's comments and comma. If that has its lines to itself, those whole lines. */
  readonly extent: Range;
  /**
   * The same for the same entry in another version of the file, however its key is spelled. It is the path,
   * with array items known by their `id`, `name` or `key`, or else by their value, where they have one.
   */
  readonly signature: string;
}

type EntryShape =
  | { readonly kind: 'document'; readonly parent: undefined; readonly valueNode: Node | undefined }
  | { readonly kind: 'table' | 'array-table'; readonly parent: Entry; readonly valueNode: undefined }
  | { readonly kind: 'pair' | 'item'; readonly parent: Entry; readonly valueNode: Node };

interface Holding<Kind, Held> {
  readonly valueKind: Kind;
  /** A new copy each time. A table's value includes the sub-tables that have headers of their own. */
  readonly value: Held;
}

type EntryValue =
  | Holding<'table' | 'inline-table' | 'object', Table>
  | Holding<'array', Value[]>
  | Holding<'string', string>
  | Holding<'integer' | 'number', number | bigint>
  | Holding<'float', number>
  | Holding<'boolean', boolean>
  | Holding<'null', null>
  | Holding<DateTimeKind, TomlDateTime>;

/** One thing that a person wrote in a document. Testing `kind` or `valueKind` narrows the type. */
export type Entry = EntryBase & EntryShape & EntryValue;
