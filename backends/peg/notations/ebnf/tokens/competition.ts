import { type Expression, partsOf, type Rules } from '../../../model/expression';
import type { Facts } from '../../../program/facts';
import { leastFixpoint, postOrder } from '../../../program/graph';
import { tokenKey } from '../file';

/** The non-terminal rules of a grammar. A *symbol* is one use, in them, of a string, a class or a rule. */
export interface Syntax {
  readonly rules: Rules;
  readonly symbols: readonly Expression[];
  /** The symbols that are no use of another of these rules. */
  readonly tokens: readonly Expression[];
}

function consumingParts(part: Expression): readonly Expression[] {
  if (part.kind === 'lookahead' || part.kind === 'token') return [];
  return part.kind === 'except' ? [part.body] : partsOf(part);
}

function isSymbol({ kind }: Expression): boolean {
  return ['literal', 'characters', 'end', 'reference'].includes(kind);
}

/** Rules that only terminals or whitespace use are left out. One that nothing uses may be meant as another root. */
export function findSyntax(all: Rules, root: string, whitespace: readonly Expression[]): Syntax {
  const namesIn = (parts: readonly Expression[]): string[] =>
    parts.flatMap((part) => (part.kind === 'reference' ? [part.name] : []));
  const used = new Set(namesIn(postOrder([...all.values(), ...whitespace], partsOf)));
  const bodyOf = (name: string): Expression => all.get(name) as Expression;
  const names = postOrder([root, ...[...all.keys()].filter((name) => !used.has(name))], (name) =>
    namesIn(postOrder([bodyOf(name)], consumingParts)),
  ).filter((name) => bodyOf(name).kind !== 'token');
  const rules = new Map(names.map((name) => [name, bodyOf(name)]));
  const symbols = postOrder(rules.values(), consumingParts).filter(isSymbol);
  const tokens = symbols.filter((symbol) => symbol.kind !== 'reference' || !rules.has(symbol.name));
  return { rules, symbols, tokens };
}

/** What a parser that looks one token ahead would have to decide. */
export interface Decisions {
  /** The tokens that start another branch where this one is expected, or that follow where two began alike. */
  competitorsOf(token: Expression): Expression[];
  /** The symbols that can come after these in their own rules, and those inside them. */
  allAfter(symbols: readonly Expression[]): Expression[];
  /** For an alternative or a turn that could take what another needs: the tokens that can follow it. */
  findConflicts(canTie: (a: Expression, b: Expression) => boolean): Map<Expression, Expression[]>;
}

/** A set of symbols, with a bit for each. */
type Symbols = bigint;

