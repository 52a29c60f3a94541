import { type Backend, GrammarFile, type LoadOptions } from '../../src/parser/backend';
import { LoadError } from '../../src/tree/errors';
import type { Grammar } from './grammar';
import { isCompiledGrammar, isGrammar } from './is-grammar';
import { notationOfFile } from './notations/detect';
import type { NotationOptions } from './notations/notation';

export const pegBackend: Backend = {
  name: 'peg',
  capabilities: { incremental: false, errorRecovery: true, startRule: true },

  accepts: (source) =>
    source instanceof GrammarFile
      ? notationOfFile(source) !== undefined
      : isGrammar(source) || isCompiledGrammar(source),

  async load(source, options) {
    const grammar = source instanceof GrammarFile ? await readFile(source, options) : source;
    if (isCompiledGrammar(grammar)) return (await import('./load-compiled')).loadCompiled(grammar);
    if (isGrammar(grammar)) return grammar.toLoadedGrammar(options.engine === 'interpreter');
    throw new LoadError(
      'The peg backend takes a .citrus or .ebnf file, a grammar made with grammar(), or a compiled grammar.',
    );
  },
};

async function readFile({ bytes, location }: GrammarFile, options: LoadOptions): Promise<Grammar> {
  const { readGrammar } = await import('./notations/read-grammar');
  return readGrammar(bytes, { location, ...(options as NotationOptions) });
}
