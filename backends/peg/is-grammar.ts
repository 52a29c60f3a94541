import type { Grammar } from './grammar';
import type { CompiledGrammar } from './runtime/compiled-grammar';

/** It needs no compiler, and knows a grammar from another copy of treeswap, as a project's is to a global CLI. */
export function isGrammar(value: unknown): value is Grammar {
  return typeof (value as Grammar | null)?.toLoadedGrammar === 'function';
}

export function isCompiledGrammar(value: unknown): value is CompiledGrammar {
  return (value as CompiledGrammar | null)?.format === 'treeswap-peg';
}
