import { ALL_FEATURES } from '../../backends/peg/features';
import { type CompiledGrammar, fromCompiled } from '../../backends/peg/runtime/compiled-grammar';
import type { Features } from '../../backends/peg/runtime/engine';
import { toLoadedGrammar } from '../../backends/peg/runtime/session';
import { Language } from '../parser/language';
import { Parser } from '../parser/parser';

/** A parser for a bundled grammar, made on first use and without the registry or the compiler. */
export function referenceParser(grammar: CompiledGrammar): () => Parser {
  return parserWith(grammar, ALL_FEATURES);
}

/** The same for a grammar that needs none of the runtime's optional parts, which a bundle can then leave out. */
export function leanReferenceParser(grammar: CompiledGrammar): () => Parser {
  return parserWith(grammar, {});
}

function parserWith(grammar: CompiledGrammar, features: Features): () => Parser {
  let parser: Parser | undefined;
  return () => {
    parser ??= new Parser(new Language('peg', toLoadedGrammar(fromCompiled(grammar, features))));
    return parser;
  };
}
