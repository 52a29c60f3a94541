import type { GrammarDefinition } from '../model/definition';
import { type Expression, partsOf } from '../model/expression';
import { alternativesIn } from '../program/exclusions';
import type { Facts } from '../program/facts';
import { postOrder } from '../program/graph';
import { findKeywords } from '../program/keywords';
import { findLeftCycles } from '../program/left-cycles';
import { isTerminal } from '../program/terminals';
import { analyseCovering, type Covers } from './covers';
import { type Finding, type FindingCode, makeFinding } from './finding';
import { findLostTexts } from './lost-texts';
import type { SourceNotes } from './source-notes';

/** A choice or a sequence. With `isSpaced`, extras are skipped between its tokens. */
interface Group {
  readonly rule: string;
  readonly whole: Expression;
  readonly items: readonly Expression[];
  readonly isSpaced: boolean;
}

/** Finds what does not get its text because something before it takes that text first. */
export function findShadowed(
  definition: GrammarDefinition,
  notes: SourceNotes,
  facts: Facts,
  runnable: GrammarDefinition,
): Finding[] {
  const isKeyword = findKeywords(definition);
  const covers = analyseCovering(facts, isKeyword);
  const findings: Finding[] = [];
  const report = (code: FindingCode, { rule, items }: Group, at: number, fault: string): void => {
    const place = notes.places.get(items[at]) ?? notes.rulePlaces.get(rule);
    findings.push(makeFinding(code, rule, `In rule "${rule}", ${fault}`, place));
  };
  const groups = findOrderedGroups(definition, facts);
  const inTerminals = new Set(postOrder([...definition.rules.values()].filter(isTerminal), partsOf));
  const firstTokens = (item: Expression): string[] =>
    postOrder([item], (part) => (isTerminal(part) ? [] : facts.leading(part)))
      .filter((part) => part.kind === 'literal' || part.kind === 'token')
      .map((part) => JSON.stringify(part));
  const adviceFor = ({ whole, items }: Group, winner: number, loser: number): string => {
    const hidesToken = (): boolean => {
      const winning = firstTokens(items[winner]);
      return firstTokens(items[loser]).some((token) => !winning.includes(token));
    };
    const suggests = notes.offersLongestMatch && (inTerminals.has(whole) || hidesToken());
    return `Put the longer one first${suggests ? `, or ${LONGEST_MATCH}` : ''}.`;
  };

  for (const group of groups.filter(({ whole }) => whole.kind === 'sequence')) {
    group.items.forEach((item, at) => {
      if (item.kind !== 'repeat' || item.max !== Infinity || facts.canBeEmpty(item.body)) return;
      const rest = group.items.slice(at + 1);
      if (rest.length === 0 || !covers(item.body, rest, group.isSpaced)) return;
      const fault =
        'what follows a repetition can never match: the repetition takes that text too, and gives nothing back.';
      const suggests = notes.offersLongestMatch && inTerminals.has(group.whole);
      report('greedy-repetition', group, at, suggests ? `${fault} To let it, ${LONGEST_MATCH}.` : fault);
    });
  }

  const choices = groups.filter(({ whole }) => whole.kind === 'choice');
  const winners = new Map(choices.map((group) => [group, findWinners(group, covers)]));
  for (const [group, found] of winners) {
    found.forEach((winner, at) => {
      if (winner === at) return;
      const fault = `alternative ${at + 1} is unreachable: alternative ${winner + 1} always matches first. ${adviceFor(group, winner, at)}`;
      report('unreachable-alternative', group, at, fault);
    });
  }

  // The alternatives of left recursion match something else when they are run alone.
  const { members } = findLeftCycles(definition);
  // To a lookahead, a short match is as good as a long one.
  const peeked = findOnlyTested(facts, (part) => (part.kind === 'lookahead' ? part.body : undefined));
  const plain = choices.filter(({ whole }) => !members.has(whole) && !peeked.has(whole));
  findLostTexts(runnable, plain, facts).forEach((lost, at) => {
    for (const { loser, winner, text, taken } of lost) {
      if (winners.get(plain[at])?.[loser] !== loser) continue;
      const fault = `alternative ${loser + 1} is unreachable for ${JSON.stringify(text)}: alternative ${winner + 1} matches ${JSON.stringify(taken)} first. ${adviceFor(plain[at], winner, loser)}`;
      report('shadowed-alternative', plain[at], loser, fault);
    }
  });
  return findings;
}

const LONGEST_MATCH = 'use the option longestMatch (--longest-match)';

/** For each alternative, the first that matches wherever it does. */
function findWinners({ items, isSpaced }: Group, covers: Covers): number[] {
  const starts = items.map(startOf);
  return items.map((item, at) =>
    items.findIndex(
      (other, index) =>
        index === at || (mayAgree(starts[index], starts[at]) && covers(other, [item], isSpaced)),
    ),
  );
}

function findOrderedGroups({ rules, extras }: GrammarDefinition, facts: Facts): Group[] {
  const seen = new Set<Expression>();
  // `except` tries each alternative, whatever its place.
  const unordered = findOnlyTested(facts, (part) => (part.kind === 'except' ? part.excluded : undefined));
  return [...rules].flatMap(([rule, body]) => {
    const parts = postOrder([body], partsOf, seen);
    const tokens = parts.filter((part) => part.kind === 'token' || part.kind === 'withoutExtras');
    const inTokens = new Set(postOrder(tokens, partsOf));
    // EBNF leaves out a repetition's empty turns, so there an empty match shadows nothing.
    const emptyParts = (part: Expression): Expression[] => partsOf(part).filter(facts.canBeEmpty);
    const loops = parts.filter((part) => part.kind === 'repeat' && part.max === Infinity);
    const inEmptyTurns = new Set(postOrder(loops.flatMap(emptyParts), emptyParts));
    const inAutomata = new Set(
      postOrder(
        parts.filter((part) => part.kind === 'token' && part.automaton),
        partsOf,
      ),
    );
    return parts.flatMap((whole) =>
      'items' in whole && !inAutomata.has(whole) && !inEmptyTurns.has(whole) && !unordered.has(whole)
        ? { rule, whole, items: whole.items, isSpaced: extras.length > 0 && !inTokens.has(whole) }
        : [],
    );
  });
}

/** The alternatives that are used only where `testedBy` says: in the part that an `except` or a lookahead tests. */
function findOnlyTested(
  { rules, inside }: Facts,
  testedBy: (part: Expression) => Expression | undefined,
): Set<Expression> {
  const all = postOrder(rules.values(), partsOf);
  const tested = new Set(
    postOrder(
      all.flatMap((part) => testedBy(part) ?? []),
      (part) => alternativesIn(part, rules),
    ),
  );
  const matched = postOrder(
    [...rules.values()].filter((body) => !tested.has(body)),
    (part) => inside(part).filter((inner) => inner !== testedBy(part)),
  );
  for (const part of matched) tested.delete(part);
  return tested;
}

/** The string that an expression plainly starts with. It spares a long list of keywords a proof for each pair. */
function startOf(expression: Expression): string {
  const first = expression.kind === 'sequence' ? expression.items[0] : expression;
  return first?.kind === 'literal' ? first.text.toLowerCase() : '';
}

function mayAgree(a: string, b: string): boolean {
  return a.length < b.length ? b.startsWith(a) : a.startsWith(b);
}
