import type { SourceNotes } from '../../../findings/source-notes';
import { type CharSet, isSubset, overlaps } from '../../../model/char-set';
import { choice, endOfInput, named, not, peek, repeat, seq, token } from '../../../model/combinators';
import { type Expression, partsOf, type Rules } from '../../../model/expression';
import { analyseFacts, type Facts, startsOf } from '../../../program/facts';
import { postOrder } from '../../../program/graph';
import { type EbnfFile, tokenKey } from '../file';
import { BLANKS, LINE_BREAKS, type Skipping } from '../whitespace';
import { analyseDecisions, type Decisions, findSyntax, type Syntax } from './competition';
import { Lexicon } from './lexicon';
import { immediate, withSpacing } from './spacing';

export interface TokenSettings extends Skipping {
  readonly root: string;
  readonly longestMatch: boolean;
  /** Whether a keyword gives way to a longer name even where no name is expected. REx's own lexers do not do that. */
  readonly guardsKeywords: boolean;
  /** The rules as regular expressions would read them, before any was adapted to a PEG. */
  readonly asWritten: Rules;
}

/** What is known about the non-terminal rules. */
interface Survey extends Syntax, Decisions {
  readonly facts: Facts;
  /** The uses of strings and terminals. */
  readonly words: readonly Expression[];
  /** The tokens that can start with a space or a tab, and those that start only with a line break. */
  readonly blankFirst: ReadonlySet<Expression>;
  readonly lineEnds: ReadonlySet<Expression>;
  /** The rules in which nothing is skipped. */
  readonly explicit: ReadonlySet<string>;
}

/** Decides for each use of a token what it must not be the start of, and whether whitespace may stand before it. */
export function arrangeTokens(
  file: EbnfFile,
  given: Rules,
  settings: TokenSettings,
  notes: SourceNotes,
): { rules: Rules; extras: Expression[] } {
  const { extras, askedFor, longestMatch, asWritten } = settings;
  const sharesBlanks = askedFor === 'line breaks' || (askedFor === 'none' && file.isRex);
  const lexicon = longestMatch || file.isRex ? new Lexicon(file, asWritten, extras, notes) : undefined;
  if (!lexicon && !sharesBlanks && file.explicit.size === 0) return { rules: given, extras };
  const survey = surveyOf(file, given, settings);
  const { words, blankFirst, lineEnds, explicit } = survey;

  const forms = new Map<Expression, Expression>();
  const formOf = (symbol: Expression): Expression => forms.get(symbol) ?? symbol;
  if (lexicon) {
    const rivalsOf = longestMatch ? findRivals(file, survey, settings) : () => [];
    for (const symbol of words) forms.set(symbol, lexicon.guard(symbol, rivalsOf(symbol)));
  }
  if (sharesBlanks) {
    for (const symbol of findUnspaced(survey, !longestMatch)) forms.set(symbol, immediate(formOf(symbol)));
  }
  if (extras.length > 0 && blankFirst.size === 0 && (longestMatch || sharesBlanks)) {
    // A run of line ends is still one where blanks or comments stand on the lines between.
    for (const symbol of [...lineEnds].filter((lineEnd) => isRun(lineEnd, asWritten)))
      forms.set(symbol, seq(formOf(symbol), repeat(named('', token(symbol)))));
  }

  const checks = lexicon && longestMatch ? checksFor(survey, lexicon) : new Map<Expression, Expression>();
  const rules = new Map([...given, ...withSpacing(survey, { forms, checks, explicit }, notes)]);
  for (const [name, body] of given) {
    if (lexicon && body.kind === 'token') rules.set(name, lexicon.terminal(name, body));
  }
  const yieldsLineEnds = lexicon && longestMatch && lineEnds.size > 0 && !file.isRex && !askedFor;
  return { rules, extras: yieldsLineEnds ? extras.flatMap((extra) => upToLineEnd(extra, lexicon)) : extras };
}

