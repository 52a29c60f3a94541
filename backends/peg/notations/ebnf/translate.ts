import { ArgumentError } from '../../../../src/tree/errors';
import { type GrammarText, NotationError, type Place } from '../../findings/place';
import type { SourceNotes } from '../../findings/source-notes';
import { except, seq, token } from '../../model/combinators';
import type { GrammarDefinition } from '../../model/definition';
import { type Expression, partsOf, type Rules } from '../../model/expression';
import { analyseFacts, type Facts } from '../../program/facts';
import { postOrder } from '../../program/graph';
import { type Evaluator, plainValue } from '../../values/match';
import { checkRoot, type NotationOptions, type TerminalOptions, type Translation } from '../notation';
import type { Reading } from '../read-expression';
import { consumingParts, isNodeless, rewrite, rewriteRules } from '../rewrite';
import { undefinedRule } from '../undefined-rule';
import { lowerDifference } from './difference';
import { withoutEmptyTurns } from './empty-turns';
import type { EbnfFile, Marks } from './file';
import { leaveLastTurn } from './last-turn';
import { ignoreCase } from './letter-case';
import { readTerminalOptions, terminalValue, toPattern } from './options';
import { PASS, parseEbnf } from './parse';
import { arrangeTokens } from './tokens/arrange';
import { findSkipping } from './whitespace';

/** W3C EBNF, read as a PEG. */
export function translate(file: GrammarText, options: NotationOptions, reading: Reading): Translation {
  const { notes } = reading;
  const parsed = parseEbnf(file, reading);
  const { longestMatch = parsed.isRex } = options;
  if (options.ignoreCase) ignoreCase(parsed, longestMatch, notes);
  const terminalOptions = readTerminalOptions(options);
  const patterns = readPatterns(parsed, terminalOptions);
  const withTerminals = makeTerminals(parsed, patterns, notes);
  reportUndefined(withTerminals, parsed, notes);

  const facts = analyseFacts(withTerminals);
  const lower = (part: Expression): Expression =>
    part.kind === 'except'
      ? lowerDifference(part.body, part.excluded, facts)
      : longestMatch
        ? withEmptyLast(part, facts)
        : part;
  const rules = rewriteRules(withTerminals, lower, notes);
  const root = checkRoot(options, rules) ?? [...rules.keys()][0];
  const pass = parsed.pass && rewrite(parsed.pass, lower, notes);
  const skipping = findSkipping(options, pass, rules, root, parsed.explicit);
  const asWritten = new Map([...parsed.rules, ...patterns]);
  notes.offersLongestMatch = !longestMatch;
  const written: GrammarDefinition = {
    name: options.name ?? /([^/\\?#]+)\.e?bnf(?:$|[?#])/i.exec(file.location ?? '')?.[1] ?? null,
    root,
    ...arrangeTokens(
      parsed,
      rules,
      { ...skipping, root, longestMatch, guardsKeywords: options.longestMatch === true, asWritten },
      notes,
    ),
    supertypes: [],
  };
  return {
    written,
    definition: withoutEmptyTurns(written, notes),
    evaluator: valuesOf(rules, terminalOptions),
  };
}

/** An alternative that can match nothing would hide those after it. */
function withEmptyLast(part: Expression & Marks, { canBeEmpty, rules }: Facts): Expression {
  if (part.kind !== 'choice' || part.isOrdered) return part;
  // Between tokens that match the same text, the order still decides.
  const consuming = part.items.flatMap((item) => {
    if (!canBeEmpty(item)) return [item];
    return item.kind === 'reference' && rules.get(item.name)?.kind === 'token' ? [except(item, '')] : [];
  });
  return { ...part, items: [...consuming, ...part.items.filter(canBeEmpty)] };
}

/** The patterns that the `terminals` option gives. */
function readPatterns(
  { rules, pass, links }: EbnfFile,
  options: ReadonlyMap<string, TerminalOptions>,
): Rules {
  const patterns = new Map<string, Expression>();
  const mentioned = new Set(
    referencesIn([...rules.values(), ...(pass ? [pass] : [])]).map(({ name }) => name),
  );
  for (const [name, { pattern }] of options) {
    if (!rules.has(name) && !mentioned.has(name)) {
      throw new ArgumentError(`The option terminals names "${name}", which is not in this grammar.`);
    }
    if (pattern !== undefined) patterns.set(name, toPattern(pattern, `terminals.${name}`));
  }
  for (const [rule, place] of links) {
    const message = `Rule "${rule}" is a link to another specification, and links are not followed. Write its definition here, or give its pattern in the option terminals.`;
    if (!patterns.has(rule)) throw new NotationError(place, message, { rule });
  }
  return patterns;
}

function makeTerminals({ rules, terminals }: EbnfFile, patterns: Rules, notes: SourceNotes): Rules {
  const made = new Map(rules);
  // In a sequence, a lone string does not become a child of the terminal's node.
  for (const name of terminals)
    made.set(name, token(seq(rewrite(rules.get(name) as Expression, leaveLastTurn, notes))));
  for (const [name, pattern] of patterns) made.set(name, token(pattern));
  return made;
}

function reportUndefined(rules: Rules, { pass, delimiters }: EbnfFile, notes: SourceNotes): void {
  const others = [pass ?? [], ...delimiters].flat().map((body) => [PASS, body] as const);
  for (const [rule, body] of [...rules, ...others]) {
    const unknown = referencesIn([body]).find(({ name }) => !rules.has(name));
    if (unknown) throw undefinedRule(unknown.name, notes.places.get(unknown) as Place, rules.keys(), rule);
  }
}

function referencesIn(bodies: readonly Expression[]): Extract<Expression, { kind: 'reference' }>[] {
  return postOrder(bodies, partsOf).filter((part) => part.kind === 'reference');
}

function valuesOf(rules: Rules, terminalOptions: ReadonlyMap<string, TerminalOptions>): Evaluator {
  return (match) => {
    const { node, children } = match;
    const options = terminalOptions.get(node.type);
    if (options) return terminalValue(match.text, options);
    // The root's range takes in what @pass skipped at the end, which is no text of its own.
    const body = node.id === 0 && children.length === 1 ? rules.get(node.type) : undefined;
    return body && !consumingParts(body, rules).some(isNodeless) ? children[0].value : plainValue(match);
  };
}
