import type { Expression, Rules } from './expression';

/** A grammar as data, whichever notation it was written in. */
export interface GrammarDefinition {
  readonly name: string | null;
  readonly rules: Rules;
  /** The rule that a parse starts at. */
  readonly root: string;
  /** What may stand between any two tokens. */
  readonly extras: readonly Expression[];
  /** The rule for names. A keyword does not match where this would go on. */
  readonly word?: string;
  /** Hidden rules that queries can name. */
  readonly supertypes: readonly string[];
}
