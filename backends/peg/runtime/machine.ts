import type { ParseRequest } from '../../../src/parser/backend';
import { nestingError } from '../../../src/parser/limits';
import { SourceText } from '../../../src/tree/source-text';
import type { CharSet } from '../model/char-set';
import type { Op, ProcedureInfo } from '../program/program';
import { Failure } from './failure';
import { FROM, MemoTable, RESULT, TO } from './memo-table';
import { Output } from './output';
import type { ParseContext } from './parse-context';
import { ScanMemo } from './scan-memo';
import type { Scratch } from './scratch';

export const NO_MATCH = -1;
/** What `enter` gives when the procedure must run; anything higher is its result. */
const RUN = -2;
const RUN_AND_REMEMBER = -3;
/** Loop turns between two checkpoints. */
const FUEL = 512;
/** How often, on average, taking turns at once may read the text in vain. Beyond that the time would not be linear. */
const REREADINGS = 16;
const FREE_REREADING = 2 ** 20;

/** The best match so far of a left-recursive call in progress. */
interface Seed {
  readonly procedure: number;
  readonly start: number;
  readonly recordsAt: number;
  end: number;
  from: number;
  to: number;
  wasUsed: boolean;
}

/** Runs a program's procedures: compiled code or the interpreter. */
export interface Engine {
  readonly procedures: readonly ProcedureInfo[];
  /** Gives the index where the match ends, or -1. */
  run(machine: Machine, procedure: number, index: number): number;
  /** For compiled code: whether a parse can start at this procedure. */
  has?(procedure: number): boolean;
}

/** What a frame needs to be taken up again later. */
export interface SavedContext {
  readonly indent: number;
  readonly held: string | undefined;
  readonly seeds: readonly Seed[];
}

/** Takes the good turns of an item loop at once. Gives where they end, and how far the text is known to be good. */
export type TurnTaker = (
  m: Machine,
  loop: Extract<Op, { kind: 'repeat' }>,
  start: number,
) => [end: number, goodTo: number];

/**
 * The state of one pass over a text, shared by both engines. Compiled grammars that users have stored use
 * the members that `emit-function.ts` names, so these must keep their names and meaning for as long as their formats are read.
 */
export class Machine extends Output {
  declare readonly text: string;
  declare readonly units: Uint16Array;
  declare readonly textLength: number;
  declare readonly recovering: boolean;
  /** Whether each call of a rule counts, for a trace or for memo statistics. */
  declare readonly isWatched: boolean;
  declare readonly context: ParseContext;
  failure = new Failure();
  readonly scans = new ScanMemo();
  unanalysedDepth = 0;
  fuel = FUEL;
  /** The fuel that has been used up. */
  spent = 0;
  /** In compiled code, no failure has been further on than this. */
  far = -1;
  /** Set for a text with mistakes, and used while `allowance` lasts. */
  takeTurns: TurnTaker | undefined;
  declare allowance: number;
  /** A repair can let a rule match nothing here. Were that remembered, its callers could recurse for ever. */
  repairedAt = -1;
  hits = 0;
  misses = 0;
  readonly #Context: typeof ParseContext | undefined;
  readonly #request: ParseRequest;
  readonly #procedures: readonly ProcedureInfo[];
  /** For each procedure, one past the furthest index it was called at. */
  readonly #reach: number[];
  readonly #depths: number[];
  readonly #maxDepth: number;
  #seeds: Seed[] = [];
  #memo: MemoTable | undefined;
  #helpers: Map<unknown, Machine> | undefined;
  #traceDepth = 0;
  readonly #trace: ParseRequest['options']['trace'];

