import type { SourceNotes } from '../../../findings/source-notes';
import { isSubset, overlaps } from '../../../model/char-set';
import { choice, endOfInput, named, not, peek, repeat, seq, token } from '../../../model/combinators';
import { type Expression, partsOf, type Rules } from '../../../model/expression';
import { analyseFacts, startsOf } from '../../../program/facts';
import { postOrder } from '../../../program/graph';
import { referenceAs, rewrite } from '../../rewrite';
import { type EbnfFile, tokenKey } from '../file';
import { BLANKS, LINE_BREAKS, type Skipping } from '../whitespace';
import { analyseDecisions, findSyntax, type Syntax } from './competition';
import { asToken, Lexicon } from './lexicon';

export interface TokenSettings extends Skipping {
  readonly root: string;
  readonly longestMatch: boolean;
  /** Whether a keyword gives way to a longer name even where no name is expected. REx's own lexers do not do that. */
  readonly guardsKeywords: boolean;
  /** The rules as regular expressions would read them, before any was adapted to a PEG. */
  readonly asWritten: Rules;
}

/** Decides for each use of a token what it must not be the start of, and whether whitespace may stand before it. */
export function arrangeTokens(
  file: EbnfFile,
  given: Rules,
  { root, extras, askedFor, longestMatch, guardsKeywords, asWritten }: TokenSettings,
  notes: SourceNotes,
): { rules: Rules; extras: Expression[] } {
  const sharesBlanks = askedFor === 'line breaks' || (askedFor === 'none' && file.isRex);
  const lexicon = longestMatch || file.isRex ? new Lexicon(file, asWritten, extras, notes) : undefined;
  if (!lexicon && !sharesBlanks && file.explicit.size === 0) return { rules: given, extras };
  const facts = analyseFacts(given);
  const syntax = findSyntax(given, root, extras);
  const words = syntax.tokens.filter(({ kind }) => kind === 'literal' || kind === 'reference');
  const starts = new Map(syntax.tokens.map((symbol) => [symbol, startsOf(symbol, facts)]));
  const blankFirst = new Set(syntax.tokens.filter((symbol) => overlaps(starts.get(symbol) ?? [], BLANKS)));
  // Grammars for a language with modes, such as XML, have tokens that only make sense in their place.
  const isContextual = file.isRex || file.explicit.size > 0 || askedFor === 'all';
  const { competitorsOf, findConflicts } = analyseDecisions(syntax, facts);
  const everyToken = [...new Map(words.map((symbol) => [tokenKey(symbol), symbol])).values()];

  const explicit = extras.length > 0 ? explicitRules(file, syntax) : new Set<string>();
  const spaced = [...syntax.rules].flatMap(([name, body]) =>
    explicit.has(name) || extras.length === 0 ? [] : [body],
  );
  const inSpaced = new Set(guardsKeywords ? postOrder(spaced, partsOf) : []);
  const names = words.filter(
    (symbol) => symbol.kind === 'reference' && inSpaced.has(symbol) && !blankFirst.has(symbol),
  );
  const rivalsInPlace = (symbol: Expression): Expression[] => {
    const isKeyword = symbol.kind === 'literal' && /\p{L}$/u.test(symbol.text) && inSpaced.has(symbol);
    return [...competitorsOf(symbol), ...(isKeyword ? names : [])];
  };

  const forms = new Map<Expression, Expression>();
  for (const symbol of words) {
    const rivals = !longestMatch ? [] : isContextual ? rivalsInPlace(symbol) : everyToken;
    if (lexicon) forms.set(symbol, lexicon.guard(symbol, rivals));
  }
  for (const symbol of sharesBlanks && blankFirst.size > 0 ? syntax.tokens : []) {
    if ([symbol, ...competitorsOf(symbol)].some((other) => blankFirst.has(other)))
      forms.set(symbol, immediate(forms.get(symbol) ?? symbol));
  }
  const lineEnds = syntax.tokens.filter((symbol) => {
    const set = starts.get(symbol) ?? [];
    return set.length > 0 && isSubset(set, LINE_BREAKS);
  });
  // A run of line ends is still one where blanks or comments stand on the lines between.
  for (const symbol of extras.length > 0 && blankFirst.size === 0 && (longestMatch || sharesBlanks)
    ? lineEnds
    : []) {
    const body = symbol.kind === 'reference' ? asWritten.get(symbol.name) : undefined;
    if (body?.kind === 'repeat' && body.min === 1 && body.max === Infinity)
      forms.set(symbol, seq(forms.get(symbol) ?? symbol, repeat(named('', token(symbol)))));
  }

  const checks = new Map<Expression, Expression>();
  for (const [branch, followers] of lexicon && longestMatch
    ? findConflicts((a, b) => lexicon.canTie(a, b))
    : []) {
    const next = lexicon?.anyOf(followers);
    if (!next) continue;
    const spaced = choice(next, endOfInput);
    const mayTouch = followers.some((follower) => blankFirst.has(follower) || lineEnds.includes(follower));
    checks.set(
      branch,
      named('', peek(mayTouch || explicit.size > 0 ? choice(spaced, immediate(next)) : spaced)),
    );
  }
  const rules = new Map([...given, ...withSpacing(syntax, { forms, checks, explicit }, notes)]);
  for (const [name, body] of given) {
    if (lexicon && body.kind === 'token') rules.set(name, lexicon.terminal(name, body));
  }
  const yieldsLineEnds = lexicon && longestMatch && lineEnds.length > 0 && !file.isRex && !askedFor;
  return { rules, extras: yieldsLineEnds ? extras.flatMap((extra) => upToLineEnd(extra, lexicon)) : extras };
}

/** Where line ends are tokens, they win over whitespace. A comment that spans lines is still skipped. */
function upToLineEnd(extra: Expression, lexicon: Lexicon): Expression[] {
  const whole = token(seq(not({ kind: 'characters', set: LINE_BREAKS, description: '' }), extra));
  return [lexicon.without(extra, LINE_BREAKS) ?? [], whole].flat();
}

/** A specification with annotations but no list of terminals leaves it unsaid that `[0-9]+` holds no whitespace. */
function explicitRules(file: EbnfFile, { rules }: Syntax): Set<string> {
  const isSpelledOut = (body: Expression): boolean =>
    file.explicit.size > 0 && postOrder([body], partsOf).some(({ kind }) => kind === 'characters');
  return new Set(
    [...rules].flatMap(([name, body]) => (file.explicit.has(name) || isSpelledOut(body) ? [name] : [])),
  );
}

interface Changes {
  /** What stands for each token. */
  readonly forms: ReadonlyMap<Expression, Expression>;
  /** A branch that competes with another is given up unless what comes next can follow it. */
  readonly checks: ReadonlyMap<Expression, Expression>;
  readonly explicit: ReadonlySet<string>;
}

/** The rules with each token in its final form. In an explicit rule, nothing is skipped before any symbol. */
function withSpacing(syntax: Syntax, { forms, checks, explicit }: Changes, notes: SourceNotes): Rules {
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
function immediate(form: Expression): Expression {
  if (form.kind === 'token') return { ...form, immediate: true };
  if (form.kind === 'sequence') return { ...form, items: form.items.with(0, immediate(form.items[0])) };
  return 'body' in form ? { ...form, body: immediate(form.body) } : asToken(form, { immediate: true });
}
