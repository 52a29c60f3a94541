import { existsSync } from 'node:fs';
import { type Command, InvalidArgumentError } from 'commander';
import { applyTemplate } from '../../entries/merge';
import { CommandError, print, printExact } from '../io';
import {
  addMergingOptions,
  type MergingOptions,
  readInputs,
  requireDocumentLanguage,
  settingsFrom,
  withFileNames,
} from '../merging/options';
import { writeFileAtomically } from '../write-file';

type Preferences = Record<string, 'target' | 'template'>;

interface TemplateCommandOptions extends MergingOptions {
  readonly prefer?: Preferences;
  readonly write?: boolean;
}

export function define(program: Command): void {
  const command = program
    .command('template')
    .description("bring a template's missing entries into a data file, and print the file")
    .argument('<template>', 'the template, or - for standard input')
    .argument('<target>', 'the file to complete or to make, or - for standard input')
    .option(
      '--prefer <[path=]side>',
      'whose value stays: target (the default) or template; may be repeated',
      addPreference,
    )
    .option('-w, --write', 'replace the target instead of printing it');
  addMergingOptions(command).action(run);
}

async function run(templatePath: string, targetPath: string, options: TemplateCommandOptions): Promise<void> {
  if (options.write && targetPath === '-')
    throw new CommandError('--write needs a file, not standard input.');
  const isNew = targetPath !== '-' && !existsSync(targetPath);
  const [template, target = new Uint8Array()] = readInputs(
    isNew ? [templatePath] : [templatePath, targetPath],
  );
  const language = await requireDocumentLanguage([targetPath, templatePath], options);
  const settings = { language, prefer: options.prefer, ...(await settingsFrom(options)) };
  const result = await applyTemplate({ template, target, ...settings }).catch(
    withFileNames({ template: templatePath, target: targetPath }),
  );
  // A new file is the template as it is, even one that has only comments.
  const bytes = isNew ? template : result.bytes;
  if (options.write && (isNew || result.added.length + result.replaced.length > 0))
    writeFileAtomically(targetPath, bytes);
  if (options.json) print(`${JSON.stringify(result, null, 2)}\n`);
  else if (!options.write) printExact(bytes);
}

function addPreference(argument: string, earlier: Preferences = {}): Preferences {
  const [, path = '', side] = /^(?:(.*)=)?(target|template)$/s.exec(argument) ?? [];
  if (!side)
    throw new InvalidArgumentError('Give target or template, alone or after a path, as in lint=template.');
  return { ...earlier, [path]: side as Preferences[string] };
}
