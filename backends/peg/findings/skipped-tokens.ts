import { isSubset, union } from '../model/char-set';
import type { GrammarDefinition } from '../model/definition';
import { type Expression, partsOf } from '../model/expression';
import { alternativesIn } from '../program/exclusions';
import { analyseFacts } from '../program/facts';
import { postOrder } from '../program/graph';
import { spellOut } from '../program/spell-out';
import { isTerminal } from '../program/terminals';

/** tree-sitter lets a token win over an extra. A PEG skips first, so such a token would silently never match. */
export function findSkippedTokens({
  rules,
  root,
  extras,
}: GrammarDefinition): { rule: string; token: Expression }[] {
  if (extras.length === 0) return [];
  const facts = analyseFacts(rules);
  const runsOf = (part: Expression): readonly Expression[] => {
    if (part.kind === 'pattern') return spellOut(part).isExact ? facts.inside(part) : [];
    return part.kind === 'repeat' && part.min <= 1 && part.max > 0
      ? [part.body]
      : alternativesIn(part, rules);
  };
  const skipped = union(postOrder(extras, runsOf).flatMap((part) => facts.charactersOf(part) ?? []));
  const isSkipped = (part: Expression): boolean => {
    if (part.kind === 'reference')
      return extras.some((extra) => extra.kind === 'reference' && extra.name === part.name);
    if (!isTerminal(part) || (part.kind === 'token' && part.immediate) || facts.canBeEmpty(part))
      return false;
    const starts = postOrder([part], facts.leading).flatMap((first) =>
      first.kind === 'characters' ? first.set : [],
    );
    return starts.length > 0 && isSubset(union(starts), skipped);
  };

  const found: { rule: string; token: Expression }[] = [];
  const seen = new Set<Expression>();
  const reached = new Set([root]);
  for (const rule of reached) {
    for (const part of postOrder([rules.get(rule) as Expression], partsAfterExtras, seen)) {
      if (part.kind === 'reference') reached.add(part.name);
      if (isSkipped(part)) found.push({ rule, token: part });
    }
  }
  return found;
}

function partsAfterExtras(expression: Expression): readonly Expression[] {
  if (expression.kind === 'token' || expression.kind === 'withoutExtras') return [];
  return expression.kind === 'missing' || expression.kind === 'except'
    ? [expression.body]
    : partsOf(expression);
}