  constructor(
    request: ParseRequest,
    scratch: Scratch,
    procedures: readonly ProcedureInfo[],
    recovering: boolean,
    Context?: typeof ParseContext,
  ) {
    super(scratch.records);
    this.text = request.text;
    this.units = scratch.units;
    this.textLength = request.text.length;
    this.recovering = recovering;
    // A grammar that comes without the class has no op that asks for more than these members.
    this.context = Context ? new Context(request.text, scratch.units) : ({ indent: -1 } as ParseContext);
    this.#Context = Context;
    this.isWatched = Boolean(request.options.trace || request.options.memoize);
    this.allowance = FREE_REREADING + REREADINGS * this.textLength;
    this.#request = request;
    this.#procedures = procedures;
    this.#reach = new Array(procedures.length).fill(request.options.memoize ? this.textLength + 1 : 0);
    this.#depths = new Array(procedures.length).fill(0);
    this.#maxDepth = request.limits.maxDepth;
    this.#trace = request.options.trace;
  }

  refuel(index: number): void {
    this.spent += FUEL - this.fuel;
    this.fuel = FUEL;
    this.checkCapacity();
    this.#request.checkpoint(index);
  }

  /** A machine for valid text, which goes on from here and writes to the same records. */
  helper(procedures: readonly ProcedureInfo[]): Machine {
    this.#helpers ??= new Map();
    const helper =
      this.#helpers.get(procedures) ?? new Machine(this.#request, this, procedures, false, this.#Context);
    this.#helpers.set(procedures, helper);
    helper.follow(this);
    return helper;
  }

