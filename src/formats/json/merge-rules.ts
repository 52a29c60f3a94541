import { type BuiltInRule, COMMON_RULES, NEGATED_GLOB, treatAs } from '../merge-rule';

/** Node takes the first condition that holds, but the longest subpath that matches, wherever it stands. */
const SUBPATH = /^[.#]/;

const NPM: readonly BuiltInRule[] = [
  ...treatAs('ordered', ['exports.**', 'imports.*.**', 'publishConfig.exports.**'], SUBPATH),
  ...treatAs('ordered', ['typesVersions', '**.moduleNameMapper']),
  ...treatAs('set', ['workspaces', 'workspaces.packages'], NEGATED_GLOB),
  ...treatAs('set', ['bundleDependencies', 'bundledDependencies', 'pnpm.onlyBuiltDependencies']),
  ...treatAs('collection', ['**.devDependencies', '**.peerDependencies', '**.optionalDependencies']),
  ...treatAs('collection', ['**.peerDependenciesMeta', 'overrides', 'resolutions']),
  ...treatAs('record', ['packages.*']),
];

const TYPESCRIPT: readonly BuiltInRule[] = [
  { path: 'references', identity: ['path'] },
  ...treatAs('set', ['compilerOptions.lib', 'compilerOptions.types']),
  ...treatAs('collection', ['compilerOptions', 'compilerOptions.paths']),
];

const VS_CODE: readonly BuiltInRule[] = [
  { path: 'tasks', identity: ['label'], as: 'set' },
  { path: 'tasks.tasks', identity: ['label'], as: 'set' },
  { path: 'folders', identity: ['path'] },
  { path: 'contributes.commands', identity: ['command'], as: 'set' },
  ...treatAs('set', ['activationEvents', 'recommendations', 'extensions.recommendations', '"cSpell.words"']),
];

/** The lock files of Composer and of Swift packages. */
const LOCK_FILES: readonly BuiltInRule[] = [
  { path: 'packages-dev', identity: ['name'] },
  { path: 'pins', identity: ['identity'], as: 'set' },
  { path: 'object.pins', identity: ['package'], as: 'set' },
  { path: 'package', identity: ['name', 'version'] },
  ...treatAs('whole', ['pins[*].state', 'object.pins[*].state']),
];

export const jsonMergeRules: readonly BuiltInRule[] = [
  ...NPM,
  ...TYPESCRIPT,
  ...VS_CODE,
  ...LOCK_FILES,
  ...COMMON_RULES,
];
