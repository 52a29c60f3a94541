import { LoadError } from '../../src/entries/core';
import { installedGrammarsOf, packageNameFor, spellingKey } from '../installed-grammars';
import { findPackage, hasNode } from '../installed-packages';
import { loadPackage, mainFileOf, requireFrom } from '../load-package';

/** An entry of a grammar's node-types.json. */
export interface NodeTypeInfo {
  readonly type: string;
  readonly named: boolean;
  readonly subtypes?: readonly NodeTypeInfo[];
  readonly fields?: Readonly<Record<string, Slot>>;
  /** The named children that are in no field. */
  readonly children?: Slot;
}

/** What may stand in one place of a node. */
interface Slot {
  readonly types: readonly NodeTypeInfo[];
}

/** What a `tree-sitter-…` package exports. */
export interface NativeGrammar {
  readonly name?: string;
  readonly language: object;
  readonly nodeTypeInfo?: readonly NodeTypeInfo[];
}

/** The grammar in what `require` or `import` gave, if it holds one. */
export function asNativeGrammar(source: unknown): NativeGrammar | undefined {
  const types = globalThis.process?.getBuiltinModule?.('node:util').types;
  const candidates = [(source as { default?: unknown } | null)?.default, source] as (NativeGrammar | null)[];
  return candidates.find((candidate) => types?.isExternal(candidate?.language)) ?? undefined;
}

/** The main file of the `tree-sitter` package. Throws, with the remedy, if its addon cannot run here. */
export function locateAddon(): string {
  if (!hasNode()) throw new LoadError('native addons need Node.js');
  const addon = findPackage('tree-sitter');
  if (!addon) throw new LoadError('the tree-sitter package is not installed. Run: npm install tree-sitter');
  try {
    const file = mainFileOf(addon);
    requireFrom(file)(file);
    return file;
  } catch (cause) {
    throw notLoaded(addon.name, cause);
  }
}

export async function discoverGrammar(languageName: string): Promise<unknown> {
  const from = installedGrammarsOf(languageName).find(({ isInSet }) => !isInSet)?.from;
  if (!from) throw new LoadError(`no grammar is installed. Run: npm install ${packageNameFor(languageName)}`);
  const loaded = (await loadPackage(from).catch((cause) => {
    throw notLoaded(from.name, cause);
  })) as Record<string, unknown>;
  const exported = (loaded.default ?? loaded) as Record<string, unknown>;
  // A package with several grammars exports them by name, and may also be the first of them itself.
  const key = Object.keys(exported).find((each) =>
    [spellingKey(languageName), spellingKey(languageName.replace(/^[^-_]+/, ''))].includes(spellingKey(each)),
  );
  const grammar = asNativeGrammar(key && exported[key]) ?? asNativeGrammar(exported);
  if (grammar) return grammar;
  throw new LoadError(
    `${from.name} exports no ${languageName} grammar for tree-sitter 0.21 or later. Run: npm install ${from.name}@latest`,
  );
}

function notLoaded(name: string, cause: unknown): LoadError {
  const [reason] = String((cause as Error).message).split('\n');
  return new LoadError(`the addon does not load (${reason}). Run: npm rebuild ${name}`, { cause });
}