  /** Starts again, in the state that another machine is in. */
  follow(leader: Machine): void {
    this.restart(leader.saveContext());
    this.length = leader.length;
    this.allowance = leader.allowance;
    this.repairedAt = leader.repairedAt;
    for (let id = 0; id < this.#depths.length; id++) this.#depths[id] = leader.#depths[id];
  }

  saveContext(): SavedContext {
    const { indent, held } = this.context;
    return { indent, held, seeds: this.#seeds.map(withoutRecords) };
  }

  restart({ indent, held, seeds }: SavedContext = { indent: -1, held: undefined, seeds: [] }): void {
    this.forget();
    this.#depths.fill(0);
    this.#seeds = seeds.map(withoutRecords);
    this.context.indent = indent;
    this.context.held = held;
    this.length = this.archived = this.unanalysedDepth = 0;
    this.isPlain = true;
  }

  /** Drops the results and the failures so far. */
  forget(): void {
    this.#memo?.clear();
    this.#reach.fill(0);
    this.failure = new Failure();
    this.far = -1;
  }

  /** Whether left recursion is growing here, so that a match would depend on its seed. */
  hasSeedAt(index: number): boolean {
    return this.#seeds.at(-1)?.start === index;
  }

  /** Notes a failure for compiled code, which loses the place when it is given NO_MATCH. */
  failAt(index: number): number {
    if (index > this.far) this.far = index;
    return NO_MATCH;
  }

  /**
   * A call further on than any before it cannot be a repeat, so it is not remembered. Only backtracking pays
   * for memoisation, and still no procedure runs more than twice at one place in one context.
   */
  enter(procedure: number, index: number): number {
    let ticket = RUN;
    if (index >= this.#reach[procedure]) this.#reach[procedure] = index + 1;
    else ticket = this.#recall(procedure, index);
    return ticket > RUN ? ticket : this.#descend(procedure, index, ticket);
  }

  leave(procedure: number, ticket: number, start: number, recordsAt: number, end: number): number {
    this.#depths[procedure]--;
    if (ticket === RUN_AND_REMEMBER && start !== this.repairedAt)
      this.#remember(procedure, start, recordsAt, end);
    if (this.#trace) this.#report(end < 0 ? 'fail' : 'match', procedure, start, end);
    return end;
  }

  /** `enter` for a left-recursive procedure, whose body then runs for as long as `grow` says. */
  enterLeft(procedure: number, index: number): number {
    const cycle = this.#procedures[procedure]?.leftCycle;
    let dependsOnSeed = false;
    for (let at = this.#seeds.length - 1; at >= 0 && this.#seeds[at].start === index; at--) {
      const seed = this.#seeds[at];
      if (seed.procedure === procedure) {
        seed.wasUsed = true;
        this.restore(seed.from, seed.to, seed.end === index);
        return seed.end;
      }
      dependsOnSeed ||= this.#procedures[seed.procedure]?.leftCycle === cycle;
    }
    if (--this.fuel < 0) this.refuel(index);
    const ticket = dependsOnSeed ? this.#descend(procedure, index, RUN) : this.enter(procedure, index);
    if (ticket <= RUN) {
      this.#seeds.push({
        procedure,
        start: index,
        recordsAt: this.length,
        end: NO_MATCH,
        from: 0,
        to: 0,
        wasUsed: false,
      });
    }
    return ticket;
  }

  /** Takes the result of one run of a left-recursive body, and says whether another could be longer. */
  grow(end: number): boolean {
    const seed = this.#seeds[this.#seeds.length - 1];
    const isLonger = end > seed.end;
    if (isLonger) {
      seed.end = end;
      seed.from = this.archived;
      this.archiveFrom(seed.recordsAt);
      seed.to = this.archived;
    }
    this.length = seed.recordsAt;
    if (--this.fuel < 0) this.refuel(seed.start);
    return isLonger && seed.wasUsed;
  }

  leaveLeft(procedure: number, ticket: number): number {
    const { start, recordsAt, end, from, to } = this.#seeds.pop() as Seed;
    this.restore(from, to, end === start);
    return this.leave(procedure, ticket, start, recordsAt, end);
  }

  matchSet(set: CharSet, index: number): number {
    if (index >= this.textLength) return this.failAt(index);
    const unit = this.units[index];
    const codePoint = unit >> 10 === 0x36 ? (this.text.codePointAt(index) as number) : unit;
    for (let at = 0; at < set.length && set[at][0] <= codePoint; at++) {
      if (codePoint <= set[at][1]) return index + (codePoint > 0xffff ? 2 : 1);
    }
    return this.failAt(index);
  }

  matchPattern(sticky: RegExp, index: number): number {
    sticky.lastIndex = index;
    return sticky.test(this.text) ? Math.max(index, sticky.lastIndex) : this.failAt(index);
  }

  checkDepth(depth: number, index: number): void {
    if (depth > this.#maxDepth) throw nestingError(new SourceText(this.text).pointAt(index), this.#maxDepth);
  }

  #descend(procedure: number, index: number, ticket: number): number {
    // The level past the limit may be entered, since that is how the innermost construct finds it is innermost.
    this.checkDepth(this.#depths[procedure]++, index);
    if (this.#trace) this.#report('enter', procedure, index, index);
    return ticket;
  }

  #recall(procedure: number, index: number): number {
    if (--this.fuel < 0) this.refuel(index);
    if (this.#request.options.memoize === false) return RUN;
    this.#memo ??= new MemoTable(this.textLength);
    const entry = this.#memo.find(procedure, this.#contextKey(procedure), index);
    // With everything remembered, calls that are no rule, such as those for blank space, would swamp the counts.
    if (!this.#request.options.memoize || this.#procedures[procedure].rule !== undefined) {
      this[entry === 0 ? 'misses' : 'hits']++;
    }
    if (entry === 0) return RUN_AND_REMEMBER;
    const { entries } = this.#memo;
    this.restore(entries[entry + FROM], entries[entry + TO], entries[entry + RESULT] === index);
    return entries[entry + RESULT];
  }

  #remember(procedure: number, start: number, recordsAt: number, end: number): void {
    const from = this.archived;
    if (end >= 0) {
      this.archiveFrom(recordsAt);
      this.restore(from, this.archived, end === start);
    }
    this.#memo?.add(procedure, this.#contextKey(procedure), start, end, from, this.archived);
  }

  #contextKey(procedure: number): number {
    const { reads } = this.#procedures[procedure];
    return reads ? this.context.keyFor(reads) : 0;
  }

  #report(type: 'enter' | 'match' | 'fail', procedure: number, startIndex: number, end: number): void {
    const rule = this.#procedures[procedure]?.rule;
    if (rule === undefined) return;
    const depth = type === 'enter' ? this.#traceDepth++ : --this.#traceDepth;
    this.#trace?.({ type, rule, depth, startIndex, endIndex: Math.max(startIndex, end) });
  }
}

function withoutRecords(seed: Seed): Seed {
  return { ...seed, from: 0, to: 0 };
}
