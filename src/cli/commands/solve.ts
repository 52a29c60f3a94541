import type { Command } from 'commander';
import { merge } from '../../entries/merge';
import { ConflictedFile } from '../git/conflicted-file';
import { CommandError, EXIT_FINDINGS, forEachFile, print, raiseExitCode, readInput, warn } from '../io';
import { languageOfAny, settingsFrom } from '../merging/options';
import {
  addThreeWayOptions,
  countMarked,
  guessLanguage,
  reportMerge,
  type ThreeWayOptions,
} from '../merging/run-merge';
import { countOf } from '../merging/wording';
import { writeFileAtomically } from '../write-file';

export function define(program: Command): void {
  const command = program
    .command('solve')
    .description('merge again, by structure, files that have conflict markers')
    .argument('<files...>', 'the files, which are replaced');
  addThreeWayOptions(command).action((paths: string[], options: ThreeWayOptions) =>
    forEachFile(paths, async (path) => {
      const outcome = await solve(path, options);
      if (options.json) print(`${JSON.stringify({ file: path, ...outcome })}\n`);
    }),
  );
}

async function solve(path: string, options: ThreeWayOptions): Promise<{ before: number; after: number }> {
  if (path === '-') throw new CommandError('solve needs a file, not standard input.');
  const file = new ConflictedFile(path, readInput(path), options.markerSize);
  const { conflictCount: before, markerSize, labels } = file.markers;
  const leave = (reason: string): { before: number; after: number } => {
    warn(`${path}: Left as it is: ${reason}.`);
    if (before > 0) raiseExitCode(EXIT_FINDINGS);
    return { before, after: before };
  };
  if (before === 0) return leave('it has no conflict markers');

  const { isEdited, ...versions } = await file.sources();
  const result = await merge({
    ...versions,
    language: (await languageOfAny([path], options)) ?? (await guessLanguage(versions)),
    markerSize,
    labels,
    conflictStyle: options.conflictStyle ?? file.conflictStyle(),
    ...(await settingsFrom(options, path)),
  });
  if (result.fallback) return leave(result.fallback);
  const lost = isEdited ? file.wordLostIn(result.bytes) : undefined;
  if (lost) return leave(`merging it again would drop "${lost}" from the text outside its conflicts`);

  writeFileAtomically(path, result.bytes);
  const after = countMarked(result);
  warn(
    after === 0
      ? `${path}: Resolved ${countOf(before, 'conflict')}. Review it, then run git add.`
      : `${path}: It had ${countOf(before, 'conflict')}, and now has ${after}.`,
  );
  reportMerge(path, result);
  return { before, after };
}
