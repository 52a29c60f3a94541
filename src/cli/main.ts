#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { EXIT_FAILURE, reportFailure, warn } from './io';

interface CommandModule {
  define(program: Command): void;
}

/** Only the command that is run gets loaded. */
const COMMANDS: Record<string, () => Promise<CommandModule>> = {
  parse: () => import('./commands/parse'),
  check: () => import('./commands/check'),
  query: () => import('./commands/query'),
  get: () => import('./commands/get'),
  set: () => import('./commands/set'),
  remove: () => import('./commands/remove'),
  diff: () => import('./commands/diff'),
  merge: () => import('./commands/merge'),
  solve: () => import('./commands/solve'),
  'setup-git': () => import('./commands/setup-git'),
  template: () => import('./commands/template'),
  languages: () => import('./commands/languages'),
  grammar: () => import('./commands/grammar'),
};

async function main(): Promise<void> {
  const program = new Command('treeswap')
    .description('Parse, query, edit, diff and merge files on swappable parser backends.')
    .version(version)
    .enablePositionalOptions()
    .configureOutput({ writeErr: (message) => warn(message.replace(/\n$/, '')) })
    .exitOverride();
  const wanted = process.argv[2];
  const loaders = Object.hasOwn(COMMANDS, wanted) ? [COMMANDS[wanted]] : Object.values(COMMANDS);
  for (const load of loaders) (await load()).define(program);
  await program.parseAsync();
}

main().catch((error: unknown) => {
  // Commander has already printed its help or its complaint.
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : EXIT_FAILURE;
  else reportFailure(error);
});
