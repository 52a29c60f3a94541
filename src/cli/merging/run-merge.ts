import { type Command, Option } from 'commander';
import type { MergeOptions, MergeResult } from '../../entries/merge';
import { CONFLICT_STYLES } from '../git/git';
import { EXIT_FINDINGS, raiseExitCode, warn } from '../io';
import { addMergingOptions, type MergingOptions } from './options';

export interface Versions {
  readonly base: Uint8Array;
  readonly ours: Uint8Array;
  readonly theirs: Uint8Array;
}

/** The flags that merge and solve share. */
export interface ThreeWayOptions extends MergingOptions, Pick<MergeOptions, 'conflictStyle' | 'markerSize'> {}

export function addThreeWayOptions(command: Command): Command {
  return addMergingOptions(
    command
      .option('--marker-size <length>', 'the length of conflict markers; by default 7', Number)
      .addOption(
        new Option('--conflict-style <style>', 'how to mark a conflict, as in git').choices(CONFLICT_STYLES),
      ),
  );
}

/** Git sends a driver whatever its attributes name, and many JSON files have a name of their own. */
export async function guessLanguage({ base, ours, theirs }: Versions): Promise<string | undefined> {
  const { parseJson } = await import('../../entries/json');
  try {
    // The base is empty when both sides added the file.
    const versions = base.length > 0 ? [ours, theirs, base] : [ours, theirs];
    return versions.every((bytes) => parseJson(bytes).diagnostics.length === 0) ? 'json' : undefined;
  } catch (error) {
    if ((error as { code?: string }).code === 'LIMIT_EXCEEDED') return undefined;
    throw error;
  }
}

export function reportMerge(name: string, { fallback, conflicts }: MergeResult): void {
  if (fallback) warn(`${name}: Merged as lines: ${fallback}.`);
  for (const { line, message } of conflicts) warn(`${name}:${line}:1: ${message}`);
  if (conflicts.length > 0) raiseExitCode(EXIT_FINDINGS);
}

export function countOf(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? '' : 's'}`;
}
