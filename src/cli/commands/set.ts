import { type Command, Option } from 'commander';
import { addEditOptions, type EditOptions, editFile } from '../documents';
import { pathFromArgument } from '../values/path-argument';
import { setFromArgument, setFromJson } from '../values/set-argument';

interface SetOptions extends EditOptions {
  readonly string?: boolean;
  readonly json?: boolean;
}

export function define(program: Command): void {
  const command = program
    .command('set')
    .description('set a value in a data file, and print the file')
    .argument('<file>', 'the file, or - for standard input')
    .argument('<path>', 'the entry, such as a.b[0]."c.d"; its parents are made as needed')
    .argument('<value>', 'text, or a value as the format writes it; a string stays a string')
    .addOption(new Option('--string', 'the value is text, whatever it looks like').conflicts('json'))
    .option('--json', 'the value is JSON, whatever it replaces');
  addEditOptions(command).action((file: string, path: string, value: string, options: SetOptions) =>
    editFile(file, options, (document) => {
      if (options.string) return document.set(pathFromArgument(document, path), value);
      return (options.json ? setFromJson : setFromArgument)(document, path, value);
    }),
  );
}
