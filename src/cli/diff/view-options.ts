import { type Command, InvalidArgumentError, Option } from 'commander';
import { outputTerminal } from '../io';
import type { ViewOptions } from './view';

export interface ViewFlags {
  readonly view?: 'list' | 'inline' | 'side-by-side';
  readonly color?: 'auto' | 'always' | 'never';
  readonly context?: number;
  readonly width?: number;
  readonly valuesOnly?: boolean;
}

const DEFAULT_CONTEXT = 3;
const DEFAULT_WIDTH = 160;

export function addViewFlags(command: Command): Command {
  return command
    .option('--values-only', 'leave out changes to comments, order and formatting')
    .addOption(
      new Option('--view <view>', 'by default a list for data, and inline for code').choices([
        'list',
        'inline',
        'side-by-side',
      ]),
    )
    .addOption(new Option('--color <when>', 'by default on a terminal').choices(['auto', 'always', 'never']))
    .option(
      '--context <lines>',
      `the unchanged lines around an edit; by default ${DEFAULT_CONTEXT}`,
      readCount,
    )
    .option('--width <columns>', "for the view side by side; by default the terminal's", readCount);
}

export function viewOptionsFrom({
  view,
  color = 'auto',
  context,
  width,
  valuesOnly,
}: ViewFlags): ViewOptions {
  const terminal = outputTerminal();
  const { NO_COLOR, TERM, COLUMNS, GIT_PAGER_IN_USE } = process.env;
  const isSeen = terminal !== undefined || GIT_PAGER_IN_USE === 'true';
  return {
    isSideBySide: view === 'side-by-side',
    hasColor: color === 'auto' ? isSeen && !NO_COLOR && TERM !== 'dumb' : color === 'always',
    context: context ?? DEFAULT_CONTEXT,
    width: width ?? (terminal?.columns || Number(COLUMNS) || DEFAULT_WIDTH),
    isFiltered: valuesOnly === true,
  };
}

function readCount(text: string): number {
  if (!/^\d{1,6}$/.test(text)) throw new InvalidArgumentError('It must be a whole number below a million.');
  return Number(text);
}
