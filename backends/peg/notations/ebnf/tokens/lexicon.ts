import { NotationError, type Place } from '../../../findings/place';
import type { SourceNotes } from '../../../findings/source-notes';
import { type Automaton, startOf } from '../../../model/automaton';
import { type CharSet, intersect, overlaps, union } from '../../../model/char-set';
import { choice, named, peek, repeat1, seq } from '../../../model/combinators';
import { type Expression, isHidden, type Rules } from '../../../model/expression';
import { analyseFacts, type Facts, startsOf } from '../../../program/facts';
import { postOrder } from '../../../program/graph';
import { readableRuleName } from '../../../program/terminals';
import { type EbnfFile, tokenKey } from '../file';
import { buildAutomaton, type Contest, canLose, MOST_STATES } from './build-automaton';
import { type Form, type RegularReader, readAsRegular } from './regular';
import { Terms } from './terms';

/** The tokens of a grammar, read as a lexer reads them: each takes its longest match, and the longest token wins. */
export class Lexicon {
  readonly #file: EbnfFile;
  readonly #notes: SourceNotes;
  readonly #terms = new Terms();
  readonly #facts: Facts;
  readonly #reader: RegularReader;
  /** What may stand between the words of a keyword such as 'INSERT DATA'. */
  readonly #gap: Expression | undefined;
  readonly #tokens = new Map<string, Token>();
  readonly #automata = new Map<string, Automaton>();

