import type { NodeTypes } from '../../../src/tree/node-types';
import type { Entry } from '../program/program';
import type { Interpreter } from './interpreter';
import type { Engine } from './machine';

/** A grammar ready to parse, whether it was compiled ahead of time or is compiled on first use. */
export interface RunnableGrammar {
  readonly name: string | null;
  readonly nodeTypes: NodeTypes;
  /** The first is the default. */
  readonly entries: readonly Entry[];
  /** Compiled code for valid text, or the interpreter where there can be none. */
  fastEngine(entry: Entry): Engine;
  /** The same for the turns of item loops. */
  turnEngine(): Engine;
  interpreter(): Interpreter;
}
