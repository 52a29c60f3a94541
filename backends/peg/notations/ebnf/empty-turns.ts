import { makeFinding } from '../../findings/finding';
import type { SourceNotes } from '../../findings/source-notes';
import { choice, repeat, times } from '../../model/combinators';
import type { GrammarDefinition } from '../../model/definition';
import type { Expression } from '../../model/expression';
import { analyseFacts } from '../../program/facts';
import { postOrder } from '../../program/graph';
import { referenceAs, rewrite, rewriteRules } from '../rewrite';
import { PASS } from './parse';
import { withoutEmptyMatch } from './tokens/build-automaton';

/**
 * EBNF may repeat what can match nothing, as in `(a? b?)*`, and a PEG would loop on that for ever. So each turn
 * of such a repetition is made to consume something, which leaves the language as it was.
 */
export function withoutEmptyTurns(definition: GrammarDefinition, notes: SourceNotes): GrammarDefinition {
  const { canBeEmpty } = analyseFacts(definition.rules);
  /** The rules that are needed in a form that cannot be empty. */
  const needed = new Set<string>();
  const keyOf = (name: string): string => `_${name} (not empty)`;

  const forms = new Map<Expression, Expression>();
  const visited = new Set<Expression>();
  const formOf = (part: Expression): Expression => forms.get(part) ?? part;
  /** Either the first half consumes, or it matches nothing and the second does. Halving keeps the result small. */
  const deriveSequence = (items: readonly Expression[]): Expression => {
    if (items.length < 2) return choice(...items.map(formOf));
    const [first, second] = [items.slice(0, items.length >> 1), items.slice(items.length >> 1)];
    return choice({ kind: 'sequence', items: [deriveSequence(first), ...second] }, deriveSequence(second));
  };
  const derive = (part: Expression): Expression => {
    switch (part.kind) {
      case 'literal':
      case 'end':
      case 'lookahead':
        return choice();
      case 'token':
        return {
          ...part,
          body: formOf(part.body),
          automaton: part.automaton && withoutEmptyMatch(part.automaton),
        };
      case 'reference':
        needed.add(part.name);
        return referenceAs(keyOf(part.name), part.name);
      case 'choice':
        return { ...part, items: part.items.map(formOf) };
      case 'sequence':
        return deriveSequence(part.items);
      case 'repeat':
        return times(formOf(part.body), 1, part.max);
      default:
        return 'body' in part ? { ...part, body: formOf(part.body) } : part;
    }
  };
  const consuming = (root: Expression): Expression => {
    const emptyParts = (part: Expression): Expression[] =>
      ('items' in part ? part.items : 'body' in part ? [part.body] : []).filter(canBeEmpty);
    for (const part of postOrder([root].filter(canBeEmpty), emptyParts, visited))
      forms.set(part, derive(part));
    return formOf(root);
  };

  const change = (part: Expression, rule: string): Expression => {
    if (part.kind !== 'repeat' || part.max !== Infinity || !canBeEmpty(part.body)) return part;
    const message = `Rule "${rule}" repeats something that can match nothing. Empty turns are left out.`;
    notes.findings.push(
      makeFinding('empty-repetition', rule, message, notes.places.get(part) ?? notes.rulePlaces.get(rule)),
    );
    return repeat(consuming(part.body));
  };
  const rules = rewriteRules(definition.rules, change, notes);
  const extras = definition.extras.map((extra) =>
    consuming(rewrite(extra, (part) => change(part, PASS), notes)),
  );
  for (const name of needed) rules.set(keyOf(name), consuming(rules.get(name) as Expression));
  return { ...definition, rules, extras };
}
