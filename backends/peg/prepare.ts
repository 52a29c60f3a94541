import { LimitError } from '../../src/tree/errors';
import type { NodeTypes } from '../../src/tree/node-types';
import { compileCode, optimiseForInterpreter } from './compiler/compile';
import { ALL_FEATURES } from './features';
import type { GrammarDefinition } from './model/definition';
import type { Expression } from './model/expression';
import { analyseFirstSets } from './passes/first-sets';
import { markContextReads } from './passes/mark-context-reads';
import { markItemLoops } from './passes/mark-item-loops';
import { markLeftRecursion } from './passes/mark-left-recursion';
import { reportEmptyRepetition } from './passes/report-empty-repetition';
import { reportUndefinedRules } from './passes/report-undefined-rules';
import { Lowering } from './program/lower';
import type { Entry } from './program/program';
import { opsIn, type Program } from './program/program';
import { declareNodeTypes } from './program/shape';
import { type CompiledCode, instantiate } from './runtime/compiled-grammar';
import type { RunnableGrammar } from './runtime/engine';
import { Interpreter } from './runtime/interpreter';
import type { Engine } from './runtime/machine';
import { isStackOverflow } from './runtime/run-pass';

/** A checked program, with engines that are compiled when first needed. */
export class PreparedGrammar implements RunnableGrammar {
  readonly name: string | null;
  readonly nodeTypes: NodeTypes;
  readonly features = ALL_FEATURES;
  readonly program: Program;
  /** The expression behind each tag, when the output is values. */
  readonly marked: readonly Expression[];
  /** Whether it uses `flatMap`. It then grows as it parses, so each parse needs a new one. */
  readonly isDynamic: boolean;
  /** Whether it runs exactly as lowered, with no compiler pass. */
  readonly #interprets: boolean;
  readonly #compiled = new Map<Entry, Engine>();
  #turns: Engine | undefined;
  #interpreter: Interpreter | undefined;

  constructor(
    definition: GrammarDefinition,
    output: 'nodes' | 'values',
    interprets = false,
    nodeTypes?: NodeTypes,
  ) {
    this.name = definition.name;
    try {
      reportUndefinedRules(definition);
      this.nodeTypes = nodeTypes ?? declareNodeTypes(definition);
      const lowering = new Lowering(definition, this.nodeTypes);
      this.program = lowering.lowerGrammar(output);
      this.marked = lowering.marked;
      const first = analyseFirstSets(lowering.procedures);
      reportEmptyRepetition(lowering.procedures, first);
      markLeftRecursion(lowering.procedures, first);
      if (output === 'nodes') markItemLoops(lowering.procedures, this.program.entries, this.nodeTypes);
      markContextReads(lowering.procedures);
    } catch (thrown) {
      if (!isStackOverflow(thrown)) throw thrown;
      throw new LimitError('maxDepth', 'The grammar nests deeper than the call stack allows.', {
        cause: thrown,
      });
    }
    this.isDynamic = this.program.procedures.some(({ body }) =>
      opsIn(body).some((op) => op.kind === 'dynamic'),
    );
    this.#interprets = interprets || this.isDynamic;
  }

  get entries(): readonly Entry[] {
    return this.program.entries;
  }

  fastEngine(entry: Entry): Engine {
    const engine = this.#compiled.get(entry) ?? this.#compile(entry);
    this.#compiled.set(entry, engine);
    return engine;
  }

  turnEngine(): Engine {
    this.#turns ??= this.#compile(this.entries[0], true);
    return this.#turns;
  }

  interpreter(): Interpreter {
    const { program } = this;
    this.#interpreter ??= new Interpreter(
      this.#interprets ? program.procedures : optimiseForInterpreter(program),
      ALL_FEATURES,
      !this.#interprets,
    );
    return this.#interpreter;
  }

  #compile(entry: Entry, withTurns = false): Engine {
    if (this.#interprets) return this.interpreter();
    try {
      return instantiate(
        new Function(`return ${compileCode(this.program, entry, withTurns)}`)() as CompiledCode,
        ALL_FEATURES,
      );
    } catch (thrown) {
      if (thrown instanceof EvalError || isStackOverflow(thrown)) return this.interpreter();
      throw thrown;
    }
  }
}
