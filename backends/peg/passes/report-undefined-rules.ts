import { GrammarError } from '../../../src/tree/errors';
import type { GrammarDefinition } from '../model/definition';
import { type Expression, partsOf } from '../model/expression';
import { didYouMean } from '../model/similar-name';
import { postOrder } from '../program/graph';

export function reportUndefinedRules({ rules, root, extras, supertypes, word }: GrammarDefinition): void {
  const seen = new Set<Expression>();
  const namesIn = (expressions: readonly Expression[]): string[] =>
    postOrder(expressions, partsOf, seen).flatMap((part) => (part.kind === 'reference' ? [part.name] : []));
  const check = (user: string, names: readonly string[], rule?: string): void => {
    const name = names.find((used) => !rules.has(used));
    if (name === undefined) return;
    throw new GrammarError(
      `${user} refers to "${name}", which is not defined.${didYouMean(name, rules.keys())}`,
      { rule: rule ?? name },
    );
  };
  check('The root', [root]);
  for (const [name, body] of rules) check(`Rule "${name}"`, namesIn([body]), name);
  check('The list of extras', namesIn(extras));
  check('The option word', word === undefined ? [] : [word]);
  check('The list of supertypes', supertypes);
}
