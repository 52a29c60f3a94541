import type { NodeTypes } from '../../../src/tree/node-types';
import { EXTRA, KIND_MASK } from '../../../src/tree/records';
import { leastFixpoint, postOrder } from '../program/graph';
import {
  type Entry,
  handlesErrors,
  type Op,
  opsIn,
  type Procedure,
  rewrite,
  successorsIn,
} from '../program/program';

/**
 * Finds the repetitions of named rules, and gives the body of each a procedure of its own. In a text with mistakes,
 * compiled code runs their good turns, and a grammar that declares no recovery goes on at their next turn.
 */
export function markItemLoops(procedures: Procedure[], entries: readonly Entry[], types: NodeTypes): void {
  const successors = successorsIn(procedures);
  const inValidText = (op: Op): readonly Op[] => {
    if (op.kind === 'sequence' && op.items.some(({ kind }) => kind === 'recovering')) return [];
    if (op.kind === 'dynamic') return op.body ? [op.body] : [];
    return op.kind === 'recover' ? [op.body] : successors(op);
  };
  const holds = (test: (op: Op) => boolean): ((op: Op) => boolean) =>
    leastFixpoint<Op, boolean>(inValidText, false, (op, found) => test(op) || inValidText(op).some(found));
  const makesItem = holds((op) =>
    op.kind === 'dynamic'
      ? op.body !== undefined
      : op.kind === 'node' && !(op.tag & EXTRA) && types.kinds[op.tag & KIND_MASK].named,
  );
  const reports = holds(({ kind }) => kind === 'expect');

  // The rules that say what to skip are entries too, but what they read is no valid text.
  const declaresRecovery = procedures.some(({ body }) => opsIn(body).some(handlesErrors));
  const roots = (declaresRecovery ? entries.slice(0, 1) : entries).map(
    ({ procedure }) => procedures[procedure].body,
  );
  const loops = new Set(
    postOrder(roots, inValidText).filter(
      (op) => op.kind === 'repeat' && op.min <= 1 && op.max === Infinity && reports(op) && makesItem(op),
    ),
  );
  for (const [id, procedure] of [...procedures.entries()]) {
    if (!opsIn(procedure.body).some((op) => loops.has(op))) continue;
    const body = rewrite(procedure.body, (op, original) =>
      op.kind === 'repeat' && loops.has(original)
        ? { ...op, turn: procedures.push({ owner: procedure.owner, body: op.body }) - 1 }
        : op,
    );
    procedures[id] = { ...procedure, body };
  }
}
