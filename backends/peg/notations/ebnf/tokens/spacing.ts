import type { SourceNotes } from '../../../findings/source-notes';
import { seq, token } from '../../../model/combinators';
import { type Expression, partsOf, type Rules } from '../../../model/expression';
import { postOrder } from '../../../program/graph';
import { referenceAs, rewrite } from '../../rewrite';
import type { Syntax } from './competition';
import { asToken } from './lexicon';

interface Changes {
  /** What stands for each token. */
  readonly forms: ReadonlyMap<Expression, Expression>;
  /** A branch that competes with another is given up unless what comes next can follow it. */
  readonly checks: ReadonlyMap<Expression, Expression>;
  readonly explicit: ReadonlySet<string>;
}

/** The rules with each token in its final form. In an explicit rule, nothing is skipped before any symbol. */
export function withSpacing(syntax: Syntax, { forms, checks, explicit }: Changes, notes: SourceNotes): Rules {
  const symbols = new Set(syntax.symbols);
  /** The other rules that are needed in a form with nothing skipped before their start. */
  const needed = new Set<string>();
  const keyOf = (name: string): string => `_${name} (immediate)`;
  const formOf = (symbol: Expression, isImmediate: boolean): Expression => {
    const form = forms.get(symbol) ?? symbol;
    if (symbol.kind !== 'reference' || !syntax.rules.has(symbol.name))
      return isImmediate ? immediate(form) : form;
    // The empty token does the skipping that the explicit rule does not.
    if (explicit.has(symbol.name)) return isImmediate ? symbol : seq(token(seq()), symbol);
    if (isImmediate) needed.add(symbol.name);
    return isImmediate ? referenceAs(keyOf(symbol.name), symbol.name) : symbol;
  };
  const convert = (body: Expression, isImmediate: (symbol: Expression) => boolean): Expression =>
    rewrite(
      body,
      (part, original) => {
        const form = symbols.has(part) ? formOf(part, isImmediate(part)) : part;
        const check = checks.get(original);
        return check ? seq(form, check) : form;
      },
      notes,
    );

  const rules = new Map(
    Array.from(syntax.rules, ([name, body]) => [name, convert(body, () => explicit.has(name))]),
  );
  for (const name of needed) {
    const body = syntax.rules.get(name) as Expression;
    const first = new Set(postOrder([body], firstParts));
    rules.set(
      keyOf(name),
      convert(body, (symbol) => first.has(symbol)),
    );
    notes.inherited.add(name).add(keyOf(name));
  }
  return rules;
}

/** The parts that can only stand at the start. */
function firstParts(part: Expression): readonly Expression[] {
  if (part.kind === 'repeat' && part.max > 1) return [];
  return part.kind === 'sequence' || part.kind === 'except' ? partsOf(part).slice(0, 1) : partsOf(part);
}

/** A token's form, with no whitespace before it. */
export function immediate(form: Expression): Expression {
  if (form.kind === 'token') return { ...form, immediate: true };
  if (form.kind === 'sequence') return { ...form, items: form.items.with(0, immediate(form.items[0])) };
  return 'body' in form ? { ...form, body: immediate(form.body) } : asToken(form, { immediate: true });
}