  /** `rules` are as written, with the patterns of the `terminals` option in place. */
  constructor(file: EbnfFile, rules: Rules, extras: readonly Expression[], notes: SourceNotes) {
    this.#file = file;
    this.#notes = notes;
    this.#facts = analyseFacts(rules);
    this.#reader = readAsRegular(this.#facts, this.#terms, {
      shortest: new Set(Array.from(file.shortest, (name) => rules.get(name) as Expression)),
      widen: (set) => this.#widen(set),
    });
    const regular = file.isRex ? [] : extras.filter((extra) => this.#reader.termOf(extra));
    this.#gap = regular.length > 0 ? repeat1(choice(' ', ...regular)) : undefined;
  }

  /** The body of a terminal rule, made to take its longest match if it is regular. */
  terminal(name: string, body: Expression): Expression {
    const reference: Expression = { kind: 'reference', name };
    const own = this.#reader.formsOf(reference);
    if (!own && this.#file.shortest.has(name))
      this.#refuse(reference, 'is non-greedy, so it cannot be recursive or look ahead.');
    return own && body.kind === 'token' ? { ...body, automaton: this.#build(reference, { own }) } : body;
  }

  /** A use of a token, made to fail where one of the others wins. */
  guard(symbol: Expression, others: readonly Expression[]): Expression {
    const token = this.#token(symbol);
    const rivals = [...new Set(others.map((other) => this.#token(other)))].filter(
      (rival) => rival !== token && overlaps(rival.starts, token.starts),
    );
    // Without an automaton for both, each of the two is run and their lengths are compared.
    const compared = rivals.filter(({ forms }) => !forms || !token.forms);
    const regular = rivals.filter((rival) => !compared.includes(rival));
    return compared.reduce<Expression>(
      (body, rival) => ({
        kind: 'except',
        body,
        excluded: { kind: 'token', body: rival.symbol, immediate: true },
        isLonger: true,
      }),
      token.forms ? this.#contest(symbol, token, regular) : seq(symbol, ...token.followers.map(lookAhead)),
    );
  }

  /** Whether two different tokens can match the same text, as a keyword and a name can. */
  canTie(a: Expression, b: Expression): boolean {
    if (a.kind !== 'reference' && b.kind !== 'reference') return false;
    const terms = this.#terms;
    const tokens = [this.#token(a), this.#token(b)];
    if (!overlaps(tokens[0].starts, tokens[1].starts)) return false;
    const [first, second] = tokens.map(({ forms = [] }) => terms.union(forms.map(({ text }) => text)));
    const both = terms.difference(first, terms.difference(first, second));
    return postOrder([both], (term) => term.moves().map(([, rest]) => rest)).some(
      ({ canBeEmpty }) => canBeEmpty,
    );
  }

  /** Matches where one of these tokens may start with some text. None if that takes too many states. */
  anyOf(symbols: readonly Expression[]): Expression | undefined {
    const terms = this.#terms;
    const texts = symbols.flatMap((symbol) => {
      const { forms, starts } = this.#token(symbol);
      return forms?.map((form) => form.text) ?? terms.characters(starts);
    });
    const text = terms.shortest(terms.difference(terms.union(texts), terms.empty));
    const automaton =
      this.#automata.get(`${text.id}`) ?? buildAutomaton({ own: [{ text, followedBy: terms.empty }] }, terms);
    if (!automaton) return undefined;
    this.#automata.set(`${text.id}`, automaton);
    const body: Expression = { kind: 'characters', set: startOf(automaton).set, description: '' };
    return { kind: 'token', body, immediate: false, automaton };
  }

  /** What `skipped` matches, as far as it can without any of these characters. None if it is not regular. */
  without(skipped: Expression, set: CharSet): Expression | undefined {
    const terms = this.#terms;
    const whole = this.#reader.termOf(skipped);
    const anything = terms.repeated(terms.characters([[0, 0x10ffff]]));
    const removed = terms.union([terms.empty, terms.sequence([anything, terms.characters(set), anything])]);
    const own = whole && [{ text: terms.difference(whole, removed), followedBy: terms.empty }];
    const automaton = own && buildAutomaton({ own }, terms);
    return automaton && { kind: 'token', body: skipped, immediate: false, automaton };
  }

  #contest(symbol: Expression, token: Token, rivals: readonly Token[]): Expression {
    const formsOf = (tokens: readonly Token[]): Form[] => tokens.flatMap(({ forms = [] }) => forms);
    const preferred = rivals.filter(({ key }) => token.losesTo.has(key));
    const key = JSON.stringify([token.key, rivals.map((rival) => rival.key).sort()]);
    const automaton =
      this.#automata.get(key) ??
      this.#build(symbol, { own: formsOf([token]), rivals: formsOf(rivals), preferred: formsOf(preferred) });
    this.#automata.set(key, automaton);
    return token.isPlain && preferred.length === 0 && !canLose(automaton)
      ? symbol
      : asToken(symbol, { automaton });
  }

  #token(symbol: Expression): Token {
    const key = tokenKey(symbol);
    let token = this.#tokens.get(key);
    if (!token) {
      const { delimiters, preferences } = this.#file;
      const about = (pairs: EbnfFile['preferences']): Expression[] =>
        pairs.filter(([subject]) => tokenKey(subject) === key).map(([, other]) => other);
      const followers = about(delimiters);
      const spelled = followers.length > 0 ? seq(symbol, lookAhead(followers[0])) : this.#withGaps(symbol);
      const forms = this.#reader.formsOf(spelled);
      const starts = this.#widen(startsOf(symbol, this.#facts));
      const isPlain = spelled === symbol && this.#file.equivalences.length === 0;
      token = {
        key,
        symbol,
        forms,
        starts,
        followers,
        isPlain,
        losesTo: new Set(about(preferences).map(tokenKey)),
      };
      this.#tokens.set(key, token);
    }
    return token;
  }

  #withGaps(symbol: Expression): Expression {
    const gap = this.#gap;
    if (!gap || symbol.kind !== 'literal' || !/^\p{L}+( \p{L}+)+$/u.test(symbol.text)) return symbol;
    return seq(...symbol.text.split(/( )/).map((text) => (text === ' ' ? gap : { ...symbol, text })));
  }

  #widen(set: CharSet): CharSet {
    const moved = (from: CharSet[number], to: CharSet[number]): CharSet =>
      intersect(set, [from]).map(([low, high]) => [low - from[0] + to[0], high - from[0] + to[0]]);
    return union(set, ...this.#file.equivalences.flatMap(([a, b]) => [moved(a, b), moved(b, a)]));
  }

  #build(symbol: Expression, contest: Contest): Automaton {
    return (
      buildAutomaton(contest, this.#terms) ??
      this.#refuse(symbol, `needs more than ${MOST_STATES} states to find its longest match. Simplify it.`)
    );
  }

  #refuse(symbol: Expression, fault: string): never {
    const rule = symbol.kind === 'reference' ? symbol.name : undefined;
    const place = this.#notes.rulePlaces.get(rule ?? '') ?? this.#notes.places.get(symbol);
    const [anyPlace] = this.#notes.rulePlaces.values();
    throw new NotationError((place ?? anyPlace) as Place, `The token ${tokenKey(symbol)} ${fault}`, { rule });
  }
}

interface Token {
  readonly key: string;
  /** One of its uses. */
  readonly symbol: Expression;
  /** None if it is not regular. */
  readonly forms: readonly Form[] | undefined;
  readonly starts: CharSet;
  readonly followers: readonly Expression[];
  /** Whether its symbol matches all that its forms do, and no more. */
  readonly isPlain: boolean;
  /** The keys of the tokens that are preferred to it. */
  readonly losesTo: ReadonlySet<string>;
}

function lookAhead(follower: Expression): Expression {
  return peek({ kind: 'token', body: follower, immediate: true });
}

/** A use of a string, a class or a terminal, with the same node and the same name in messages. */
export function asToken(
  symbol: Expression,
  settings: { automaton?: Automaton; immediate?: boolean },
): Expression {
  const token: Expression = { kind: 'token', body: symbol, immediate: false, ...settings };
  if (symbol.kind !== 'reference') return token;
  const { name } = symbol;
  const body = named(readableRuleName(name), token);
  return isHidden(name) ? body : { kind: 'alias', body, name, named: true };
}
