import { basename, dirname, extname, join } from 'node:path';
import { type Command, Option } from 'commander';
import { type Registry, registry } from '../../entries/index';
import { CommandError, displayName, forEachFile, printExact } from '../io';
import { registryFor } from '../language-options';
import { absolutePath } from '../paths';
import { isSameFile } from '../same-file';
import { readSuiteFile } from '../specs/suite-file';
import type { Translation } from '../specs/to-vitest';
import { writeFileAtomically } from '../write-file';

interface TranslateOptions {
  readonly output?: string;
  readonly beside?: boolean;
  readonly header?: string;
  readonly language?: string;
  readonly grammar?: string;
}

export function define(parent: Command): void {
  parent
    .command('translate')
    .description('turn a grammar spec or corpus file into a vitest file')
    .argument('<file...>', 'the file, or - for standard input; several need --beside')
    .option('-o, --output <file>', 'write here instead of to standard output')
    .addOption(new Option('--beside', 'write NAME.test.mjs beside each NAME.spec').conflicts('output'))
    .option('--header <code>', 'start the file with this code')
    .option('-l, --language <name>', "test this language instead of the header's")
    .option('-g, --grammar <file>', "test this grammar instead of the header's")
    .action(async (paths: string[], options: TranslateOptions) => {
      if (paths.length > 1 && !options.beside) throw new CommandError('Several files need --beside.');
      await forEachFile(paths, (path) => translate(path, options));
    });
}

async function translate(path: string, options: TranslateOptions): Promise<void> {
  const { subjectOf } = await import('../../testing/specs/index');
  const { toVitest } = await import('../specs/to-vitest');
  const { suite, grammar } = await readSuiteFile(path, options);
  const output = options.beside ? pathBeside(path) : options.output;
  if (output !== undefined && isSameFile(path, output))
    throw new CommandError(`${output} is the input itself, and would be lost.`);
  const named = subjectOf(suite, absolutePath(path));
  const code = toVitest(suite, {
    title: basename(displayName(path)),
    ...(await withoutConfig(grammar ?? named.grammar, path)),
    actions: named.actions,
    folder: output && dirname(absolutePath(output)),
    header: options.header,
  });
  if (output === undefined) printExact(code);
  else writeFileAtomically(output, code);
}

/** Only the CLI reads a config, so the tests name what it would have loaded. */
async function withoutConfig(
  grammar: string | undefined,
  path: string,
): Promise<Pick<Translation, 'grammar' | 'options'>> {
  const find = ({ languages }: Registry) => languages.find(({ name }) => name === grammar);
  const configured = find(await registryFor(path));
  const [source] = Object.values(configured?.grammars ?? {});
  if (!configured || Object.values(find(registry)?.grammars ?? {}).includes(source))
    return { grammar, options: undefined };
  const hasOptions = Object.keys(configured.options ?? {}).length > 0;
  return {
    grammar: String(typeof source === 'function' ? await source() : source),
    options: hasOptions ? configured.options : undefined,
  };
}

function pathBeside(path: string): string {
  if (path === '-') throw new CommandError('Nothing is beside standard input. Use --output.');
  return join(dirname(path), `${basename(path, extname(path))}.test.mjs`);
}
