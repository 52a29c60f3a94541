import { spawnSync } from 'node:child_process';
import { CONFLICT_STYLES } from '../../entries/defaults';
import type { MergeOptions } from '../../entries/merge';
import { CommandError } from '../io';

export type ConflictStyle = NonNullable<MergeOptions['conflictStyle']>;

function runGit(args: readonly string[], cwd?: string) {
  // Windows would otherwise run a git.exe that lies in the current folder.
  process.env.NoDefaultCurrentDirectoryInExePath = '1';
  return spawnSync('git', args, { cwd, maxBuffer: Infinity, stdio: ['ignore', 'pipe', 'pipe'] });
}

/** What git prints, or undefined if it fails or is not installed. */
export function askGit(args: readonly string[], cwd?: string): Buffer | undefined {
  const { status, stdout } = runGit(args, cwd);
  return status === 0 ? stdout : undefined;
}

/** What git prints, without the last line break. A failure is thrown in git's own words. */
export function git(args: readonly string[], cwd?: string): string {
  const { status, stdout, stderr, error } = runGit(args, cwd);
  if (error) throw new CommandError(`Cannot run git: ${error.message}`, { cause: error });
  if (status !== 0) throw new CommandError(`git ${args[0]} failed: ${stderr.toString().trim()}`);
  return stdout.toString().replace(/\n$/, '');
}

/** Git's `merge.conflictStyle`. One that was given with `git -c` reaches a driver through the environment. */
export function configuredConflictStyle(cwd?: string): ConflictStyle | undefined {
  const configured = askGit(['config', '--get', 'merge.conflictStyle'], cwd)?.toString().trim();
  return CONFLICT_STYLES.find((style) => style === configured);
}