export function analyseDecisions({ rules, symbols, tokens }: Syntax, facts: Facts): Decisions {
  const bits = new Map(symbols.map((symbol, at) => [symbol, 1n << BigInt(at)]));
  const setOf = (members: readonly Expression[]): Symbols => all(members.map((item) => bits.get(item) ?? 0n));
  const membersOf = (set: Symbols): Expression[] => {
    const digits = set.toString(2);
    const members: Expression[] = [];
    for (let at = digits.indexOf('1'); at >= 0; at = digits.indexOf('1', at + 1))
      members.push(symbols[digits.length - 1 - at]);
    return members;
  };
  const inside = (part: Expression): readonly Expression[] => {
    if (part.kind !== 'reference') return consumingParts(part);
    return rules.has(part.name) ? facts.inside(part) : [];
  };
  const leading = (part: Expression): readonly Expression[] =>
    part.kind === 'sequence' ? facts.leading(part) : inside(part);
  const first = leastFixpoint<Expression, Symbols>(leading, 0n, (part, firstOf) =>
    all([bits.get(part) ?? 0n, ...leading(part).map(firstOf)]),
  );
  const parts = postOrder(rules.values(), inside).reverse();
  const follow = findFollowers(parts, inside, first, facts);
  const followInRule = findFollowers(parts, consumingParts, first, facts);
  const expected = (part: Expression): Symbols => first(part) | (facts.canBeEmpty(part) ? follow(part) : 0n);

  /** Each branch, what it starts with, and what the branches after it start with. */
  const forks = parts.flatMap((part): [Expression, Symbols, Symbols][] => {
    if (part.kind === 'repeat') return [[part.body, first(part), follow(part)]];
    if (part.kind !== 'choice') return [];
    let later = 0n;
    return part.items.toReversed().map((item) => {
      const others = later;
      later |= expected(item);
      return [item, expected(item), others];
    });
  });

  const tokenBits = setOf(tokens);
  const uses = new Map<string, Symbols>();
  for (const [symbol, bit] of bits) uses.set(tokenKey(symbol), (uses.get(tokenKey(symbol)) ?? 0n) | bit);
  const alike = new Map(symbols.map((symbol) => [symbol, uses.get(tokenKey(symbol)) as Symbols]));

  let competitors: Map<Expression, Symbols> | undefined;
  const findCompetitors = (): Map<Expression, Symbols> => {
    const found = new Map(bits);
    const pending = forks.map(([, these, those]) => [these, those]);
    for (const token of tokens.filter(facts.canBeEmpty)) pending.push([first(token), follow(token)]);
    const meet = (these: Symbols, those: Symbols): void => {
      for (const symbol of those === 0n ? [] : membersOf(these)) {
        const known = found.get(symbol) as Symbols;
        found.set(symbol, known | those);
        for (const twin of membersOf(those & ~known & (alike.get(symbol) as Symbols)))
          pending.push([followInRule(symbol), followInRule(twin) & ~followInRule(symbol)]);
      }
    };
    for (const [these, those] of pending) {
      meet(these, those);
      meet(those, these);
    }
    return found;
  };

  const findConflicts: Decisions['findConflicts'] = (canTie) => {
    const kinds = [...new Map(tokens.map((token) => [tokenKey(token), token])).values()];
    const tiesOf = (token: Expression): Symbols =>
      all(
        kinds
          .filter((other) => other === token || canTie(token, other))
          .map((other) => alike.get(other) as Symbols),
      );
    const ties = new Map(kinds.map((token) => [tokenKey(token), tiesOf(token)]));
    const conflicting = forks.filter(
      ([branch, these, those]) =>
        (those !== 0n && facts.canBeEmpty(branch)) ||
        membersOf(these & tokenBits).some((token) => ((ties.get(tokenKey(token)) as Symbols) & those) !== 0n),
    );
    return new Map(conflicting.map(([branch]) => [branch, membersOf(follow(branch) & tokenBits)]));
  };
  return {
    competitorsOf(token) {
      competitors ??= findCompetitors();
      return membersOf((competitors.get(token) ?? 0n) & tokenBits);
    },
    allAfter(earlier) {
      const next = (symbol: Expression): Expression[] => membersOf(followInRule(symbol));
      return postOrder(earlier.flatMap(next), next);
    },
    findConflicts,
  };
}

function all(sets: readonly Symbols[]): Symbols {
  return sets.reduce((sum, set) => sum | set, 0n);
}

/** The symbols that can come right after each part. `parts` has the outer ones first. */
function findFollowers(
  parts: readonly Expression[],
  inside: (part: Expression) => readonly Expression[],
  first: (part: Expression) => Symbols,
  { canBeEmpty }: Facts,
): (part: Expression) => Symbols {
  const followers = new Map<Expression, Symbols>();
  const follow = (part: Expression): Symbols => followers.get(part) ?? 0n;
  for (let isGrowing = true; isGrowing; ) {
    isGrowing = false;
    for (const part of parts) {
      let after = follow(part) | (part.kind === 'repeat' && part.max > 1 ? first(part) : 0n);
      for (const inner of inside(part).toReversed()) {
        const more = follow(inner) | after;
        isGrowing ||= more !== follow(inner);
        followers.set(inner, more);
        if (part.kind === 'sequence') after = first(inner) | (canBeEmpty(inner) ? after : 0n);
      }
    }
  }
  return follow;
}
