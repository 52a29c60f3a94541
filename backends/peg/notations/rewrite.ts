import type { SourceNotes } from '../findings/source-notes';
import { type Expression, isHidden, partsOf, type Rules } from '../model/expression';
import { postOrder } from '../program/graph';

export type Change = (expression: Expression) => Expression;

/** Rebuilds an expression from the inside out. What replaces a part takes its place in the notes. */
export function rewrite(
  root: Expression,
  change: (part: Expression, original: Expression) => Expression,
  notes?: SourceNotes,
): Expression {
  const changed = new Map<Expression, Expression>();
  const inner = (part: Expression): Expression => changed.get(part) as Expression;
  for (const original of postOrder([root], partsOf)) {
    let copy = original;
    if ('items' in original) copy = { ...original, items: original.items.map(inner) };
    else if (original.kind === 'except')
      copy = { ...original, body: inner(original.body), excluded: inner(original.excluded) };
    else if ('body' in original) copy = { ...original, body: inner(original.body) };
    const place = notes?.places.get(original);
    if (place) notes?.places.set(copy, place);
    const result = change(copy, original);
    if (place && !notes?.places.has(result)) notes?.places.set(result, place);
    changed.set(original, result);
  }
  return inner(root);
}

export function rewriteRules(
  rules: Rules,
  change: (expression: Expression, rule: string) => Expression,
  notes?: SourceNotes,
): Map<string, Expression> {
  return new Map(
    [...rules].map(([name, body]) => [name, rewrite(body, (part) => change(part, name), notes)]),
  );
}

/** A reference to the hidden rule `key` whose node is that of the rule `name`. */
export function referenceAs(key: string, name: string): Expression {
  const body: Expression = { kind: 'reference', name: key };
  return isHidden(name) ? body : { kind: 'alias', body, name, named: true };
}

/** What an expression consumes with, down to the rules that make nodes of their own. */
export function consumingParts(root: Expression, rules: Rules): Expression[] {
  return postOrder([root], (part) => {
    if (part.kind === 'reference') {
      const body = isHidden(part.name) && rules.get(part.name);
      return body ? [body] : [];
    }
    if (part.kind === 'except') return [part.body];
    return part.kind === 'lookahead' || (part.kind === 'alias' && part.named) ? [] : partsOf(part);
  });
}

/** Whether it matches text without making a node. */
export function isNodeless({ kind }: Expression): boolean {
  return kind === 'characters' || kind === 'pattern';
}
