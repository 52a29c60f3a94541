import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { Command } from 'commander';
import type { PlannedCase } from '../../testing/specs/index';
import { CommandError, displayName, EXIT_FINDINGS, forEachFile, print, raiseExitCode } from '../io';
import { addLanguageOptions, type LanguageOptions, registryFor } from '../language-options';
import { limitsFrom } from '../limit-options';
import { addOptionalBackends } from '../optional-backends';
import { absolutePath } from '../paths';
import { readSuiteFile } from '../specs/suite-file';

interface TestOptions extends LanguageOptions {
  readonly json?: boolean;
}

interface Result {
  readonly line: number;
  readonly rule: string | undefined;
  readonly name: string;
  readonly status: 'passed' | 'failed' | 'skipped';
  readonly message?: string;
}

export function define(parent: Command): void {
  const command = parent
    .command('test')
    .description('run grammar specs and tree-sitter corpus files')
    .argument('<file...>', 'the files, folders of .spec and .txt files, or - for standard input')
    .option('--json', 'print one line of JSON for each file');
  addLanguageOptions(command).action((paths: string[], options: TestOptions) =>
    forEachFile(paths, (path) => forEachFile(filesAt(path), (file) => testFile(file, options))),
  );
}

function filesAt(path: string): string[] {
  if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) return [path];
  const files = readdirSync(path, { recursive: true, encoding: 'utf8' })
    .filter((file) => /\.(spec|txt)$/.test(file) && !/(^|[/\\])node_modules[/\\]/.test(file))
    .sort();
  if (files.length === 0) throw new CommandError(`${path} holds no .spec or .txt file.`);
  return files.map((file) => join(path, file));
}

async function testFile(path: string, options: TestOptions): Promise<void> {
  const { planSuite } = await import('../../testing/specs/index');
  const { suite, grammar } = await readSuiteFile(path, options);
  const registry = await addOptionalBackends(await registryFor(path));
  const file = displayName(path);
  const given = { grammar, registry, backend: options.backend, limits: limitsFrom(options) };
  const cases = await planSuite(suite, absolutePath(path), given).catch((cause: Error) => {
    throw new CommandError(`${file}: ${cause.message}`, { cause });
  });
  const results = runCases(cases);
  if (results.some(({ status }) => status === 'failed')) raiseExitCode(EXIT_FINDINGS);
  if (options.json) print(`${JSON.stringify({ file, results })}\n`);
  else report(file, results);
}

function runCases(cases: readonly PlannedCase[]): Result[] {
  let stopped: string | undefined;
  return cases.map(({ line, name, example: { rule }, skip = stopped, failsFast, run }) => {
    if (skip !== undefined) return { line, rule, name, status: 'skipped', message: skip };
    try {
      run();
      return { line, rule, name, status: 'passed' };
    } catch (error) {
      if (failsFast) stopped = 'a :fail-fast test failed';
      return {
        line,
        rule,
        name,
        status: 'failed',
        message: error instanceof Error ? error.message : String(error),
      };
    }
  });
}

function report(file: string, results: readonly Result[]): void {
  const counts = new Map([['passed', 0]]);
  for (const { line, rule, name, status, message = '' } of results) {
    const outcome = status === 'skipped' ? `skipped (${message})` : status;
    counts.set(outcome, (counts.get(outcome) ?? 0) + 1);
    if (status !== 'failed') continue;
    print(
      `${file}:${line}: ${rule === undefined ? '' : `${rule}: `}${name}\n${message.replace(/^/gm, '  ')}\n`,
    );
  }
  print(`${file}: ${Array.from(counts, ([outcome, count]) => `${count} ${outcome}`).join(', ')}\n`);
}
