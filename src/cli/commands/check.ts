import type { Command } from 'commander';
import { diagnosticsOf } from '../../entries/check';
import type { Diagnostic } from '../../entries/index';
import { addDocumentOptions, type DocumentOptions, dataLanguagesFor, documentFor } from '../documents';
import {
  displayName,
  EXIT_FINDINGS,
  forEachFile,
  print,
  raiseExitCode,
  readInput,
  reportDiagnostics,
  warn,
} from '../io';
import { languageNameFor, parserFor } from '../language-options';

interface CheckOptions extends DocumentOptions {
  readonly json?: boolean;
}

type Finding = Diagnostic & { readonly related?: Diagnostic };

interface Verdict {
  readonly diagnostics: readonly Finding[];
  readonly warnings?: readonly Finding[];
}

export function define(program: Command): void {
  const command = program
    .command('check')
    .description('report the mistakes in each file')
    .argument('<file...>', 'the files, or - for standard input')
    .option('--json', 'print the mistakes and warnings as a JSON array');
  addDocumentOptions(command).action(run);
}

async function run(paths: string[], options: CheckOptions): Promise<void> {
  const records: object[] = [];
  await forEachFile(paths, async (path) => {
    const file = displayName(path);
    const { diagnostics, warnings = [] } = await examine(path, options);
    if (options.json) {
      for (const found of diagnostics) records.push({ file, severity: 'error', ...toRecord(found) });
      for (const found of warnings) records.push({ file, severity: 'warning', ...toRecord(found) });
      if (diagnostics.length > 0) raiseExitCode(EXIT_FINDINGS);
    } else {
      reportDiagnostics(path, diagnostics);
      for (const found of warnings) warn(found.format(file).replace(found.message, 'warning: $&'));
    }
  });
  if (options.json) print(`${JSON.stringify(records, null, 2)}\n`);
}

/** A language that has a format is checked for meaning too; other languages, for syntax. */
async function examine(path: string, options: CheckOptions): Promise<Verdict> {
  const input = readInput(path);
  const language = options.grammar === undefined ? await languageNameFor(path, options) : undefined;
  if (language && (await dataLanguagesFor(path)).includes(language)) return documentFor(path, input, options);
  return { diagnostics: diagnosticsOf((await parserFor(path, options)).parse(input)) };
}

function toRecord({ message, startIndex, endIndex, startPosition, endPosition, related }: Finding): object {
  return { message, startIndex, endIndex, startPosition, endPosition, related: related && toRecord(related) };
}
