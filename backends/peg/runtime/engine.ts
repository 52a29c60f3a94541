import type { ParseRequest } from '../../../src/parser/backend';
import type { NodeTypes } from '../../../src/tree/node-types';
import type { Entry } from '../program/program';
import type { Interpreter, OpFeatures } from './interpreter';
import type { Engine, Machine } from './machine';
import type { ParseContext } from './parse-context';
import type { Scratch } from './scratch';

/** The parts of the runtime that not every grammar needs. A bundle of one grammar leaves out those that it can. */
export interface Features extends OpFeatures {
  readonly ParseContext?: typeof ParseContext;
  readonly withoutMarkers?: (records: Int32Array, types: NodeTypes) => Int32Array;
  /** How to match a text with mistakes, if not by the recovery that the grammar declares. */
  readonly defaultRecovery?: (grammar: RunnableGrammar) => Matching | undefined;
}

/** A grammar ready to parse, whether it was compiled ahead of time or is compiled on first use. */
export interface RunnableGrammar {
  readonly name: string | null;
  readonly nodeTypes: NodeTypes;
  readonly features: Features;
  /** The first is the default. */
  readonly entries: readonly Entry[];
  /** Compiled code for valid text, or the interpreter where there can be none. */
  fastEngine(entry: Entry): Engine;
  /** The same for the turns of item loops. */
  turnEngine(): Engine;
  interpreter(): Interpreter;
}

export interface Pass {
  /** Its first record is left free for the root. */
  readonly machine: Machine;
  readonly start: number;
  /** Where the rule's match ended, with the extras after it if all input is wanted; -1 if it failed. */
  readonly end: number;
  readonly succeeded: boolean;
}

export interface Job {
  readonly grammar: RunnableGrammar;
  readonly entry: Entry;
  readonly request: ParseRequest;
  readonly scratch: Scratch;
}

/** A way to match the whole text. */
export type Matching = (job: Job, engine: Engine, machine: Machine) => Pass;
