import { END_OF_INPUT } from '../../../model/automaton';
import type { CharSet } from '../../../model/char-set';
import type { Expression } from '../../../model/expression';
import type { Facts } from '../../../program/facts';
import { cyclicGroups, postOrder } from '../../../program/graph';
import { spellOut } from '../../../program/spell-out';
import { looksAhead, withoutMarker } from '../difference';
import type { Term, Terms } from './terms';

/** One alternative of a token: its text, and what must come after that. */
export interface Form {
  readonly text: Term;
  readonly followedBy: Term;
}

export interface RegularReader {
  /** None if the expression is recursive, looks ahead, or holds a pattern that only the host can read. */
  termOf(expression: Expression): Term | undefined;
  /** The same for a whole token, whose alternatives may end with a lookahead. */
  formsOf(expression: Expression): Form[] | undefined;
}

export interface RegularOptions {
  /** The bodies of the rules that take their shortest match. */
  readonly shortest: ReadonlySet<Expression>;
  /** Adds the characters that count as the same. */
  readonly widen: (set: CharSet) => CharSet;
}

const MOST_COUNTED_TURNS = 64;

/** Reads expressions as regular languages, in which order does not matter and a repetition gives back. */
export function readAsRegular(
  facts: Facts,
  terms: Terms,
  { shortest, widen }: RegularOptions,
): RegularReader {
  const recursive = new Set(cyclicGroups([...facts.rules.values()], facts.inside).flat());
  const known = new Map<Expression, Term | undefined>();
  const visited = new Set<Expression>();

  const derive = (part: Expression, inner: readonly Term[]): Term | undefined => {
    switch (part.kind) {
      case 'characters':
        return terms.characters(widen(part.set));
      case 'end':
        return terms.characters([[END_OF_INPUT, END_OF_INPUT]]);
      case 'choice':
        return terms.union(inner);
      case 'repeat': {
        const { min, max } = part;
        if ((max === Infinity ? min : max) > MOST_COUNTED_TURNS) return undefined;
        const optional = terms.union([inner[0], terms.empty]);
        const rest = max === Infinity ? [terms.repeated(inner[0])] : Array(max - min).fill(optional);
        return terms.sequence([...Array(min).fill(inner[0]), ...rest]);
      }
      case 'except':
        return looksAhead(part, facts) ? undefined : terms.difference(inner[0], inner[1]);
      case 'pattern':
        return spellOut(part).isExact ? inner[0] : undefined;
      case 'lookahead':
        return undefined;
      default:
        return terms.sequence(inner);
    }
  };

  const termOf = (expression: Expression): Term | undefined => {
    for (const part of postOrder([expression], facts.inside, visited)) {
      const inner = facts.inside(part).map((item) => known.get(item));
      const term = inner.every((item) => item !== undefined) ? derive(part, inner) : undefined;
      known.set(part, term && shortest.has(part) ? terms.shortest(term) : term);
    }
    return known.get(expression);
  };

  const formsOf = (expression: Expression): Form[] | undefined => {
    if (recursive.has(expression)) return undefined;
    // Its longest match would run into the marker that it is meant to stop at.
    if (expression.kind === 'except' && withoutMarker(expression.body, expression.excluded, facts))
      return undefined;
    if (['reference', 'alias', 'choice'].includes(expression.kind) && !shortest.has(expression)) {
      const forms = facts.inside(expression).map(formsOf);
      return forms.every((found) => found !== undefined) ? forms.flat() : undefined;
    }
    const items = expression.kind === 'sequence' ? expression.items : [expression];
    const last = items.at(-1);
    const ahead = last?.kind === 'lookahead' && !last.negative ? last.body : undefined;
    const text = termOf(ahead ? { kind: 'sequence', items: items.slice(0, -1) } : expression);
    const followedBy = ahead ? termOf(ahead) : terms.empty;
    return text && followedBy && [{ text, followedBy }];
  };

  return { termOf, formsOf };
}
