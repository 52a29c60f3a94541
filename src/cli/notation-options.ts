import type { Command } from 'commander';
import type { NotationOptions } from '../entries/peg';

export type NotationFlags = Pick<NotationOptions, 'longestMatch' | 'ignoreCase'> & {
  readonly whitespace?: string;
};

export function addNotationOptions(command: Command): Command {
  return command
    .option('--longest-match', 'EBNF: the longest token wins, as specifications assume')
    .option(
      '--whitespace <skipped>',
      "EBNF: what is skipped between tokens: /pattern/, a rule's name or false",
    )
    .option('--ignore-case', 'EBNF: strings match in any case');
}

/** Only those that were given, so that they can go over a config's. */
export function notationOptionsFrom({
  longestMatch,
  ignoreCase,
  whitespace,
}: NotationFlags): NotationOptions {
  return {
    ...(longestMatch && { longestMatch }),
    ...(ignoreCase && { ignoreCase }),
    ...(whitespace !== undefined && { whitespace: whitespace !== 'false' && whitespace }),
  };
}
