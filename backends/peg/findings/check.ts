import { rule as reference } from '../model/combinators';
import type { GrammarDefinition } from '../model/definition';
import { analyseFacts, type Facts } from '../program/facts';
import { cyclicGroups, postOrder } from '../program/graph';
import { describe } from '../program/terminals';
import { type Finding, makeFinding } from './finding';
import { findShadowed } from './shadowed';
import { findSkippedTokens } from './skipped-tokens';
import type { SourceNotes } from './source-notes';

/** The findings of a grammar in any notation, in the order of its text. `runnable` is what the engine runs for it. */
export function checkGrammar(
  definition: GrammarDefinition,
  notes: SourceNotes,
  runnable: GrammarDefinition,
): Finding[] {
  const facts = analyseFacts(definition.rules);
  const findings = [
    ...notes.findings,
    ...findShadowed(definition, notes, facts, runnable),
    ...findSkipped(definition, notes),
    ...findUnused(definition, notes, facts),
    ...findLeftRecursion(definition, notes, facts),
  ];
  const files = [...new Set(findings.map(({ file }) => file))];
  const indexOf = ({ diagnostic }: Finding): number => diagnostic?.startIndex ?? 0;
  return findings.sort((a, b) => files.indexOf(a.file) - files.indexOf(b.file) || indexOf(a) - indexOf(b));
}

function findSkipped(definition: GrammarDefinition, notes: SourceNotes): Finding[] {
  return findSkippedTokens(definition).map(({ rule, token }) => {
    const message = `In rule "${rule}", ${describe(token)} can never match, because it is skipped first. Leave it out of @pass.`;
    return makeFinding('skipped-token', rule, message, notes.places.get(token) ?? notes.rulePlaces.get(rule));
  });
}

function findUnused(
  { rules, root, extras, word }: GrammarDefinition,
  notes: SourceNotes,
  facts: Facts,
): Finding[] {
  const reached = postOrder([root, word ?? root].map(reference).concat(extras), facts.inside);
  // What flatMap goes on with is known only during a parse.
  if (reached.some((part) => part.kind === 'bind')) return [];
  const used = new Set(reached.flatMap((part) => (part.kind === 'reference' ? [part.name] : [])));
  return [...rules.keys()]
    .filter((rule) => !used.has(rule) && !notes.inherited.has(rule))
    .map((rule) => {
      const message = `Rule "${rule}" is unused: nothing leads to it from the root, "${root}".`;
      return makeFinding('unused-rule', rule, message, notes.rulePlaces.get(rule));
    });
}

function findLeftRecursion({ rules }: GrammarDefinition, notes: SourceNotes, facts: Facts): Finding[] {
  const names = [...rules.keys()];
  return cyclicGroups([...rules.values()], facts.leading).flatMap((cycle) => {
    const called = new Set(cycle.flatMap((part) => (part.kind === 'reference' ? [part.name] : [])));
    const [rule, ...others] = names.filter((name) => called.has(name));
    if (rule === undefined) return [];
    const through = others.length > 0 ? ` through ${others.map((name) => `"${name}"`).join(', ')}` : '';
    const message = `Rule "${rule}" is left-recursive${through}, so its matches group to the left.`;
    return [makeFinding('left-recursion', rule, message, notes.rulePlaces.get(rule))];
  });
}
