import { type Command, Option } from 'commander';
import { COMMON_DATA_LANGUAGE, CONFLICT_STYLES } from '../../entries/defaults';
import type { MergeOptions, MergeResult } from '../../entries/merge';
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

/** Git sends a driver whatever its attributes name, and many data files have a name of their own. */
export async function guessLanguage({ base, ours, theirs }: Versions): Promise<string | undefined> {
  const { parseDocument } = await import('../../entries/formats');
  // The base is empty when both sides added the file.
  for (const bytes of base.length > 0 ? [ours, theirs, base] : [ours, theirs]) {
    const parses = await parseDocument(bytes, { language: COMMON_DATA_LANGUAGE }).then(
      ({ diagnostics }) => diagnostics.length === 0,
      () => false,
    );
    if (!parses) return undefined;
  }
  return COMMON_DATA_LANGUAGE;
}

/** Conflicts that share a line share their markers, and count as one. */
export function countMarked({ conflicts }: MergeResult): number {
  return new Set(conflicts.map(({ line }) => line)).size;
}

export function reportMerge(name: string, { fallback, conflicts, warnings = [] }: MergeResult): void {
  if (fallback) warn(`${name}: Merged as lines: ${fallback}.`);
  for (const { line, message } of warnings) warn(`${name}${line ? `:${line}:1` : ''}: Warning: ${message}`);
  for (const { line, message } of conflicts) warn(`${name}:${line}:1: ${message}`);
  if (conflicts.length > 0) raiseExitCode(EXIT_FINDINGS);
}
