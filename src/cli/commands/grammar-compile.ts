import type { Command } from 'commander';
import { readGrammarFile } from '../grammar-file';
import { CommandError, printExact } from '../io';
import { addNotationOptions, type NotationFlags } from '../notation-options';
import { isSameFile } from '../same-file';
import { writeFileAtomically } from '../write-file';

export function define(grammar: Command): void {
  addNotationOptions(grammar.command('compile'))
    .description('write a PEG grammar as an ES module that needs no eval')
    .argument('<file>', 'a .citrus file, an .ebnf file or a grammar module, or - for standard input')
    .option('-o, --output <file>', 'where to write it; by default, standard output')
    .action(run);
}

async function run(
  path: string,
  { output = '-', ...flags }: NotationFlags & { output?: string },
): Promise<void> {
  const source = (await readGrammarFile(path, flags)).compile();
  if (output === '-') return printExact(source);
  if (isSameFile(path, output)) {
    throw new CommandError(`${output} is the grammar itself. Name another file to write.`);
  }
  writeFileAtomically(output, source);
}
