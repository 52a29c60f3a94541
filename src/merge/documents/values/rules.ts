import { ArgumentError } from '../../../tree/errors';
import { PathPatterns } from './path-patterns';

/** Says how to merge what a path pattern matches. The first rule that fits the items is used. */
export type MergeRule = { readonly path: string } & (
  | {
      /** The keys that identify an item of an array of tables. The first names it; the rest tell versions apart. */
      readonly identity: readonly string[];
      readonly as?: undefined;
    }
  | {
      /** `set`: scalars whose order means nothing. `sequence`: items known by position. `whole`: never combined. */
      readonly as: (typeof TREATMENTS)[number];
      readonly identity?: undefined;
    }
);

export type Rules = PathPatterns<MergeRule>;

const TREATMENTS = ['set', 'sequence', 'whole'] as const;

const SETS = [
  // Cargo
  '**.dependencies',
  '**.features',
  'features.*',
  'workspace.members',
  'workspace.default-members',
  'workspace.exclude',
  '**.required-features',
  '**.keywords',
  '*.authors',
  'package.categories',
  // Python
  '**.classifiers',
  'build-system.requires',
  'project.optional-dependencies.*',
  'dependency-groups.*',
  '**.extras',
  'tool.poetry.extras.*',
  'tool.ruff.**.select',
  'tool.ruff.**.extend-select',
  'tool.ruff.**.ignore',
  // TypeScript, npm, JSON Schema, VS Code and CSpell
  'files',
  'workspaces',
  'workspaces.packages',
  'include',
  'exclude',
  'compilerOptions.lib',
  'compilerOptions.types',
  '**.required',
  'activationEvents',
  'recommendations',
  'words',
  'ignoreWords',
  'ignorePaths',
];

const BUILT_IN_RULES: readonly MergeRule[] = [
  // The lock files of Cargo, Poetry, uv and PDM, then Composer's.
  { path: 'package', identity: ['name', 'version'] },
  { path: 'package', identity: ['name', 'version', 'source'] },
  { path: 'package[*].files', identity: ['file'] },
  { path: 'packages', identity: ['name'] },
  { path: 'packages-dev', identity: ['name'] },
  { path: 'references', identity: ['path'] },
  ...SETS.map((path) => ({ path, as: 'set' as const })),
];

/** The user's rules, then the built-in ones. */
export function compileRules(rules: readonly MergeRule[] = []): Rules {
  if (!Array.isArray(rules)) throw new ArgumentError('The rules must be an array.');
  rules.forEach(checkRule);
  return PathPatterns.of([...rules, ...BUILT_IN_RULES].map((rule) => [rule.path, rule]));
}

export function isBuiltIn(rule: MergeRule): boolean {
  return BUILT_IN_RULES.includes(rule);
}

function checkRule(rule: MergeRule, at: number): void {
  const fault = faultIn(rule ?? {});
  if (fault) throw new ArgumentError(`rules[${at}] ${fault}.`);
}

function faultIn({ path, identity, as, ...rest }: Partial<MergeRule>): string | undefined {
  const [unknown] = Object.keys(rest);
  if (typeof path !== 'string') return 'needs a "path", such as "plugins" or "**.steps"';
  if (unknown) return `has the unknown key "${unknown}"; a rule has "path", and "identity" or "as"`;
  if ((identity === undefined) === (as === undefined)) return 'needs either "identity" or "as"';
  if (as !== undefined)
    return TREATMENTS.includes(as) ? undefined : `needs an "as" of ${TREATMENTS.join(', ')}`;
  const isKeys =
    Array.isArray(identity) && identity.length > 0 && identity.every((key) => typeof key === 'string');
  return isKeys ? undefined : 'needs an "identity" that lists keys, such as ["name", "version"]';
}
