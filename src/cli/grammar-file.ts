import { statSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { GrammarError, Language } from '../entries/index';
import { type Grammar, readGrammar } from '../entries/peg';
import { CommandError, displayName, fileError, readInput } from './io';
import { registryFor } from './language-options';
import { type NotationFlags, notationOptionsFrom } from './notation-options';
import { absolutePath } from './paths';

/** The PEG grammar in a Citrus file, an EBNF file or a module, with the options that a config gives it. */
export async function readGrammarFile(path: string, flags: NotationFlags): Promise<Grammar> {
  if (/\.[cm]?[jt]s$/i.test(path)) return importGrammar(path);
  if (/\.wasm$/i.test(path))
    throw new CommandError(`${path} is a tree-sitter grammar, and this command takes PEG grammars.`);
  const bytes = readInput(path);
  const { languages } = await registryFor(path);
  const configured = languages.find(({ grammars }) => grammars.peg === absolutePath(path));
  return readGrammar(bytes, {
    ...configured?.options,
    ...notationOptionsFrom(flags),
    name: configured?.name,
    location: displayName(path),
  });
}

async function importGrammar(path: string): Promise<Grammar> {
  let exported: { default?: Partial<Grammar> };
  try {
    statSync(path);
    exported = await import(/* @vite-ignore */ /* webpackIgnore: true */ pathToFileURL(path).href);
  } catch (cause) {
    // The library's error says how to make this runtime import TypeScript.
    if (/ts$/i.test(path) && (cause as { code?: string } | null)?.code !== 'INVALID_GRAMMAR')
      await Language.load(path);
    if ((cause as GrammarError | null)?.code !== 'INVALID_GRAMMAR') throw fileError('load', path, cause);
    const { message, rule } = cause as GrammarError;
    throw new GrammarError(`${path}: ${message}`, { rule, cause });
  }
  if (typeof exported.default?.check === 'function') return exported.default as Grammar;
  if (exported.default && 'format' in Object(exported.default))
    throw new CommandError(`${path} is compiled already. Give the grammar that it was made from.`);
  throw new CommandError(`The default export of ${path} must be a grammar made with grammar().`);
}
