import { type BuiltInRule, type MergeRule, TREATMENTS } from '../../../formats/merge-rule';
import { ArgumentError } from '../../../tree/errors';
import { PathPatterns } from './path-patterns';

export type { MergeRule };

/** A rule of the user's or of the format's. */
export type Rule = BuiltInRule & { readonly isBuiltIn?: boolean };

export type Rules = PathPatterns<Rule>;

/** The user's rules, then the format's. */
export function compileRules(rules: readonly MergeRule[] = [], builtIn: readonly BuiltInRule[] = []): Rules {
  if (!Array.isArray(rules)) throw new ArgumentError('The rules must be an array.');
  rules.forEach(checkRule);
  const all: Rule[] = [...rules, ...builtIn.map((rule) => ({ ...rule, isBuiltIn: true }))];
  return PathPatterns.of(all.map((rule) => [rule.path, rule]));
}

export function isBuiltIn(rule: Rule): boolean {
  return rule.isBuiltIn === true;
}

function checkRule(rule: MergeRule, at: number): void {
  const fault = faultIn(rule ?? {});
  if (fault) throw new ArgumentError(`rules[${at}] ${fault}.`);
}

function faultIn({ path, identity, compound, as, ...rest }: Partial<MergeRule>): string | undefined {
  const [unknown] = Object.keys(rest);
  if (typeof path !== 'string') return 'needs a "path", such as "plugins" or "**.steps"';
  if (unknown) return `has the unknown key "${unknown}"; a rule has "path", and "identity" or "as"`;
  if (identity === undefined ? as === undefined : (as ?? 'set') !== 'set') {
    return 'needs either "identity" or "as"; only "as": "set" goes with an identity';
  }
  if (compound !== undefined && (identity === undefined || typeof compound !== 'boolean')) {
    return 'has a "compound", which must be true or false and needs an "identity"';
  }
  if (identity === undefined) {
    return as && TREATMENTS.includes(as) ? undefined : `needs an "as" of ${TREATMENTS.join(', ')}`;
  }
  const isKeys =
    Array.isArray(identity) && identity.length > 0 && identity.every((key) => typeof key === 'string');
  return isKeys ? undefined : 'needs an "identity" that lists keys, such as ["name", "version"]';
}
