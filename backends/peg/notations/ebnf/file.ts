import type { Place } from '../../findings/place';
import type { CharSet } from '../../model/char-set';
import type { Expression } from '../../model/expression';

/** An EBNF grammar as it is written. */
export class EbnfFile {
  rules = new Map<string, Expression>();
  readonly terminals = new Set<string>();
  /** `@pass`, or the rule marked `ws: definition`. */
  pass: Expression | undefined;
  /** Whether it has REx's `<?TOKENS?>`. */
  isRex = false;
  /** The rules marked `ws: explicit`. */
  readonly explicit = new Set<string>();
  /** The terminals defined as `Name? ::=`. */
  readonly shortest = new Set<string>();
  /** From `<<` and `>>`: which of two tokens wins a match of equal length. */
  preferences: (readonly [loser: Expression, winner: Expression])[] = [];
  /** From `\\`: what must come after a token. */
  delimiters: (readonly [token: Expression, follower: Expression])[] = [];
  /** From `==`: ranges whose characters count as the same. */
  readonly equivalences: (readonly [CharSet[number], CharSet[number]])[] = [];
  /** The quote that each string is written with. */
  readonly quotes = new Map<Expression, string>();
  /** The rules that are only a link to their definition. */
  readonly links = new Map<string, Place>();
}

/** What the reader notes on an expression. It stays on the copies that a rewrite makes. */
export interface Marks {
  /** REx tells uses of one token apart by a suffix, as in `'*'^Wildcard`. */
  readonly suffix?: string;
  /** The alternatives are separated by `/`. */
  readonly isOrdered?: boolean;
}

/** The same for all uses of one token or rule. */
export function tokenKey(symbol: Expression & Marks): string {
  if (symbol.kind === 'reference') return `${symbol.name}${symbol.suffix ?? ''}`;
  if (symbol.kind === 'literal') return `'${symbol.text}'${symbol.suffix ?? ''}`;
  return symbol.kind === 'characters' ? `[${symbol.set}]` : '$';
}
