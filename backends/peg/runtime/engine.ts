import type { NodeTypes } from '../../../src/tree/node-types';
import type { Entry, ProcedureInfo } from '../program/program';
import type { Machine } from './machine';

/** Runs a program's procedures: compiled code or the interpreter. */
export interface Engine {
  readonly procedures: readonly ProcedureInfo[];
  /** Gives the index where the match ends, or -1. */
  run(machine: Machine, procedure: number, index: number): number;
}

/** A grammar ready to parse, whether it was compiled ahead of time or is compiled on first use. */
export interface RunnableGrammar {
  readonly name: string | null;
  readonly nodeTypes: NodeTypes;
  /** The first is the default. */
  readonly entries: readonly Entry[];
  /** Compiled code for valid text, or the interpreter where there can be none. */
  fastEngine(entry: Entry): Engine;
  interpreter(): Engine;
}
