import { ArgumentError } from '../../../tree/errors';
import { PathPatterns } from '../values/path-patterns';

const CHOICES = ['target', 'template'] as const;

type Choice = (typeof CHOICES)[number];

/** Whose value stays where both files have one: everywhere, or under each path pattern. */
export type Preference = Choice | Readonly<Record<string, Choice>>;

/** Patterns whose first match is the most specific. */
export type Preferences = PathPatterns<Choice>;

export function compilePreferences(prefer: Preference = 'target'): Preferences {
  const isByPath = typeof prefer === 'object' && prefer !== null;
  const patterns = Object.entries(isByPath ? prefer : { '**': prefer });
  for (const [, choice] of patterns) {
    if (!CHOICES.includes(choice)) {
      throw new ArgumentError(`The preferred side must be "target" or "template", not "${choice}".`);
    }
  }
  const specificity = (pattern: string): number =>
    PathPatterns.stepsOf(pattern).filter((step) => step !== '**').length;
  const wildcards = (pattern: string): number => pattern.split('*').length;
  patterns.sort(([a], [b]) => specificity(b) - specificity(a) || wildcards(a) - wildcards(b));
  return PathPatterns.of(patterns.map(([pattern, choice]) => [pattern ? `${pattern}.**` : '**', choice]));
}
