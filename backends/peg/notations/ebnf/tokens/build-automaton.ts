import { ALWAYS, type Automaton, NEVER } from '../../../model/automaton';
import type { Form } from './regular';
import { type Term, type Terms, zipMoves } from './terms';

/** The tokens that are tried at one place. */
export interface Contest {
  readonly own: readonly Form[];
  /** These win with a longer match. */
  readonly rivals?: readonly Form[];
  /** These win with a match as long, too. */
  readonly preferred?: readonly Form[];
}

interface Runner extends Form {
  readonly role: keyof Contest;
}

export const MOST_STATES = 5000;

/** An automaton for the longest match of a token, which fails where a rival wins. None if it would be too large. */
export function buildAutomaton(contest: Contest, terms: Terms): Automaton | undefined {
  const ids = new Map<string, number>();
  const states: { runners: readonly Runner[]; hasMatched: boolean }[] = [];

  /** Until the token has matched, rivals are followed only as far as it goes. */
  const stateOf = (all: readonly Runner[], hasMatched: boolean): number => {
    const runners = all.filter(({ text }) => text !== terms.nothing);
    if (!runners.some(({ role }) => hasMatched || role === 'own')) return NEVER;
    // The start stands for no text, so a loop must not lead back to it.
    const key = `${states.length === 0} ${hasMatched} ${runners.map(({ role, text, followedBy }) => [role, text.id, followedBy.id])}`;
    if (!ids.has(key)) ids.set(key, states.push({ runners, hasMatched }) - 1);
    return ids.get(key) as number;
  };
  const conditionOf = (runners: readonly Runner[]): number => {
    const ahead = terms.union(runners.map(({ followedBy }) => followedBy));
    return ahead.canBeEmpty
      ? ALWAYS
      : stateOf([{ role: 'own', text: ahead, followedBy: terms.empty }], false);
  };

  const roles = ['own', 'rivals', 'preferred'] as const;
  const starting = roles.flatMap((role) =>
    merged(contest[role] ?? [], terms).map((form) => ({ ...form, role })),
  );
  if (stateOf(starting, false) === NEVER) return [[NEVER, NEVER]];
  const automaton: number[][] = [];
  for (const [id, { runners, hasMatched }] of states.entries()) {
    if (id >= MOST_STATES) return undefined;
    const ending = runners.filter(({ text }) => text.canBeEmpty);
    const isOutranked = ending.some(({ role }) => role === 'preferred');
    const own = isOutranked ? NEVER : conditionOf(ending.filter(({ role }) => role === 'own'));
    const rival =
      hasMatched && own !== ALWAYS ? conditionOf(ending.filter(({ role }) => role !== 'own')) : NEVER;
    const isLost = rival === ALWAYS && runners.every(({ role }) => role !== 'own');
    // An empty match is no token, so nothing beats it.
    const hasMatchedNext = hasMatched || (own !== NEVER && id > 0);
    const moves = zipMoves(isLost ? [] : runners.map(({ text }) => text.moves()), (rests) =>
      stateOf(
        rests.map((text, at) => ({ ...runners[at], text })),
        hasMatchedNext,
      ),
    );
    automaton.push([own, rival, ...moves.flat()]);
  }
  return automaton;
}

/** Whether a rival can ever win. */
export function canLose(automaton: Automaton): boolean {
  return automaton.some(([, rival]) => rival !== NEVER);
}

/** Puts a start state in front, in which no match ends. */
export function withoutEmptyMatch(automaton: Automaton): Automaton {
  const isState = (value: number, at: number): boolean => value >= 0 && (at < 2 || at % 2 === 1);
  const moved = automaton.map((row) => row.map((value, at) => (isState(value, at) ? value + 1 : value)));
  return [[NEVER, NEVER, ...moved[0].slice(2)], ...moved];
}

/** One form for each lookahead. */
function merged(forms: readonly Form[], terms: Terms): Form[] {
  const aheads = new Set<Term>(forms.map(({ followedBy }) => followedBy));
  return Array.from(aheads, (followedBy) => ({
    followedBy,
    text: terms.union(forms.filter((form) => form.followedBy === followedBy).map(({ text }) => text)),
  }));
}
