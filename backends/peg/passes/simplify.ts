import { type CharSet, charactersOf, overlaps, subtract, union } from '../model/char-set';
import { choiceOf, EMPTY, FAIL, isEmpty, isFail, type Op, repeatOf, sequenceOf } from '../program/program';

/** One local rewrite to a cheaper op with the same matches, nodes and messages. Apply it from the inside out. */
export function simplify(op: Op, sharesStarts: boolean): Op {
  switch (op.kind) {
    case 'sequence':
      return simplifySequence(op.items);
    case 'choice':
      return simplifyChoice(op.items, sharesStarts);
    case 'repeat':
      return simplifyRepeat(op);
    case 'lookahead':
      if (isFail(op.body)) return op.negative ? EMPTY : FAIL;
      return op;
    case 'node':
      return isFail(op.body) ? FAIL : op;
    default:
      return op;
  }
}

/** The characters that an op matches, if it matches exactly one. */
export function asSet(op: Op): CharSet | undefined {
  if (op.kind === 'set') return op.set;
  // A lone surrogate as a literal also matches half of a pair, which a set does not.
  return op.kind === 'literal' && /^[^\p{Cs}]$/u.test(op.text) ? charactersOf(op.text) : undefined;
}

function simplifySequence(ops: readonly Op[]): Op {
  if (ops.length > 0 && isFail(ops[0])) return FAIL;
  const items: Op[] = [];
  for (const op of ops) {
    let item = op;
    for (let last = items.at(-1); last?.kind === 'lookahead' && last.negative; last = items.at(-1)) {
      const [excluded, set] = [asSet(last.body), asSet(item)];
      if (!excluded || !set) break;
      item = { kind: 'set', set: subtract(set, excluded) };
      items.pop();
    }
    items.push(item);
  }
  return sequenceOf(items);
}

function simplifyChoice(ops: readonly Op[], sharesStarts: boolean): Op {
  const items: Op[] = [];
  for (const op of ops) {
    const last = items.at(-1);
    if (last && isEmpty(last)) break;
    const merged = last && (mergeClasses(last, op) ?? (sharesStarts ? shareStart(last, op) : undefined));
    if (merged) items[items.length - 1] = merged;
    else items.push(op);
  }
  return choiceOf(items);
}

function mergeClasses(a: Op, b: Op): Op | undefined {
  const [setA, setB] = [asSet(a), asSet(b)];
  return setA && setB && { kind: 'set', set: union(setA, setB) };
}

/** Matches the common start of two alternatives once. */
function shareStart(a: Op, b: Op): Op | undefined {
  const [itemsA, itemsB] = [a, b].map((op) => (op.kind === 'sequence' ? op.items : [op]));
  let shared = 0;
  while (shared < Math.min(itemsA.length, itemsB.length) && isSame(itemsA[shared], itemsB[shared])) shared++;
  if (shared === 0) return undefined;
  const rests = choiceOf([sequenceOf(itemsA.slice(shared)), sequenceOf(itemsB.slice(shared))]);
  return sequenceOf([...itemsA.slice(0, shared), simplify(rests, true)]);
}

function isSame(a: Op, b: Op): boolean {
  return a === b || (a.kind === b.kind && JSON.stringify(a) === JSON.stringify(b));
}

function simplifyRepeat(op: Extract<Op, { kind: 'repeat' }>): Op {
  const { body, min, max } = op;
  if (max === 0) return EMPTY;
  if (isFail(body)) return min === 0 ? EMPTY : FAIL;
  if (min === 1 && max === 1) return body;
  if (min > 0 || max !== Infinity || op.turn !== undefined) return op;
  // (class | rest)* becomes class* (rest class*)*, so that runs of the class get a loop of their own.
  const alternatives = body.kind === 'choice' ? body.items : [body];
  const at = alternatives.findIndex((item) => asRun(item));
  if (at < 0) return op;
  const set = asRun(alternatives[at]) as CharSet;
  if (!alternatives.slice(0, at).every((earlier) => startsOutside(earlier, set))) return op;
  const run = repeatOf({ kind: 'set', set });
  const others = alternatives.filter((_, index) => index !== at);
  return others.length === 0 ? run : sequenceOf([run, repeatOf(sequenceOf([choiceOf(others), run]))]);
}

function asRun(op: Op): CharSet | undefined {
  return op.kind === 'repeat' && op.min === 1 && op.max === Infinity ? asSet(op.body) : asSet(op);
}

function startsOutside(op: Op, set: CharSet): boolean {
  if (op.kind === 'node') return startsOutside(op.body, set);
  if (op.kind === 'sequence') return op.items.length > 0 && startsOutside(op.items[0], set);
  const start = op.kind === 'literal' ? asSet({ kind: 'literal', text: [...op.text][0] }) : asSet(op);
  return start !== undefined && !overlaps(start, set);
}
