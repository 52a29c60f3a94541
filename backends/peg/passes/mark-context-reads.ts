import { leastFixpoint } from '../program/graph';
import { type Op, type Procedure, successorsIn } from '../program/program';
import { READS_INDENT, READS_TEXT } from '../runtime/parse-context';

/** Notes which parts of its caller's context each procedure depends on. Its results are remembered under those alone. */
export function markContextReads(procedures: Procedure[]): void {
  const successors = successorsIn(procedures);
  const readsOf = leastFixpoint<Op, number>(successors, 0, (op, reads) => {
    const readsOfAll = (ops: readonly Op[]): number => ops.reduce((bits, part) => bits | reads(part), 0);
    if (op.kind === 'indent') return READS_INDENT;
    if (op.kind === 'sameText') return READS_TEXT;
    if (op.kind === 'dynamic') return READS_INDENT | READS_TEXT;
    if (op.kind === 'withIndent') return reads(op.body) & ~READS_INDENT;
    if (op.kind === 'sequence' && op.items[0]?.kind === 'holdText')
      return reads(op.items[0]) | (readsOfAll(op.items) & ~READS_TEXT);
    return readsOfAll(successors(op));
  });
  procedures.forEach((procedure, id) => {
    const reads = readsOf(procedure.body);
    if (reads !== 0) procedures[id] = { ...procedure, reads };
  });
}
