import { type NodeType, NodeTypes } from '../../../src/tree/node-types';
import type { Entry, ProcedureInfo, Routine } from '../program/program';
import type { Features, RunnableGrammar } from './engine';
import { Interpreter } from './interpreter';
import type { Engine, Machine } from './machine';

/** The newest format. A grammar is written in the oldest one that has all it needs. */
export const COMPILED_VERSION = 2;

type TableMaker = (bounds: readonly number[]) => Uint8Array;
type CompiledProcedure = (machine: Machine, index: number) => number;

/** Generated code: it gives the functions that a parse can start at, by procedure id. */
export type CompiledCode = (
  table: TableMaker,
  automaton: Features['matcherOf'],
) => {
  readonly procedures: readonly ProcedureInfo[];
  readonly functions: Readonly<Record<number, CompiledProcedure>>;
};

/** The default export of a module that `treeswap grammar compile` wrote. */
export interface CompiledGrammar {
  readonly format: 'treeswap-peg';
  readonly version: number;
  readonly name: string | null;
  readonly types: readonly NodeType[];
  readonly fields: readonly (string | null)[];
  /** Type id, grammar id and supertypes of each kind, in order. */
  readonly kinds: readonly (readonly [number, number, readonly number[]])[];
  readonly entries: readonly Entry[];
  /** JSON: the program for the interpreter, with each body an `EncodedOp`. Only a mistake makes it needed. */
  readonly routines: string;
  /** Only in a bundled grammar, whose routines are then for `unpackRoutines`. */
  readonly isPacked?: true;
  /** For the first entry, and for the turns of item loops. */
  readonly code: CompiledCode;
}

export function instantiate(code: CompiledCode, { matcherOf }: Features): Engine {
  const { procedures, functions } = code(makeTable, matcherOf);
  return {
    procedures,
    has: (procedure) => procedure in functions,
    run: (machine, procedure, index) => functions[procedure](machine, index),
  };
}

const started = new WeakMap<CompiledGrammar, { nodeTypes: NodeTypes; fast: Engine }>();

/** Every language made from one compiled grammar shares its code, and is known by its `nodeTypes`. */
export function fromCompiled(
  compiled: CompiledGrammar,
  features: Features,
  readRoutines: (routines: string, entries: readonly Entry[]) => Routine[],
): RunnableGrammar {
  const { nodeTypes, fast } = started.get(compiled) ?? {
    nodeTypes: new NodeTypes(compiled.types, compiled.fields),
    fast: instantiate(compiled.code, features),
  };
  started.set(compiled, { nodeTypes, fast });
  for (const kind of compiled.kinds) nodeTypes.kindOf(...kind);
  let interpreter: Interpreter | undefined;
  return {
    name: compiled.name,
    nodeTypes,
    features,
    entries: compiled.entries,
    fastEngine(entry) {
      return entry === compiled.entries[0] ? fast : this.interpreter();
    },
    turnEngine: () => fast,
    interpreter() {
      interpreter ??= new Interpreter(readRoutines(compiled.routines, compiled.entries), features);
      return interpreter;
    },
  };
}

/** One byte for each code unit, so that a class test is a single load. */
function makeTable(bounds: readonly number[]): Uint8Array {
  const table = new Uint8Array(0x10000);
  for (let at = 0; at < bounds.length; at += 2) table.fill(1, bounds[at], bounds[at + 1] + 1);
  return table;
}
