import type { LoadedGrammar } from '../../src/parser/backend';
import { LoadError } from '../../src/tree/errors';
import { ALL_FEATURES } from './features';
import { COMPILED_VERSION, type CompiledGrammar, fromCompiled } from './runtime/compiled-grammar';
import { decodeRoutines } from './runtime/op-encoding';
import { unpackRoutines } from './runtime/packed-routines';
import { toLoadedGrammar } from './runtime/session';

export function loadCompiled(compiled: CompiledGrammar): LoadedGrammar {
  if (!(compiled.version >= 1 && compiled.version <= COMPILED_VERSION)) {
    throw new LoadError(
      `This grammar was compiled to format ${compiled.version}, and this treeswap reads up to format ${COMPILED_VERSION}. Upgrade treeswap, or compile the grammar again.`,
    );
  }
  return toLoadedGrammar(
    fromCompiled(compiled, ALL_FEATURES, compiled.isPacked ? unpackRoutines : decodeRoutines),
  );
}
