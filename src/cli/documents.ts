import type { Command } from 'commander';
import type { Document } from '../entries/formats';
import { addFormatOptions, type FormatOptions, formatOptionsFrom } from './format-options';
import { CommandError, displayName, printExact, readInput, reportDiagnostics } from './io';
import {
  addLanguageOptions,
  type LanguageOptions,
  languageNameFor,
  parserFor,
  registryFor,
} from './language-options';
import { limitsFrom } from './limit-options';
import { writeFileAtomically } from './write-file';

export interface DocumentOptions extends LanguageOptions, FormatOptions {}

export interface EditOptions extends DocumentOptions {
  readonly write?: boolean;
}

export function addDocumentOptions(command: Command): Command {
  return addLanguageOptions(addFormatOptions(command));
}

export function addEditOptions(command: Command): Command {
  return addDocumentOptions(command.option('-w, --write', 'replace the file, and print nothing'));
}

/** The languages that have a format. `path` tells which config applies. */
export async function dataLanguagesFor(path: string): Promise<string[]> {
  return (await registryFor(path)).languages.flatMap(({ name, format }) => (format ? name : []));
}

/** Gives back the language of a file, if it is one that has a format. */
export async function requireFormatOf(path: string, language: string | undefined): Promise<string> {
  const known = await dataLanguagesFor(path);
  if (language !== undefined && known.includes(language)) return language;
  throw new CommandError(
    language === undefined
      ? `Cannot tell the language of ${displayName(path)}. Give --language ${known.join(' or --language ')}.`
      : `This command takes a language that has a format (${known.join(', ')}), and ${displayName(path)} is ${language}.`,
  );
}

/** `path` tells the language, and which config applies. */
export async function documentFor(
  path: string,
  source: Uint8Array,
  options: DocumentOptions,
): Promise<Document> {
  const language = await requireFormatOf(path, await languageNameFor(path, options));
  const { parseDocument } = await import('../entries/formats');
  return parseDocument(source, {
    ...formatOptionsFrom(options),
    language,
    registry: await registryFor(path),
    parser: await parserFor(path, options),
    limits: limitsFrom(options),
  });
}

/** Runs `work` on a file's document. If that fails for mistakes in the file, they are reported. */
export async function withDocument(
  path: string,
  options: DocumentOptions,
  work: (document: Document) => void | Promise<void>,
): Promise<void> {
  const document = await documentFor(path, readInput(path), options);
  try {
    await work(document);
  } catch (error) {
    if ((error as { code?: string }).code !== 'INVALID_DOCUMENT') throw error;
    reportDiagnostics(path, document.diagnostics);
  }
}

/** Prints the edited file, or with `--write` replaces it. Either way it keeps its encoding. */
export function editFile(
  path: string,
  options: EditOptions,
  edit: (document: Document) => Document | Promise<Document>,
): Promise<void> {
  if (options.write && path === '-') throw new CommandError('--write needs a file, not standard input.');
  return withDocument(path, options, async (document) => {
    const edited = await edit(document);
    if (!options.write) printExact(edited.bytes);
    else if (edited.text !== document.text) writeFileAtomically(path, edited.bytes);
  });
}
