import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Command } from 'commander';
import { type Registry, registry } from '../entries/built-ins';
import { type Language, Parser } from '../entries/core';
import { CommandError, displayName } from './io';
import { addLimitOptions, type LimitOptions, limitsFrom } from './limit-options';
import { addNotationOptions, type NotationFlags, notationOptionsFrom } from './notation-options';
import { withBackendsFor, withBackendsForGrammar } from './optional-backends';
import { absolutePath } from './paths';

export interface LanguageOptions extends LimitOptions, NotationFlags {
  readonly backend?: string;
  readonly language?: string;
  readonly grammar?: string;
}

const CONFIG_NAME = 'treeswap.config.json';
const registries = new Map<string, Registry>();
const grammars = new Map<string, Language>();

export function addBackendAndLanguage(command: Command): Command {
  return command
    .option('-b, --backend <name>', 'the backend to parse with')
    .option('-l, --language <name>', 'the language, when the file name does not tell');
}

export function addLanguageOptions(command: Command): Command {
  return addLimitOptions(
    addNotationOptions(
      addBackendAndLanguage(command).option(
        '-g, --grammar <file>',
        'parse with this grammar: .citrus, .ebnf, .wasm or a module',
      ),
    ),
  );
}

/** The config nearest to a file, from its folder upwards. For `-`, the search starts in the working folder. */
function findConfig(path: string): string | undefined {
  for (let folder = dirname(absolutePath(path)); ; folder = dirname(folder)) {
    const config = join(folder, CONFIG_NAME);
    if (existsSync(config)) return config;
    if (folder === dirname(folder)) return undefined;
  }
}

/** The languages that apply to a file: the built-in ones, and those of its config. */
export async function registryFor(path = '-'): Promise<Registry> {
  const config = findConfig(path);
  if (config === undefined) return registry;
  const configured = registries.get(config) ?? (await import('./config')).readConfig(config);
  registries.set(config, configured);
  return configured;
}

export async function languageNameFor(path: string, options: LanguageOptions): Promise<string | undefined> {
  const known = await registryFor(path);
  return options.language === undefined ? known.languageForFile(path) : known.nameFor(options.language);
}

export async function parserFor(path: string, options: LanguageOptions): Promise<Parser> {
  const { backend, grammar } = options;
  const limits = limitsFrom(options);
  const notation = notationOptionsFrom(options);
  if (grammar !== undefined) {
    const key = JSON.stringify([grammar, backend]);
    const language =
      grammars.get(key) ??
      (await (
        await withBackendsForGrammar(registry, grammar, backend)
      ).load(grammar, { backend, ...notation }));
    grammars.set(key, language);
    return new Parser(language, { limits });
  }
  if (Object.keys(notation).length > 0) {
    throw new CommandError(
      `--longest-match, --whitespace and --ignore-case go with --grammar. For a language, put them in its "options" in ${CONFIG_NAME}.`,
    );
  }
  const name = await languageNameFor(path, options);
  if (name !== undefined)
    return (await withBackendsFor(await registryFor(path), name, backend)).createParser(name, {
      backend,
      limits,
    });
  throw new CommandError(
    `Cannot tell the language of ${displayName(path)}. Install its tree-sitter package, name it with --language, give --grammar, or add it to a ${CONFIG_NAME}.`,
  );
}
