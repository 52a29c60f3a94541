import type { Command } from 'commander';
import { addEditOptions, type EditOptions, editFile } from '../documents';
import { pathFromArgument } from '../values/path-argument';

export function define(program: Command): void {
  const command = program
    .command('remove')
    .description('remove an entry from a data file, and print the file')
    .argument('<file>', 'the file, or - for standard input')
    .argument('<path>', 'the entry, such as a.b[0]."c.d"');
  addEditOptions(command).action((file: string, path: string, options: EditOptions) =>
    editFile(file, options, (document) => document.remove(pathFromArgument(document, path))),
  );
}
