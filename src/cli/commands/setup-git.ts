import { existsSync, lstatSync, mkdirSync, readFileSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Command } from 'commander';
import { attributesFile, projectMergeAttributes, withOurLines } from '../git/attributes';
import { driverCommand } from '../git/driver-command';
import { askGit, git } from '../git/git';
import { patternsByLanguage } from '../git/patterns';
import { CommandError, print } from '../io';
import { writeFileAtomically } from '../write-file';

interface SetupOptions {
  readonly global?: boolean;
  readonly undo?: boolean;
}

const SECTION = 'merge.treeswap';

export function define(program: Command): void {
  program
    .command('setup-git')
    .description('make git merge with treeswap, for every language that is at hand')
    .option('--global', 'for all your repositories, not only this clone')
    .option('--undo', 'remove what this command added')
    .action(run);
}

async function run({ global: isGlobal = false, undo }: SetupOptions): Promise<void> {
  git(['--version']);
  if (!isGlobal && !askGit(['rev-parse', '--git-dir']))
    throw new CommandError('This is not a git repository. Run this inside one, or give --global.');
  const config = ['config', isGlobal ? '--global' : '--local'];
  const file = attributesFile(isGlobal);
  if (undo) {
    const hadLines = replaceOurLines(file, []);
    const hadDriver = askGit([...config, '--get', `${SECTION}.driver`]) !== undefined;
    if (hadDriver) git([...config, '--remove-section', SECTION]);
    return print(hadLines || hadDriver ? 'Removed the driver and its attributes.\n' : 'Nothing to undo.\n');
  }

  const patterns = await patternsByLanguage(isGlobal);
  const ours = [...patterns.values()].flat().map((pattern) => `${pattern} merge=treeswap`);
  // Git refuses to merge with a driver that has a name and no command, so the command goes first.
  git([...config, '--replace-all', `${SECTION}.driver`, driverCommand()]);
  git([...config, '--replace-all', `${SECTION}.name`, 'treeswap: a merge by structure']);
  replaceOurLines(file, [...ours, ...(isGlobal ? [] : projectMergeAttributes())]);
  print(`Git now merges these with treeswap: ${[...patterns.keys()].sort().join(', ')}.
The attributes are in ${file}.
To undo this: treeswap setup-git${isGlobal ? ' --global' : ''} --undo
`);
}

/** Tells whether the file changed. Latin-1 keeps the user's bytes, whatever their encoding. */
function replaceOurLines(file: string, lines: readonly string[]): boolean {
  const before = existsSync(file) ? readFileSync(file, 'latin1') : '';
  const after = withOurLines(
    before,
    lines.map((line) => Buffer.from(line).toString('latin1')),
  );
  if (after === before) return false;
  mkdirSync(dirname(file), { recursive: true });
  if (after === '' && !lstatSync(file).isSymbolicLink()) rmSync(file);
  else writeFileAtomically(file, Buffer.from(after, 'latin1'));
  return true;
}
