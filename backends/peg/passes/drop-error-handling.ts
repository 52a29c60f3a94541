import { FAIL, isFail, type Procedure, repeatOf, rewriteAll } from '../program/program';

/** Leaves only what valid text needs. */
export function dropErrorHandling(procedures: readonly Procedure[]): Procedure[] {
  return rewriteAll(procedures, (op) => {
    if (op.kind === 'recovering' || (op.kind === 'sequence' && op.items.some(isFail))) return FAIL;
    if (op.kind === 'repeat') return repeatOf(op.body, op.min, op.max);
    return op.kind === 'expect' || op.kind === 'recover' || op.kind === 'missing' ? op.body : op;
  });
}
