import { type CharSet, charactersOf, includes, isSubset, union } from '../model/char-set';
import { type Op, opsIn, type Procedure, rewriteAll } from '../program/program';
import { isScan } from '../runtime/scan-memo';

const BLANKS = charactersOf(' \t\r\n');
const LINE_FEED = 0x0a;

/**
 * Every indented block that ends at a line looks past the blank lines before it, to see the indentation. So in a
 * grammar with such blocks, a loop over blank lines keeps its latest result, and they are read once.
 */
export function cacheBlankRuns(procedures: readonly Procedure[]): readonly Procedure[] {
  if (!procedures.some(({ body }) => opsIn(body).some(({ kind }) => kind === 'indent'))) return procedures;
  const slots = new Map<string, number>();
  return rewriteAll(procedures, (op) => {
    if (!isBlankRun(op)) return op;
    const key = JSON.stringify(op);
    if (!slots.has(key)) slots.set(key, slots.size);
    return { kind: 'blankRun', body: op, slot: slots.get(key) as number };
  });
}

function isBlankRun(op: Op): boolean {
  if (!isScan(op)) return false;
  const parts = opsIn(op);
  const read = union(...parts.map(charactersIn));
  const isBlank = isSubset(read, BLANKS) && parts.every(({ kind }) => kind !== 'pattern');
  return isBlank && includes(read, LINE_FEED);
}

function charactersIn(op: Op): CharSet {
  if (op.kind === 'set') return op.set;
  return op.kind === 'literal' ? charactersOf(op.text) : [];
}