function surveyOf(file: EbnfFile, rules: Rules, { root, extras }: TokenSettings): Survey {
  const facts = analyseFacts(rules);
  const syntax = findSyntax(rules, root, extras);
  const starting = (test: (starts: CharSet) => boolean): Set<Expression> =>
    new Set(syntax.tokens.filter((symbol) => test(startsOf(symbol, facts))));
  return {
    ...syntax,
    ...analyseDecisions(syntax, facts),
    facts,
    words: syntax.tokens.filter(({ kind }) => kind === 'literal' || kind === 'reference'),
    blankFirst: starting((starts) => overlaps(starts, BLANKS)),
    lineEnds: starting((starts) => starts.length > 0 && isSubset(starts, LINE_BREAKS)),
    explicit: extras.length > 0 ? explicitRules(file, syntax) : new Set(),
  };
}

/** A grammar for a language with modes, such as XML, has tokens that only make sense in their place. */
function findRivals(
  file: EbnfFile,
  { rules, words, explicit, blankFirst, competitorsOf }: Survey,
  { extras, askedFor, guardsKeywords }: TokenSettings,
): (symbol: Expression) => readonly Expression[] {
  const distinct = (symbols: readonly Expression[]): Expression[] => [
    ...new Map(symbols.map((symbol) => [tokenKey(symbol), symbol])).values(),
  ];
  const everyToken = distinct(words);
  if (!file.isRex && file.explicit.size === 0 && askedFor !== 'all') return () => everyToken;
  const spacedRules = [...rules].flatMap(([name, body]) => (explicit.has(name) ? [] : [body]));
  const spaced = new Set(guardsKeywords && extras.length > 0 ? postOrder(spacedRules, partsOf) : []);
  const names = distinct(
    words.filter((word) => word.kind === 'reference' && spaced.has(word) && !blankFirst.has(word)),
  );
  return (symbol) => {
    const isKeyword = symbol.kind === 'literal' && /\p{L}$/u.test(symbol.text) && spaced.has(symbol);
    return [...competitorsOf(symbol), ...(isKeyword ? names : [])];
  };
}

/**
 * The tokens before which blanks are not skipped, because another token could want them. Where the order of
 * alternatives decides, that goes for all of a branch that starts as a token with blanks in it does.
 */
function findUnspaced(survey: Survey, isOrdered: boolean): Expression[] {
  const { facts, symbols, tokens, blankFirst, competitorsOf, allAfter } = survey;
  const isBlank = (part: Expression): boolean => part.kind === 'characters' && overlaps(part.set, BLANKS);
  const withBlanks = new Set(tokens.filter((symbol) => postOrder([symbol], facts.inside).some(isBlank)));
  if (withBlanks.size === 0) return [];
  const hasRivalWithBlanks = (symbol: Expression): boolean => {
    const own = new Set(postOrder([symbol], facts.leading));
    return competitorsOf(symbol).some(
      (other) =>
        withBlanks.has(other) &&
        !own.has(other) &&
        tokenKey(other) !== tokenKey(symbol) &&
        overlaps(startsOf(other, facts), startsOf(symbol, facts)),
    );
  };
  const contested = new Set(isOrdered ? allAfter(symbols.filter(hasRivalWithBlanks)) : []);
  return tokens.filter(
    (symbol) =>
      contested.has(symbol) || [symbol, ...competitorsOf(symbol)].some((other) => blankFirst.has(other)),
  );
}

function isRun(symbol: Expression, rules: Rules): boolean {
  const body = symbol.kind === 'reference' ? rules.get(symbol.name) : undefined;
  return body?.kind === 'repeat' && body.min === 1 && body.max === Infinity;
}

/** For each branch that competes with another: a lookahead for the tokens that can follow it. */
function checksFor(
  { findConflicts, blankFirst, lineEnds, explicit }: Survey,
  lexicon: Lexicon,
): Map<Expression, Expression> {
  const checks = new Map<Expression, Expression>();
  for (const [branch, followers] of findConflicts((a, b) => lexicon.canTie(a, b))) {
    const next = lexicon.anyOf(followers);
    if (!next) continue;
    const spaced = choice(next, endOfInput);
    const mayTouch =
      explicit.size > 0 || followers.some((follower) => blankFirst.has(follower) || lineEnds.has(follower));
    checks.set(branch, named('', peek(mayTouch ? choice(spaced, immediate(next)) : spaced)));
  }
  return checks;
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
