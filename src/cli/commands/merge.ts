import type { Command } from 'commander';
import { type MergeResult, merge } from '../../entries/merge';
import { dataLanguagesFor } from '../documents';
import { type ConflictStyle, configuredConflictStyle } from '../git/git';
import { CommandError, displayName, print, printExact, reportFailure, warn } from '../io';
import { languageOfAny, readInputs, settingsFrom } from '../merging/options';
import {
  addThreeWayOptions,
  countMarked,
  guessLanguage,
  reportMerge,
  type ThreeWayOptions,
  type Versions,
} from '../merging/run-merge';
import { isSmall, prepareShortRun } from '../merging/short-run';
import { abridged, causeOf, countOf } from '../merging/wording';
import { writeFileAtomically } from '../write-file';

interface MergeCommandOptions extends ThreeWayOptions {
  readonly git?: boolean;
  readonly path?: string;
  readonly baseLabel?: string;
  readonly oursLabel?: string;
  readonly theirsLabel?: string;
}

export function define(program: Command): void {
  const command = program
    .command('merge')
    .description('merge the changes of two sides to a file, and print the result')
    .argument('<base>', 'the common ancestor')
    .argument('<ours>', 'our version')
    .argument('<theirs>', 'their version')
    .option('--git', 'act as a git merge driver: replace <ours> with the result')
    .option('--path <name>', 'the real name of the file, which tells its language')
    .option('--base-label <text>', 'the words after the marker of the base')
    .option('--ours-label <text>', 'the words after the first marker of a conflict')
    .option('--theirs-label <text>', 'the words after the last marker of a conflict');
  addThreeWayOptions(command).action(
    async (base: string, ours: string, theirs: string, options: MergeCommandOptions) => {
      try {
        await run([base, ours, theirs], options);
      } catch (error) {
        reportFailure(error);
        // Git shows the file as a conflict, though it has no markers.
        if (options.git) warn(`treeswap: ${options.path ?? ours} is left as ours, without their changes.`);
      }
    },
  );
}

async function run(paths: readonly [string, string, string], options: MergeCommandOptions): Promise<void> {
  const [basePath, oursPath, theirsPath] = paths;
  if (options.git && oursPath === '-') throw new CommandError('With --git, ours must be a file.');
  if (options.git && options.json) throw new CommandError('--git cannot be used with --json.');
  const [base, ours, theirs] = readInputs(paths);
  const versions = { base, ours, theirs };
  const names = options.path ? [options.path] : [oursPath, theirsPath, basePath];
  const mergeIn = (conflictStyle: ConflictStyle | undefined): Promise<MergeResult> =>
    mergeVersions(versions, names, { ...options, conflictStyle });
  const result =
    options.git && !options.conflictStyle
      ? await inConfiguredStyle(mergeIn, isSmall([base, ours, theirs]))
      : await mergeIn(options.conflictStyle);
  if (options.git) writeFileAtomically(oursPath, result.bytes);
  else if (options.json) print(`${JSON.stringify(result, null, 2)}\n`);
  else printExact(result.bytes);

  const name = options.path ?? displayName(oursPath);
  if (options.git && !result.fallback) await reportResolved(name, versions, result);
  reportMerge(name, result);
}

/** Only conflicts need git's style, so small files are merged before it is asked for, and again if it differs. */
async function inConfiguredStyle(
  mergeIn: (style: ConflictStyle | undefined) => Promise<MergeResult>,
  isQuick: boolean,
): Promise<MergeResult> {
  const plain = isQuick ? await mergeIn(undefined) : undefined;
  if (plain?.conflicts.length === 0) return plain;
  const style = configuredConflictStyle();
  return plain && (style === undefined || style === 'merge') ? plain : mergeIn(style);
}

/** `names` tell the language. */
async function mergeVersions(
  versions: Versions,
  names: readonly string[],
  options: MergeCommandOptions,
): Promise<MergeResult> {
  const inputs = {
    ...versions,
    markerSize: options.markerSize,
    conflictStyle: options.conflictStyle,
    labels: {
      base: labelFrom(options.baseLabel),
      ours: labelFrom(options.oursLabel),
      theirs: labelFrom(options.theirsLabel),
    },
  };
  try {
    const language =
      (await languageOfAny(names, options)) ?? (options.git ? await guessLanguage(versions) : undefined);
    const isCode = language !== undefined && !(await dataLanguagesFor(names[0])).includes(language);
    if (isCode && isSmall(Object.values(versions))) prepareShortRun();
    return await merge({ ...inputs, language, ...(await settingsFrom(options, names[0])) });
  } catch (error) {
    // A driver that fails leaves a file without markers, which is easily committed without their changes.
    if (!options.git) throw error;
    return Object.assign(await merge(inputs), { fallback: causeOf(error) });
  }
}

/** These are the places that nobody has looked at yet. */
async function reportResolved(name: string, versions: Versions, result: MergeResult): Promise<void> {
  const { resolved } = result;
  const count = resolved?.length ?? countMarked(await merge(versions)) - countMarked(result);
  if (count <= 0) return;
  const places = resolved ? `, in ${abridged(resolved).join('; ')}` : '';
  warn(`${name}: Resolved ${countOf(count, 'conflict')} that git would have left${places}.`);
}

/** Git before 2.44 passes the placeholders for labels on as they are. */
function labelFrom(argument: string | undefined): string | undefined {
  return /^%[SXY]$/.test(argument ?? '') ? undefined : argument;
}
