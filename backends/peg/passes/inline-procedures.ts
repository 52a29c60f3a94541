import { postOrder } from '../program/graph';
import { callsIn, type Op, opsIn, type Procedure, rewrite, rewriteAll } from '../program/program';
import { simplify } from './simplify';

/** Sizes are in ops. */
export interface InliningPolicy {
  /** The largest procedure that is copied into each of several callers. */
  readonly largestCopied: number;
  /** The largest that is moved into its only caller. */
  readonly largestMoved: number;
  /** Whether each call of a rule stays as written, as traces and memo counts need. */
  readonly keepsRules: boolean;
  /** More roots, which are seldom run and must not change what the others inline. */
  readonly guests?: readonly number[];
}

/** Inlines from the leaves up. A call back to a procedure that is not finished yet stays, so every cycle keeps one. */
export function inlineProcedures(
  all: readonly Procedure[],
  roots: readonly number[],
  policy: InliningPolicy,
): Procedure[] {
  const simplified = (op: Op): Op => simplify(op, !policy.keepsRules);
  const procedures = rewriteAll(all, simplified);
  const callsOf = (id: number): number[] => callsIn(procedures[id].body);
  const seen = new Set<number>();
  const order = postOrder(roots, callsOf, seen);
  const uses = new Map<number, number>();
  for (const id of order.flatMap(callsOf)) uses.set(id, (uses.get(id) ?? 0) + 1);
  const inlined = new Map<number, Op>();
  const stillCalled = new Set<number>();
  for (const id of [...order, ...postOrder(policy.guests ?? [], callsOf, seen)]) {
    const procedure = procedures[id];
    const body = rewrite(procedure.body, (op) =>
      op.kind === 'call' ? (inlined.get(op.id) ?? op) : simplified(op),
    );
    procedures[id] = { ...procedure, body };
    for (const callee of callsIn(body)) stillCalled.add(callee);
    const isPinned =
      procedure.isRare ||
      procedure.leftCycle !== undefined ||
      (policy.keepsRules && procedure.rule !== undefined);
    const largest = uses.get(id) === 1 ? policy.largestMoved : policy.largestCopied;
    if (!isPinned && !stillCalled.has(id) && opsIn(body).length <= largest) inlined.set(id, body);
  }
  return procedures;
}
