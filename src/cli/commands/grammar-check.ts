import type { Command } from 'commander';
import { type Diagnostic, GrammarError } from '../../entries/index';
import { NotationError } from '../../entries/peg';
import { readGrammarFile } from '../grammar-file';
import { displayName, EXIT_FINDINGS, forEachFile, print, raiseExitCode, warn } from '../io';
import { addNotationOptions, type NotationFlags } from '../notation-options';

/** A finding, or the mistake that keeps a grammar from loading. */
interface Report {
  readonly file: string;
  readonly severity: 'error' | 'warning' | 'note';
  readonly code: string;
  readonly message: string;
  readonly rule: string | undefined;
  readonly diagnostic: Diagnostic | undefined;
  /** As it is printed. */
  readonly text: string;
}

export function define(grammar: Command): void {
  addNotationOptions(grammar.command('check'))
    .description('report the mistakes in PEG grammars, and what is unreachable, unused or left-recursive')
    .argument('<file...>', '.citrus files, .ebnf files or grammar modules, or - for standard input')
    .option('--json', 'print a line of JSON for each finding')
    .option('--strict', 'exit with 1 for a warning too')
    .action((paths: string[], options: NotationFlags & { json?: boolean; strict?: boolean }) =>
      forEachFile(paths, async (path) => {
        for (const report of await check(path, options)) {
          if (options.json) print(`${toJson(report)}\n`);
          else warn(report.text);
          if (report.severity === 'error' || (options.strict && report.severity === 'warning')) {
            raiseExitCode(EXIT_FINDINGS);
          }
        }
      }),
    );
}

async function check(path: string, flags: NotationFlags): Promise<Report[]> {
  try {
    return (await readGrammarFile(path, flags))
      .check()
      .map(({ file = displayName(path), diagnostic, ...finding }) => {
        const text = diagnostic?.format(file) ?? `${file}: ${finding.severity}: ${finding.message}`;
        return { ...finding, file, diagnostic, text };
      });
  } catch (error) {
    if (!(error instanceof GrammarError)) throw error;
    const { file = displayName(path), diagnostic } =
      error instanceof NotationError ? error : ({} as Partial<NotationError>);
    const message = diagnostic?.message ?? error.message;
    return [
      {
        file,
        severity: 'error',
        code: 'invalid-grammar',
        message,
        rule: error.rule,
        diagnostic,
        text: error.message,
      },
    ];
  }
}

function toJson({ file, severity, code, message, rule, diagnostic }: Report): string {
  const { startIndex, endIndex, startPosition, endPosition } = diagnostic ?? {};
  return JSON.stringify({
    file,
    severity,
    code,
    message,
    rule,
    startIndex,
    endIndex,
    startPosition,
    endPosition,
  });
}
