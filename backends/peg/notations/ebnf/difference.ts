import { isSubset, subtract } from '../../model/char-set';
import { except, not, seq, times } from '../../model/combinators';
import type { Expression, Rules } from '../../model/expression';
import { alternativesIn } from '../../program/exclusions';
import type { Facts } from '../../program/facts';
import { postOrder } from '../../program/graph';
import { describe } from '../../program/terminals';

/** `A - B` matches what A does, unless B matches that same text. */
export function lowerDifference(body: Expression, excluded: Expression, facts: Facts): Expression {
  const [kept, removed] = [facts.charactersOf(body), facts.charactersOf(excluded)];
  if (kept && removed) {
    if (body.kind !== 'characters') return seq(not(excluded), body);
    const description = `${body.description} other than ${describe(excluded)}`;
    return { kind: 'characters', set: subtract(kept, removed), description };
  }
  if (!kept) return withoutMarker(body, excluded, facts) ?? except(body, excluded);
  // One character never equals a longer string, so `Char - '*/'` can only mean "unless that string starts here".
  const strings = longStringsAmong(excluded, facts.rules);
  const character = except(body, excluded);
  return strings.length > 0 ? seq(not({ kind: 'choice', items: strings }), character) : character;
}

/** Whether a difference is read with a lookahead, as `Char - '?>'` is. */
export function looksAhead(
  { body, excluded }: Extract<Expression, { kind: 'except' }>,
  facts: Facts,
): boolean {
  return facts.charactersOf(body) !== undefined && longStringsAmong(excluded, facts.rules).length > 0;
}

function longStringsAmong(excluded: Expression, rules: Rules): Expression[] {
  const inner = (part: Expression): readonly Expression[] => alternativesIn(part, rules);
  return postOrder([excluded], inner).filter((part) => part.kind === 'literal' && [...part.text].length > 1);
}

/** `C* - (C* M C*)` is how specifications say "up to the first M". Read greedily, it would mean nothing. */
export function withoutMarker(body: Expression, excluded: Expression, facts: Facts): Expression | undefined {
  if (body.kind !== 'repeat' || excluded.kind !== 'sequence' || excluded.items.length < 3) return undefined;
  const set = facts.charactersOf(body.body);
  const isAnyRun = (part: Expression): boolean => {
    const run =
      part.kind === 'repeat' && part.min === 0 && part.max === Infinity && facts.charactersOf(part.body);
    return Boolean(set && run && isSubset(set, run));
  };
  const { items } = excluded;
  if (!isAnyRun(items[0]) || !isAnyRun(items[items.length - 1])) return undefined;
  return times(seq(not({ kind: 'sequence', items: items.slice(1, -1) }), body.body), body.min, body.max);
}
