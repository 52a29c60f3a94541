import type { Path } from '../formats/path';
import type { Value } from '../formats/value';
import type { Range } from '../tree/source-text';

/** `moved` took another place. `order` is that of a table's keys, and only code has `renamed`. */
export type ChangeKind =
  'added' | 'removed' | 'changed' | 'moved' | 'renamed' | 'comment' | 'order' | 'formatting';

/** These leave a document's value, or a program's tokens, as they were. */
export const LAYOUT_CHANGES: readonly ChangeKind[] = ['comment', 'order', 'formatting'];

/** What a change is about, in one of the two files. */
export interface Excerpt {
  /** With the array indexes of this file. In code, the names of the members that hold it. */
  readonly path: Path;
  /** The entry, or for a `comment` change the comments if there are any. */
  readonly range: Range;
  /** The value as it is written, or for a `comment` change the comments. */
  readonly text: string;
  /** Only for changes to a document's value. */
  readonly value?: Value;
}

export interface Change {
  readonly kind: ChangeKind;
  /** False for changes to comments, order or formatting alone. */
  readonly affectsValue: boolean;
  /** The path after the change or, for what was removed, before it. */
  readonly path: Path;
  /** The path for people, with an array item called by its `id`, `name` or `key`: `package[name="zod"].version`. In code, `class Cart > total`. */
  readonly label: string;
  /** Only for code: the change is to something inside the member that the label names, not to that member as a whole. */
  readonly isInside?: boolean;
  /** Absent for what was added. */
  readonly before?: Excerpt;
  /** Absent for what was removed. */
  readonly after?: Excerpt;
}
