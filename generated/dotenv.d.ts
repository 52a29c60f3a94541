import type { CompiledGrammar } from '../backends/peg/runtime/compiled-grammar';

declare const grammar: CompiledGrammar;
export default grammar;
