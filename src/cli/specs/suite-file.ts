import type { Suite } from '../../testing/specs/index';
import { CommandError, displayName, readInput } from '../io';
import type { LanguageOptions } from '../language-options';
import { absolutePath } from '../paths';

export interface SuiteFile {
  readonly suite: Suite;
  /** The language's name or the grammar's whole path, if the flags give one. */
  readonly grammar: string | undefined;
}

export async function readSuiteFile(path: string, options: LanguageOptions): Promise<SuiteFile> {
  const { readSuite } = await import('../../testing/specs/index');
  const suite = readSuite(readInput(path), displayName(path));
  const grammar = options.grammar === undefined ? options.language : absolutePath(options.grammar);
  const isNamed = grammar ?? suite.parser ?? suite.transformer;
  if (isNamed === undefined && suite.cases.some(({ language }) => language === undefined))
    throw new CommandError(
      `${displayName(path)} is a corpus file, which names no grammar. Give --language or --grammar.`,
    );
  return { suite, grammar };
}
