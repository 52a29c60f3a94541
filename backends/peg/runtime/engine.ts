import type { NodeTypes } from '../../../src/tree/node-types';
import type { Op } from '../program/program';
import type { Machine } from './machine';

export interface ProcedureInfo {
  /** The rule whose whole body this is, if a trace should show it. */
  readonly rule?: string;
  /** Procedures that can call each other without consuming anything share a number. */
  readonly leftCycle?: number;
  /** The parts of the `ParseContext` that its result depends on. */
  readonly reads?: number;
}

/** A procedure, as the interpreter needs it. */
export interface Routine extends ProcedureInfo {
  readonly body: Op;
}

/** How to start at a rule. The numbers are procedure ids. */
export interface Entry {
  readonly rule: string;
  readonly procedure: number;
  /** Skips the blank space before the root; -1 if the rule allows no extras before it. */
  readonly blank: number;
  /** Skips all extras. */
  readonly skip: number;
}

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
