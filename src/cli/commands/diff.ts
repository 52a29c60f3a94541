import type { Command } from 'commander';
import { decode, toByteString } from '../../entries/cli';
import { type Change, diff } from '../../entries/merge';
import { viewDiff } from '../diff/view';
import { addViewFlags, type ViewFlags, viewOptionsFrom } from '../diff/view-options';
import { dataLanguagesFor } from '../documents';
import { CommandError, displayName, EXIT_FINDINGS, print, raiseExitCode, warn } from '../io';
import { describeChange } from '../merging/describe-change';
import {
  addMergingOptions,
  languageOfAny,
  type MergingOptions,
  readInputs,
  requireLanguage,
  settingsFrom,
  withFileNames,
} from '../merging/options';
import { causeOf } from '../merging/wording';
import { buffered } from '../parse/buffered-output';
import { writeJson } from '../values/write-json';

interface DiffCommandOptions extends MergingOptions, ViewFlags {}

interface ComparedFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** As far as git looks for a zero byte. */
const BINARY_SAMPLE = 8000;

export function define(program: Command): void {
  const command = program
    .command('diff')
    .description("show what changed between two files; it also takes the arguments of git's external diff")
    .usage('[options] <before> <after>')
    .argument('<before>', 'the old file, or - for standard input')
    .argument('[after]', 'the new file, or - for standard input')
    .allowExcessArguments();
  addMergingOptions(addViewFlags(command)).action(() => {
    const { args } = command;
    if (args.length === 2) return compare(args[0], args[1], command.opts());
    if (args.length === 7 || args.length === 9) return compareForGit(args, command.opts());
    if (args.length === 1 && process.env.GIT_DIFF_PATH_COUNTER) return print(`* Unmerged path ${args[0]}\n`);
    throw new CommandError(`diff takes two files, before and after, but got ${args.length}.`);
  });
}

async function compare(oldPath: string, newPath: string, options: DiffCommandOptions): Promise<void> {
  const [oldBytes, newBytes] = readInputs([oldPath, newPath]);
  const before = { name: displayName(oldPath), bytes: oldBytes };
  const after = { name: displayName(newPath), bytes: newBytes };
  const language = await requireLanguage([newPath, oldPath], options);
  const changes = await changesBetween(before, after, language, newPath, options);
  const view = options.view ?? ((await dataLanguagesFor(newPath)).includes(language) ? 'list' : 'inline');
  show(before, after, changes, { ...options, view });
  if (changes.length > 0) raiseExitCode(EXIT_FINDINGS);
}

/** Git stops at the first file for which this fails, so one that cannot be read by structure is shown by lines. */
async function compareForGit(args: readonly string[], options: DiffCommandOptions): Promise<void> {
  const [oldName, oldPath, , oldMode, newPath, , newMode, newName = oldName] = args;
  const [oldBytes, newBytes] = readInputs([oldPath, newPath]);
  const before = { name: oldMode === '.' ? '/dev/null' : `a/${oldName}`, bytes: oldBytes };
  const after = { name: newMode === '.' ? '/dev/null' : `b/${newName}`, bytes: newBytes };
  const isBinary = [oldBytes, newBytes].some((bytes) =>
    decode(bytes.subarray(0, BINARY_SAMPLE)).source.text.includes('\0'),
  );
  let changes: Change[] | undefined;
  try {
    const language = isBinary ? undefined : await languageOfAny([newName, oldName], options);
    if (language !== undefined) changes = await changesBetween(before, after, language, newName, options);
  } catch (error) {
    warn(`${newName}: Compared as lines: ${causeOf(error)}.`);
  }
  if (options.json) return printJson({ file: newName, changes: changes ?? null });

  if (newName !== oldName) print(`${oldName} is now ${newName}\n`);
  if (oldMode === '.' || newMode === '.') print(`${newName} is ${oldMode === '.' ? 'new' : 'deleted'}\n`);
  else if (oldMode !== newMode) print(`The mode of ${newName} went from ${oldMode} to ${newMode}\n`);
  if (changes) show(before, after, changes, { view: 'inline', ...options });
  else if (!isBinary) showLines(before, after, [], { ...options, valuesOnly: false });
  else if (Buffer.compare(oldBytes, newBytes) !== 0)
    print(`Binary files ${before.name} and ${after.name} differ\n`);
}

async function changesBetween(
  before: ComparedFile,
  after: ComparedFile,
  language: string,
  path: string,
  options: DiffCommandOptions,
): Promise<Change[]> {
  const settings = await settingsFrom(options, path);
  const changes = await diff({ before: before.bytes, after: after.bytes, language, ...settings }).catch(
    withFileNames({ before: before.name, after: after.name }),
  );
  return options.valuesOnly ? changes.filter(({ affectsValue }) => affectsValue) : changes;
}

function show(
  before: ComparedFile,
  after: ComparedFile,
  changes: Change[],
  options: DiffCommandOptions,
): void {
  if (options.json) printJson(changes);
  else if (options.view !== 'list') showLines(before, after, changes, options);
  else {
    buffered(print, (write) => {
      for (const change of changes) write(describeChange(change, [before.name, after.name]));
    });
  }
}

function printJson(value: object): void {
  buffered(print, (write) => writeJson(value as never, write));
}

function showLines(before: ComparedFile, after: ComparedFile, changes: Change[], options: ViewFlags): void {
  const files = [before, after];
  const decoded = files.map(({ bytes }) => decode(bytes));
  // Bytes that cannot be decoded would all look alike, and hide a change.
  const isLossy = decoded.some(({ problem }) => problem);
  const [old, now] = files.map(({ name, bytes }, at) => ({
    name,
    text: isLossy ? toByteString(bytes) : decoded[at].source.text,
  }));
  print(Array.from(viewDiff(old, now, changes, viewOptionsFrom(options)), (line) => [line, '\n']));
}
