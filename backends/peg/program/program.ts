import type { Automaton } from '../model/automaton';
import type { CharSet } from '../model/char-set';
import type { IndentRelation } from '../model/expression';
import type { Output } from '../runtime/output';

/** A grammar with its conventions spelled out: where extras are skipped, and which tag each node gets. */
export type Op =
  | { readonly kind: 'literal'; readonly text: string }
  | { readonly kind: 'set'; readonly set: CharSet }
  | { readonly kind: 'pattern'; readonly source: string; readonly flags: string }
  | { readonly kind: 'automaton'; readonly automaton: Automaton }
  | { readonly kind: 'end' }
  | { readonly kind: 'sequence'; readonly items: readonly Op[] }
  | { readonly kind: 'choice'; readonly items: readonly Op[] }
  /** An *item loop* repeats named rules. Its `turn` is a procedure with the same body. */
  | {
      readonly kind: 'repeat';
      readonly body: Op;
      readonly min: number;
      readonly max: number;
      readonly turn?: number;
    }
  | { readonly kind: 'lookahead'; readonly body: Op; readonly negative: boolean }
  | { readonly kind: 'except'; readonly body: Op; readonly excluded: Op; readonly isLonger?: boolean }
  | { readonly kind: 'call'; readonly id: number }
  | { readonly kind: 'node'; readonly body: Op; readonly tag: number }
  /** Skips extras and matches the body; if the body is empty, its nodes move back before the extras. */
  | { readonly kind: 'spaced'; readonly skip: Op; readonly body: Op }
  | {
      readonly kind: 'expect';
      readonly body: Op;
      readonly text: string;
      readonly isMessage: boolean;
    }
  | { readonly kind: 'recover'; readonly body: Op; readonly skip: Op; readonly message?: string }
  | { readonly kind: 'missing'; readonly body: Op; readonly tag: number }
  | { readonly kind: 'recovering' }
  | { readonly kind: 'indent'; readonly relation: IndentRelation }
  | { readonly kind: 'withIndent'; readonly body: Op }
  | { readonly kind: 'sameText' }
  /** Its body starts with a `holdText`. At its end, the text that was held before is held again. */
  | { readonly kind: 'withText'; readonly body: Op }
  | { readonly kind: 'holdText'; readonly body: Op }
  /** A loop over blank lines that keeps its latest result. Loops that are alike share a slot. */
  | { readonly kind: 'blankRun'; readonly body: Op; readonly slot: number }
  /** Left recursion as a loop. Each `wrap` in the body makes a node of all that the fold has matched so far. */
  | { readonly kind: 'fold'; readonly body: Op }
  | { readonly kind: 'wrap'; readonly tag: number }
  /** Calls a procedure that `flatMap` has added during the parse. */
  | { readonly kind: 'lateCall'; readonly resolve: () => Op }
  /** Goes on with an op made from the value of `probe`. `body`, if present, matches the same text for its nodes. */
  | {
      readonly kind: 'dynamic';
      readonly probe: Op;
      readonly body?: Op;
      readonly next: (output: Output & { readonly text: string }, recordsAt: number) => Op;
    };

export type OpOf<Kind extends Op['kind']> = Extract<Op, { kind: Kind }>;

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

export interface Procedure extends Routine {
  /** The rule it is part of, for messages about the grammar. */
  readonly owner: string;
  /** Called from many places and seldom run, as comments are, so not worth inlining. */
  readonly isRare?: boolean;
}

export interface Program {
  readonly procedures: readonly Procedure[];
  readonly entries: readonly Entry[];
}

/** The owner of the procedures that skip extras. */
export const EXTRAS = 'extras';
export const EMPTY: Op = { kind: 'sequence', items: [] };
export const FAIL: Op = { kind: 'choice', items: [] };

export function isEmpty(op: Op): boolean {
  return op.kind === 'sequence' && op.items.length === 0;
}

export function isFail(op: Op): boolean {
  return op.kind === 'choice' && op.items.length === 0;
}

export function handlesErrors({ kind }: Op): boolean {
  return kind === 'recover' || kind === 'missing' || kind === 'recovering';
}

export function sequenceOf(ops: readonly Op[]): Op {
  const items = ops.flatMap((op) => (op.kind === 'sequence' ? op.items : [op]));
  return items.length === 1 ? items[0] : { kind: 'sequence', items };
}

export function choiceOf(ops: readonly Op[]): Op {
  const items = ops.flatMap((op) => (op.kind === 'choice' ? op.items : [op]));
  return items.length === 1 ? items[0] : { kind: 'choice', items };
}

export function repeatOf(body: Op, min = 0, max = Infinity): Op {
  return { kind: 'repeat', body, min, max };
}

export function childrenOf(op: Op): readonly Op[] {
  switch (op.kind) {
    case 'sequence':
    case 'choice':
      return op.items;
    case 'spaced':
      return [op.skip, op.body];
    case 'recover':
      return [op.body, op.skip];
    case 'except':
      return [op.body, op.excluded];
    case 'dynamic':
      return op.body ? [op.probe, op.body] : [op.probe];
    default:
      return 'body' in op && op.body ? [op.body] : [];
  }
}

/** Rebuilds an op from the inside out. */
export function rewrite(op: Op, replace: (op: Op, original: Op) => Op): Op {
  const inner = (child: Op): Op => rewrite(child, replace);
  const change = (rebuilt: Op): Op => replace(rebuilt, op);
  switch (op.kind) {
    case 'sequence':
      return change(sequenceOf(op.items.map(inner)));
    case 'choice':
      return change(choiceOf(op.items.map(inner)));
    case 'spaced':
    case 'recover':
      return change({ ...op, body: inner(op.body), skip: inner(op.skip) });
    case 'except':
      return change({ ...op, body: inner(op.body), excluded: inner(op.excluded) });
    default:
      return change('body' in op && op.body ? { ...op, body: inner(op.body) } : op);
  }
}

export function rewriteAll(procedures: readonly Procedure[], change: (op: Op) => Op): Procedure[] {
  return procedures.map((procedure) => ({ ...procedure, body: rewrite(procedure.body, change) }));
}

/** The op and everything inside it, calls not followed. */
export function opsIn(op: Op): Op[] {
  const ops = [op];
  for (const next of ops) for (const child of childrenOf(next)) ops.push(child);
  return ops;
}

export function callsIn(op: Op): number[] {
  return opsIn(op).flatMap((inner) => (inner.kind === 'call' ? [inner.id] : []));
}

/** For analyses that follow calls. */
export function successorsIn(procedures: readonly Procedure[]): (op: Op) => readonly Op[] {
  return (op) => (op.kind === 'call' ? [procedures[op.id].body] : childrenOf(op));
}
