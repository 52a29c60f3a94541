import { type BuiltInRule, COMMON_RULES, oneOf, treatAs } from '../merge-rule';

const LOCKED_DEPENDENCIES = [
  'package[*].dependencies',
  'package[*].optional-dependencies.*',
  'package[*].dev-dependencies.*',
];
const LOCKED_REQUIREMENTS = ['package[*].metadata.requires-dist', 'package[*].metadata.requires-dev.*'];

/** The lock files of Cargo, Poetry, uv and PDM. A name repeats in uv's lists for each marker. */
const LOCK_FILES: readonly BuiltInRule[] = [
  { path: 'package', identity: ['name', 'version'], isLocked: true },
  { path: 'package', identity: ['name', 'version', 'source'], isLocked: true },
  // The files of one version must not end up under another.
  ...treatAs('whole', ['package[*].files', 'package[*].wheels', 'package[*].sdist', 'metadata.files.*']),
  ...LOCKED_DEPENDENCIES.flatMap((path): BuiltInRule[] => [
    { path, identity: ['name'], as: 'set' },
    { path, identity: ['name', 'version', 'marker', 'extra'] },
  ]),
  ...LOCKED_REQUIREMENTS.flatMap((path) => [
    { path, identity: ['name', 'marker'] },
    { path, identity: ['name', 'marker', 'extras', 'specifier'] },
  ]),
  ...treatAs('record', ['package[*].source']),
];

const DEPENDENCIES = [
  '**.dependencies.*',
  '**.dev-dependencies.*',
  '**.build-dependencies.*',
  'patch.*.*',
  'tool.uv.sources.*',
];

/** Where Cargo, Poetry and uv get a dependency. */
const SOURCES: readonly BuiltInRule[] = [
  ...oneOf(DEPENDENCIES, 'rev', 'branch', 'tag'),
  ...oneOf(DEPENDENCIES, 'git rev branch tag', 'path', 'url', 'registry', 'index', 'workspace').map(
    (rule) => ({ ...rule, tied: ['version'] }),
  ),
  ...oneOf(DEPENDENCIES, 'version default-features', 'workspace'),
];

/** Package indexes take `foo-bar`, `Foo_Bar` and `foo.bar` for one name. The same goes for Python's extras and groups. */
const NAMES: readonly BuiltInRule[] = [
  ...DEPENDENCIES.map((path) => path.slice(0, -'.*'.length)),
  'project.optional-dependencies',
  'dependency-groups',
  'tool.poetry.extras',
].map((path) => ({ path, as: 'collection', sameInKeys: /[-_.]+/g }));

const CARGO: readonly BuiltInRule[] = [
  ...['bin', 'example', 'test', 'bench'].map(
    (path): BuiltInRule => ({ path, identity: ['name'], as: 'set' }),
  ),
  ...treatAs('set', ['workspace.members', 'workspace.default-members', 'workspace.exclude']),
  ...treatAs('set', ['**.required-features', 'package.categories']),
  ...treatAs('collection', ['**.dev-dependencies', '**.build-dependencies', 'target', 'target.*']),
  ...treatAs('collection', ['patch', 'patch.*', 'profile', '**.lints', '**.lints.*', 'package.metadata']),
];

const PYTHON: readonly BuiltInRule[] = [
  { path: 'tool.mypy.overrides', identity: ['module'] },
  { path: 'dependency-groups.*', identity: ['include-group'], as: 'set' },
  ...treatAs('set', ['build-system.requires', 'project.optional-dependencies.*', 'dependency-groups.*']),
  ...treatAs('set', ['tool.poetry.extras.*', 'tool.uv.dev-dependencies', 'tool.uv.workspace.members']),
  ...treatAs('set', ['tool.ruff.**.select', 'tool.ruff.**.extend-select', 'tool.ruff.**.ignore']),
  ...treatAs('collection', [
    'tool',
    'tool.poetry',
    'tool.poetry.group',
    'tool.poetry.group.*',
    'tool.uv.sources',
  ]),
  ...treatAs('collection', [
    'dependency-groups',
    'project.optional-dependencies',
    'project.scripts',
    'project.urls',
  ]),
];

const GRADLE_CATALOG: readonly BuiltInRule[] = [
  ...treatAs('set', ['bundles.*']),
  ...treatAs('collection', ['versions', 'libraries', 'bundles', 'plugins']),
  ...treatAs('record', ['versions.*', 'plugins.*']),
  ...oneOf(['libraries.*'], 'module', 'group name'),
];

export const tomlMergeRules: readonly BuiltInRule[] = [
  ...LOCK_FILES,
  ...SOURCES,
  ...CARGO,
  ...PYTHON,
  ...GRADLE_CATALOG,
  ...COMMON_RULES,
  ...NAMES,
];
