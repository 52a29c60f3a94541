import type { Expression } from '../model/expression';
import type { Finding } from './finding';
import type { Place } from './place';

/** What a notation knows about a grammar beyond its definition. */
export class SourceNotes {
  readonly places = new Map<Expression, Place>();
  /** Where each rule's name is written. */
  readonly rulePlaces = new Map<string, Place>();
  /** Rules that another grammar defines, so that leaving them unused is no mistake. */
  readonly inherited = new Set<string>();
  /** Whether the option `longestMatch` could be turned on. */
  offersLongestMatch = false;
  /** What was noticed while reading. */
  readonly findings: Finding[] = [];
}
