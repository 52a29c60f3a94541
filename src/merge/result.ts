import type { Path } from '../formats/path';
import { OURS, THEIRS, type Three } from './sides';
import { lineBreakOf } from './text/lines';
import { type MarkerOptions, showsBase, writeMarkers } from './text/markers';
import { splitDisputes } from './text/merge-lines';
import type { Region } from './text/regions';

/**
 * - `value`: both sides gave it a different value
 * - `deleted`: one side deleted it and the other changed it
 * - `items`: the sides made edits to a list that do not go together
 * - `order`: the sides disagree on an order that has meaning
 * - `comment`: the sides changed a comment in different ways
 * - `lines`: a conflict between lines, found without regard to what they mean
 */
export type ConflictKind = 'value' | 'deleted' | 'items' | 'order' | 'comment' | 'lines';

export interface Conflict {
  readonly kind: ConflictKind;
  /** Array indexes are those of the base. In code, the names of the members that hold it. Empty for `lines`. */
  readonly path: Path;
  /** The line of its first marker in the merged text, from 1. Conflicts that share a line share markers. */
  readonly line: number;
  readonly message: string;
}

/** Something that people should look at, though it has no markers. */
export interface MergeWarning {
  /** In the merged text, from 1. Absent if it is about the whole file. */
  readonly line?: number;
  readonly message: string;
}

export interface MergedText {
  readonly text: string;
  readonly conflicts: readonly Conflict[];
  /** Why the files were merged as lines and not by their structure, if they were. */
  readonly fallback?: string;
  /** In code, for each conflict between lines that the merge resolved: where it was, such as `class Cart > total`. */
  readonly resolved?: readonly string[];
  readonly warnings?: readonly MergeWarning[];
}

/** The result of a merge of lines, which was used for the given reason. */
export function markLines(
  regions: readonly Region[],
  texts: Three<string>,
  reason: string,
  options: MarkerOptions,
): MergedText {
  const shown = showsBase(options) ? regions : splitDisputes(regions);
  const { text, disputes } = writeMarkers(shown, lineBreakOf(texts[OURS], texts[THEIRS]), options);
  const message = 'The sides changed the same lines';
  return {
    text,
    conflicts: disputes.map(({ line }) => ({ kind: 'lines', path: [], line, message })),
    fallback: reason,
  };
}
