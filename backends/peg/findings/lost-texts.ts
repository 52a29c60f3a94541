import { DEFAULT_LIMITS } from '../../../src/parser/limits';
import type { GrammarDefinition } from '../model/definition';
import { type Expression, partsOf } from '../model/expression';
import { PreparedGrammar } from '../prepare';
import type { Facts } from '../program/facts';
import { leastFixpoint } from '../program/graph';
import { runPass } from '../runtime/run-pass';
import { returnScratch, takeScratch } from '../runtime/scratch';
import { analyseSamples } from './samples';

/** The items of an ordered choice. With `isSpaced`, extras are skipped between their tokens. */
export interface Alternatives {
  readonly items: readonly Expression[];
  readonly isSpaced: boolean;
}

/** A text that alternative `loser` matches, but does not get, because alternative `winner` matches its start. */
export interface LostText {
  readonly loser: number;
  readonly winner: number;
  readonly text: string;
  readonly taken: string;
}

/** Each sample is tried on every alternative before its own. */
const MOST_ALTERNATIVES = 200;

/** For each choice, the texts that its order loses. Each is found by running the alternatives, so none is a guess. */
export function findLostTexts(
  definition: GrammarDefinition,
  choices: readonly Alternatives[],
  facts: Facts,
): LostText[][] {
  const isEndless = (part: Expression): boolean =>
    part.kind === 'repeat' && part.max === Infinity && facts.canBeEmpty(part.body);
  // What repeats an empty match runs only in the form that its notation rewrote it to.
  const endless = leastFixpoint<Expression, boolean>(
    partsOf,
    false,
    (part, holds) => isEndless(part) || partsOf(part).some(holds),
  );
  const probes = choices.map(({ items, isSpaced }) =>
    (items.some(endless) ? [] : items)
      .slice(0, MOST_ALTERNATIVES)
      .map((body): Expression => (isSpaced ? body : { kind: 'token', body, immediate: true })),
  );
  const matchEnd = probes.length > 0 && matcherFor(definition, probes.flat());
  if (!matchEnd) return choices.map(() => []);
  const samplesOf = analyseSamples(facts);
  return probes.map((items) =>
    items.flatMap((item, loser) => {
      for (const text of loser > 0 ? samplesOf(item) : []) {
        if (matchEnd(item, text) !== text.length) continue;
        const winner = items.findIndex((other) => matchEnd(other, text) >= 0);
        const taken = text.slice(0, matchEnd(items[winner], text));
        if (taken !== text) return [{ loser, winner, text, taken }];
      }
      return [];
    }),
  );
}

type Matcher = (probe: Expression, text: string) => number;

/** None for a grammar that runs its own code. */
function matcherFor(definition: GrammarDefinition, probes: readonly Expression[]): Matcher | undefined {
  const names = new Map(probes.map((probe, at) => [probe, `_probe ${at}`]));
  const rules = new Map([
    ...definition.rules,
    ...Array.from(names, ([probe, name]) => [name, probe] as const),
  ]);
  const grammar = new PreparedGrammar({ ...definition, rules }, 'values', true);
  if (grammar.isDynamic) return undefined;
  const entries = new Map(grammar.entries.map((entry) => [entry.rule, entry]));
  const limits = { ...DEFAULT_LIMITS, maxDepth: Infinity };
  return (probe, text) => {
    const entry = entries.get(names.get(probe) as string) ?? grammar.entries[0];
    const request = { text, oldTree: null, options: { consume: false }, limits, checkpoint() {} };
    const job = { grammar, entry, request, scratch: takeScratch(text) };
    const { end } = runPass(job, grammar.interpreter());
    returnScratch(job.scratch);
    return end;
  };
}
