import { ArgumentError } from '../../../../src/tree/errors';
import { type CharSet, charactersOf, isSubset, union } from '../../model/char-set';
import { rule, token } from '../../model/combinators';
import { type Expression, partsOf, type Rules } from '../../model/expression';
import { analyseFacts } from '../../program/facts';
import { postOrder } from '../../program/graph';
import { isTerminal } from '../../program/terminals';
import type { NotationOptions } from '../notation';
import { isPattern, toPattern } from './options';

export const LINE_BREAKS = charactersOf('\n\r');
export const BLANKS = charactersOf(' \t');
const WHITESPACE = charactersOf(' \t\n\v\f\r');

/** What is skipped between the parts of non-terminals. */
export interface Skipping {
  readonly extras: Expression[];
  /** Where nothing says what to skip: how much of the whitespace the grammar's own tokens ask for. */
  readonly askedFor?: 'none' | 'line breaks' | 'all';
}

/** By the option, else by `@pass`, else the whitespace that no token asks for outside the `explicit` rules. */
export function findSkipping(
  { whitespace }: NotationOptions,
  pass: Expression | undefined,
  rules: Rules,
  root: string,
  explicit: ReadonlySet<string>,
): Skipping {
  const asked = whitespaceAskedFor(rules, root, explicit);
  if (whitespace === false) return { extras: [], askedFor: isSubset(asked, LINE_BREAKS) ? undefined : 'all' };
  if (typeof whitespace === 'string' && rules.has(whitespace)) return { extras: [token(rule(whitespace))] };
  if (isPattern(whitespace)) return { extras: [consumingPattern(whitespace, rules)] };
  if (whitespace !== undefined) {
    throw new ArgumentError(
      `The option whitespace must be a regular expression, a rule's name or false, not "${whitespace}".`,
    );
  }
  if (pass) return { extras: [token(pass)] };
  if ([...rules.values()].every(({ kind }) => kind === 'token')) return { extras: [] };
  if (!isSubset(asked, LINE_BREAKS)) return { extras: [], askedFor: 'all' };
  const [set, askedFor] = asked.length > 0 ? [BLANKS, 'line breaks' as const] : [WHITESPACE, 'none' as const];
  return { extras: [{ kind: 'characters', set, description: 'whitespace' }], askedFor };
}

/** Extras repeat anyway, so a last `*` means what `+` does, and `+` lets the skipping end. */
function consumingPattern(whitespace: RegExp | string, rules: Rules): Expression {
  const { canBeEmpty } = analyseFacts(rules);
  const forms = [whitespace, String(whitespace).replace(/\*(\/[a-z]*)$/, '+$1')];
  const found = forms.map((form) => toPattern(form, 'whitespace')).find((form) => !canBeEmpty(form));
  if (!found) throw new ArgumentError('The option whitespace must match at least one character.');
  return found;
}

/** A token that starts with whitespace, like XML's `S`, could never match if that whitespace were skipped. */
function whitespaceAskedFor(rules: Rules, root: string, explicit: ReadonlySet<string>): CharSet {
  const facts = analyseFacts(rules);
  const outsideTokens = (part: Expression): readonly Expression[] => {
    if (isTerminal(part) || part.kind === 'lookahead') return [];
    if (part.kind === 'reference') return explicit.has(part.name) ? [] : facts.inside(part);
    return part.kind === 'except' ? [part.body] : partsOf(part);
  };
  const starts = (part: Expression): readonly Expression[] => {
    if (part.kind === 'lookahead' || isWideSet(part)) return [];
    return part.kind === 'except' ? [part.body] : facts.leading(part);
  };
  // XML's Char lists the whitespace characters among all others, which is not asking for them.
  const isWideSet = (part: Expression): boolean => !isSubset(facts.charactersOf(part) ?? [], WHITESPACE);
  const tokens = postOrder([rule(root)], outsideTokens).filter(isTerminal);
  return union(
    ...postOrder(tokens, starts).map((part) =>
      part.kind === 'characters' && !isWideSet(part) ? part.set : [],
    ),
  );
}
