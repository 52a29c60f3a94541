import type { Path } from '../../../formats/path';
import type { Value } from '../../../formats/value';
import type { Range } from '../../../tree/source-text';

/** These change what `toJS()` gives. `moved` is an item that took another place in its array. */
export const VALUE_CHANGES = ['added', 'removed', 'changed', 'moved'] as const;

/** `order` is that of a table's keys. */
export type ChangeKind = (typeof VALUE_CHANGES)[number] | 'comment' | 'order' | 'formatting';

/** What a change is about, in one of the two files. */
export interface Excerpt {
  /** With the array indexes of this file. */
  readonly path: Path;
  /** The entry, or for a `comment` change the comments if there are any. */
  readonly range: Range;
  /** The value as it is written, or for a `comment` change the comments. */
  readonly text: string;
  /** Only for changes of value. */
  readonly value?: Value;
}

export interface Change {
  readonly kind: ChangeKind;
  /** False for changes to comments, order or formatting alone. */
  readonly affectsValue: boolean;
  /** The path after the change or, for what was removed, before it. */
  readonly path: Path;
  /** The path for people, with an array item called by its `id`, `name` or `key`: `package[name="zod"].version`. */
  readonly label: string;
  /** Absent for what was added. */
  readonly before?: Excerpt;
  /** Absent for what was removed. */
  readonly after?: Excerpt;
}
