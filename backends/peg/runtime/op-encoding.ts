import type { Op, ProcedureInfo, Routine } from '../program/program';

/** An op as stored in a compiled grammar: the index of its kind in `LAYOUTS`, then its members in that order. */
export type EncodedOp = readonly [kind: number, ...members: unknown[]];

/** Part of the stored format: add to the end only. */
const LAYOUTS: readonly (readonly [Op['kind'], ...string[]])[] = [
  ['literal', 'text'],
  ['set', 'set'],
  ['sequence', 'items'],
  ['choice', 'items'],
  ['repeat', 'min', 'max', 'body', 'turn'],
  ['lookahead', 'negative', 'body'],
  ['call', 'id'],
  ['node', 'tag', 'body'],
  ['expect', 'isMessage', 'text', 'body'],
  ['pattern', 'source', 'flags'],
  ['end'],
  ['spaced', 'skip', 'body'],
  ['recover', 'body', 'skip', 'message'],
  ['missing', 'tag', 'body'],
  ['recovering'],
  ['except', 'body', 'excluded', 'isLonger'],
  ['indent', 'relation'],
  ['withIndent', 'body'],
  ['sameText'],
  ['withText', 'body'],
  ['holdText', 'body'],
  ['automaton', 'automaton'],
];
/** Format 1 has the layouts before this one. */
const FIRST_OF_FORMAT_2 = 16;

/** The oldest format that has this kind of op. */
export function formatOf(op: Op): number {
  if ((op.kind === 'except' && op.isLonger) || (op.kind === 'recover' && op.message !== undefined)) return 2;
  return LAYOUTS.findIndex(([name]) => name === op.kind) < FIRST_OF_FORMAT_2 ? 1 : 2;
}

function convertMember<From, To>(name: string, value: unknown, convert: (op: From) => To): unknown {
  if (name === 'items') return (value as From[]).map(convert);
  if (['body', 'skip', 'excluded'].includes(name)) return convert(value as From);
  // JSON writes an unbounded `max` as null.
  return name === 'max' ? (value ?? Infinity) : value;
}

export function encodeOp(op: Op): EncodedOp {
  const kind = LAYOUTS.findIndex(([name]) => name === op.kind);
  const [, ...names] = LAYOUTS[kind];
  const members = names.map((name) => convertMember(name, op[name as keyof Op], encodeOp));
  // Only the last member can be optional.
  return [kind, ...members.filter((member) => member !== undefined)];
}

export function decodeRoutines(json: string): Routine[] {
  const stored: (ProcedureInfo & { body: EncodedOp })[] = JSON.parse(json);
  return stored.map((routine) => ({ ...routine, body: decodeOp(routine.body) }));
}

function decodeOp([index, ...members]: EncodedOp): Op {
  const [kind, ...names] = LAYOUTS[index];
  const entries = names.map((name, at) => [name, convertMember(name, members[at], decodeOp)]);
  return Object.fromEntries([['kind', kind], ...entries]);
}
