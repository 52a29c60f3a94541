import type { Command } from 'commander';
import type { Document, Path } from '../../entries/formats';
import { addDocumentOptions, type DocumentOptions, withDocument } from '../documents';
import { displayName, EXIT_FINDINGS, print, printExact, raiseExitCode, warn } from '../io';
import { buffered } from '../parse/buffered-output';
import { pathFromArgument } from '../values/path-argument';
import { writeJson } from '../values/write-json';

interface GetOptions extends DocumentOptions {
  readonly json?: boolean;
}

const JSON_NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?(e[+-]?\d+)?$/i;

export function define(program: Command): void {
  const command = program
    .command('get')
    .description('print a value of a data file: a string as it is, anything else as JSON')
    .argument('<file>', 'the file, or - for standard input')
    .argument('[path]', 'the value, such as a.b[0]."c.d"; by default the whole document')
    .option('--json', 'print a string as JSON too');
  addDocumentOptions(command).action(run);
}

function adviceOn(document: Document, [first]: Path): string {
  const needsIndex = typeof first === 'string' && Array.isArray(document.toJS());
  return needsIndex ? ` It holds an array, so start the path with an index, as in [0].${first}.` : '';
}

function run(file: string, path: string | undefined = '', options: GetOptions): Promise<void> {
  return withDocument(file, options, (document) => {
    const steps = pathFromArgument(document, path);
    const value = path === '' ? document.toJS() : document.get(steps);
    // A number keeps its digits: 3.10 is not printed as 3.1.
    const written = typeof value === 'number' ? (document.nodeAt(steps)?.text ?? '') : '';
    if (value === undefined) {
      warn(`treeswap: ${displayName(file)} has no ${path}.${adviceOn(document, steps)}`);
      raiseExitCode(EXIT_FINDINGS);
    } else if (typeof value === 'string' && !options.json) {
      printExact(`${value}\n`);
    } else if (JSON_NUMBER.test(written)) {
      print(`${written}\n`);
    } else {
      buffered(print, (write) => writeJson(value, write));
    }
  });
}
