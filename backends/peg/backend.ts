import { type Backend, GrammarFile, type LoadedGrammar, type LoadOptions } from '../../src/parser/backend';
import { LoadError } from '../../src/tree/errors';
import { ALL_FEATURES } from './features';
import type { Grammar } from './grammar';
import { isGrammar } from './is-grammar';
import { notationOfFile } from './notations/detect';
import type { NotationOptions } from './notations/notation';
import {
  COMPILED_VERSION,
  type CompiledGrammar,
  fromCompiled,
  isCompiledGrammar,
} from './runtime/compiled-grammar';
import { decodeRoutines } from './runtime/op-encoding';
import { unpackRoutines } from './runtime/packed-routines';
import { toLoadedGrammar } from './runtime/session';

export const pegBackend: Backend = {
  name: 'peg',
  capabilities: { incremental: false, errorRecovery: true, startRule: true },

  accepts: (source) =>
    source instanceof GrammarFile
      ? notationOfFile(source) !== undefined
      : isGrammar(source) || isCompiledGrammar(source),

  async load(source, options) {
    const grammar = source instanceof GrammarFile ? await readFile(source, options) : source;
    if (isCompiledGrammar(grammar)) return loadCompiled(grammar);
    if (isGrammar(grammar)) return grammar.toLoadedGrammar(options.engine === 'interpreter');
    throw new LoadError(
      'The peg backend takes a .citrus or .ebnf file, a grammar made with grammar(), or a compiled grammar.',
    );
  },
};

function loadCompiled(compiled: CompiledGrammar): LoadedGrammar {
  if (!(compiled.version >= 1 && compiled.version <= COMPILED_VERSION)) {
    throw new LoadError(
      `This grammar was compiled to format ${compiled.version}, and this treeswap reads up to format ${COMPILED_VERSION}. Upgrade treeswap, or compile the grammar again.`,
    );
  }
  return toLoadedGrammar(
    fromCompiled(compiled, ALL_FEATURES, compiled.isPacked ? unpackRoutines : decodeRoutines),
  );
}

async function readFile({ bytes, location }: GrammarFile, options: LoadOptions): Promise<Grammar> {
  const { readGrammar } = await import('./notations/read-grammar');
  return readGrammar(bytes, { location, ...(options as NotationOptions) });
}
