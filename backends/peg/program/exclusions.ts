import { lazy } from '../model/combinators';
import { type Expression, partsOf, type Rules } from '../model/expression';
import { TRANSPARENT } from './facts';
import { postOrder } from './graph';

/** The parts of an expression, if it matches just what one of them does. */
export function alternativesIn(part: Expression, rules: Rules): readonly Expression[] {
  if (part.kind === 'reference') return [rules.get(part.name) as Expression];
  if (part.kind === 'token' && part.automaton) return [];
  const isSingle = part.kind === 'sequence' && part.items.length === 1;
  return isSingle || [...TRANSPARENT, 'choice', 'token'].includes(part.kind) ? partsOf(part) : [];
}

/**
 * What `except` rules out, in parts that are each tried alone. An ordered choice of 'in' and 'int' would never
 * try 'int', so only strings of one length stay together.
 */
export function splitExclusions(
  excluded: Expression,
  rules: Rules,
  leftRecursive: ReadonlySet<Expression>,
): Expression[] {
  const inner = (part: Expression): readonly Expression[] =>
    leftRecursive.has(part) ? [] : alternativesIn(part, rules);
  const parts = postOrder([excluded], inner);
  if (!parts.some((part) => inner(part).length > 1)) return [excluded];
  const tokens = parts.filter(({ kind }) => kind === 'token');
  const inTokens = new Set(postOrder(tokens, inner));
  const groups = new Map<unknown, Expression[]>();
  for (const part of parts.filter((candidate) => inner(candidate).length === 0)) {
    const key = part.kind === 'literal' ? part.text.length : part;
    const items = groups.get(key) ?? [];
    items.push(inTokens.has(part) ? { kind: 'token', body: part, immediate: false } : part);
    groups.set(key, items);
  }
  // They were taken out of rules, so they may lead back here.
  return Array.from(groups.values(), (items) => lazy(() => ({ kind: 'choice', items })));
}
