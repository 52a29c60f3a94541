import type { Command } from 'commander';
import type { Availability, Registry } from '../../entries/index';
import { print } from '../io';
import { registryFor } from '../language-options';
import { addOptionalBackends } from '../optional-backends';

/** `package` is where a grammar that nobody registered comes from. */
type Status = Availability & { readonly name: string; readonly package?: string };

interface ListedLanguage {
  readonly name: string;
  readonly extensions: readonly string[];
  readonly fileNames: readonly string[];
  readonly backends: readonly Status[];
}

/** tree-sitter does not tell extensions from whole names. These look like `.bashrc`, `go.mod` or `Makefile`. */
const WHOLE_NAME = /\.|^[A-Z][A-Za-z]{3}|file$/;

export function define(program: Command): void {
  program
    .command('languages')
    .description('list the languages and backends, and say why any is unavailable')
    .option('--json', 'print JSON')
    .action(run);
}

async function run(options: { json?: boolean }): Promise<void> {
  const registry = await addOptionalBackends(await registryFor());
  const names = new Set([
    ...registry.languages.map(({ name }) => name),
    // With neither, a package is likely a tool that only has the name of a grammar.
    ...registry.installed
      .flatMap(({ name, wasm, fileTypes }) => (wasm || fileTypes.length > 0 ? registry.nameFor(name) : []))
      .sort(),
  ]);
  const languages = await Promise.all([...names].map((name) => describeLanguage(registry, name)));
  const backends = await Promise.all(
    registry.backends.map(async ({ name, capabilities }) => ({
      name,
      ...(await registry.availability(name)),
      capabilities,
    })),
  );
  if (options.json) return print(`${JSON.stringify({ languages, backends })}\n`);
  const lines = [
    'Languages',
    ...languages.flatMap((language) => [
      `  ${language.name}: ${[...language.extensions, ...language.fileNames].join(' ')}`.trimEnd(),
      ...language.backends.map((status) => `    ${describeStatus(status)}`),
    ]),
    'Backends',
    ...backends.map(({ capabilities, ...status }) => {
      const abilities = Object.entries(capabilities).flatMap(([name, isAble]) => (isAble ? [name] : []));
      return `  ${describeStatus(status)}${status.available && abilities.length > 0 ? ` (${abilities.join(', ')})` : ''}`;
    }),
  ];
  print(`${lines.join('\n')}\n`);
}

async function describeLanguage(registry: Registry, name: string): Promise<ListedLanguage> {
  const {
    extensions = [],
    fileNames = [],
    grammars = {},
  } = registry.languages.find((each) => each.name === name) ?? {};
  const types = registry.installed
    .flatMap((each) => (registry.nameFor(each.name) === name ? each.fileTypes : []))
    .map((type) => ({ isWhole: WHOLE_NAME.test(type), type }))
    // A file type that another language has first is not listed here.
    .filter(({ isWhole, type }) => registry.languageForFile(isWhole ? type : `a.${type}`) === name);
  const registered = Object.keys(grammars).map(async (backend) => ({
    name: backend,
    ...(await registry.availability(backend, name)),
  }));
  return {
    name,
    extensions: [
      ...new Set([...extensions, ...types.flatMap(({ isWhole, type }) => (isWhole ? [] : `.${type}`))]),
    ],
    fileNames: [...new Set([...fileNames, ...types.flatMap(({ isWhole, type }) => (isWhole ? type : []))])],
    backends: registered.length > 0 ? await Promise.all(registered) : [await findGrammar(registry, name)],
  };
}

/** Where a grammar would come from. It is not loaded: that would be slow, and would run its package. */
async function findGrammar(registry: Registry, language: string): Promise<Status> {
  const installed = registry.installed.filter(({ name }) => registry.nameFor(name) === language);
  const source = installed.find(({ wasm }) => wasm)?.from.name ?? (registry.ships(language) && 'treeswap');
  if (source) return { name: 'web-tree-sitter', available: true, package: source };
  if (installed.length > 0)
    return {
      name: 'tree-sitter',
      ...(await registry.availability('tree-sitter')),
      package: installed[0].from.name,
    };
  return { name: 'web-tree-sitter', ...(await registry.availability('web-tree-sitter', language)) };
}

function describeStatus(status: Status): string {
  const source = status.package ? `, from ${status.package}` : '';
  return `${status.name}: ${status.available ? `available${source}` : `unavailable: ${status.reason}`}`;
}
