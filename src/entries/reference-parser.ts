import { ALL_FEATURES } from '../../backends/peg/features';
import { type CompiledGrammar, fromCompiled } from '../../backends/peg/runtime/compiled-grammar';
import type { Features } from '../../backends/peg/runtime/engine';
import { unpackRoutines } from '../../backends/peg/runtime/packed-routines';
import { parseRecords, toLoadedGrammar } from '../../backends/peg/runtime/session';
import { Language } from '../parser/language';
import { type PlainParser, plainParser } from '../parser/plain-parser';

/** A parser for a bundled grammar, made on first use and without the registry or the compiler. */
export function referenceParser(grammar: CompiledGrammar): () => PlainParser {
  return parserWith(grammar, ALL_FEATURES);
}

/** The same for a grammar that needs none of the runtime's optional parts, which a bundle can then leave out. */
export function leanReferenceParser(grammar: CompiledGrammar): () => PlainParser {
  return parserWith(grammar, {});
}

function parserWith(grammar: CompiledGrammar, features: Features): () => PlainParser {
  let parser: PlainParser | undefined;
  return () => {
    if (parser) return parser;
    const runnable = fromCompiled(grammar, features, unpackRoutines);
    const language = new Language('peg', toLoadedGrammar(runnable));
    parser = plainParser(language, (request, mistakes) => parseRecords(runnable, request, mistakes));
    return parser;
  };
}
