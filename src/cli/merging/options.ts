import type { Command } from 'commander';
import { COMMON_DATA_LANGUAGE } from '../../entries/defaults';
import type { MergeOptions, MergeRule } from '../../entries/merge';
import { documentFor, requireFormatOf } from '../documents';
import { CommandError, displayName, readInput } from '../io';
import { addBackendAndLanguage, languageNameFor, registryFor } from '../language-options';
import { addLimitOptions, type LimitOptions, limitsFrom } from '../limit-options';
import { withBackendsFor } from '../optional-backends';

/** The flags that diff, merge and template share. */
export interface MergingOptions extends LimitOptions {
  readonly backend?: string;
  readonly language?: string;
  readonly rules?: string;
  readonly json?: boolean;
}

type Settings = Pick<MergeOptions, 'registry' | 'backend' | 'limits' | 'rules'>;

export function addMergingOptions(command: Command): Command {
  return addLimitOptions(
    addBackendAndLanguage(command)
      .option('--rules <file>', 'a data file whose "rules" say how to match the items of arrays')
      .option('--json', 'print the result as JSON'),
  );
}

/** `path` tells which config applies. */
export async function settingsFrom(options: MergingOptions, path?: string): Promise<Settings> {
  const registry = await withBackendsFor(await registryFor(path), COMMON_DATA_LANGUAGE, options.backend);
  const rules = options.rules === undefined ? undefined : await readRules(options.rules);
  return { registry, backend: options.backend, limits: limitsFrom(options), rules };
}

/** The language of the first file whose name tells it. */
export async function languageOfAny(
  paths: readonly string[],
  options: MergingOptions,
): Promise<string | undefined> {
  for (const path of paths) {
    const language = await languageNameFor(path, options);
    if (language !== undefined) return language;
  }
  return undefined;
}

export async function requireDocumentLanguage(
  paths: readonly string[],
  options: MergingOptions,
): Promise<string> {
  return requireFormatOf(paths[0], await languageOfAny(paths, options));
}

export async function requireLanguage(paths: readonly string[], options: MergingOptions): Promise<string> {
  const language = await languageOfAny(paths, options);
  if (language !== undefined) return language;
  throw new CommandError(`Cannot tell the language of ${displayName(paths[0])}. Name it with --language.`);
}

export function readInputs(paths: readonly string[]): Uint8Array[] {
  if (paths.indexOf('-') !== paths.lastIndexOf('-'))
    throw new CommandError('Only one file can be standard input.');
  return paths.map(readInput);
}

/** The library calls an input by its option, as in `target:3:1`. The user knows it by its file name. */
export function withFileNames(paths: Readonly<Record<string, string>>): (error: unknown) => never {
  return (cause) => {
    const [, input, rest] = /^(\w+)(:[\d ].*)$/s.exec(cause instanceof Error ? cause.message : '') ?? [];
    throw Object.hasOwn(paths, input) ? new CommandError(displayName(paths[input]) + rest, { cause }) : cause;
  };
}

async function readRules(path: string): Promise<readonly MergeRule[]> {
  const document = await documentFor(path, readInput(path), {
    language: (await languageNameFor(path, {})) ?? COMMON_DATA_LANGUAGE,
  });
  const [mistake] = document.diagnostics;
  if (mistake) throw new CommandError(mistake.format(path));
  const rules = document.get(['rules']);
  if (Array.isArray(rules)) return rules as unknown as MergeRule[];
  throw new CommandError(
    `${path} needs an array "rules", such as {"rules": [{"path": "jobs", "identity": ["title"]}]}.`,
  );
}
