import { NEVER } from '../model/automaton';
import type { Op, Routine } from '../program/program';

/** What an op does when the next character is ASCII, and none that it could begin with. */
export interface Shortcut {
  /** By character code: 1 where the op must really be run. */
  readonly mayBegin: Uint8Array;
  /** Otherwise it matches nothing, and makes no node. */
  readonly fails: boolean;
  /** What it notes as expected on the way. */
  readonly expected: readonly string[];
}

const ASCII = 128;
/** Calls are followed by recursion, so only this far. */
const DEEPEST_CALL = 8;

/** Most ops that the interpreter tries end at their first character. This works out how, once for each op. */
export function findShortcuts(
  routines: readonly Routine[],
  optionalShortcut?: (op: Op) => Shortcut | undefined,
): (op: Op) => Shortcut | undefined {
  const known = new Map<Op, Shortcut | undefined>();
  const find = (op: Op, depth: number): Shortcut | undefined => {
    if (!known.has(op)) known.set(op, derive(op, depth));
    return known.get(op);
  };
  return (op) => find(op, 0);

  function derive(op: Op, depth: number): Shortcut | undefined {
    const mayBegin = new Uint8Array(ASCII);
    // The zero after the text is no character, so it never takes a shortcut.
    mayBegin[0] = 1;
    if (op.kind === 'literal') mayBegin[op.text.charCodeAt(0)] = 1;
    if (op.kind === 'set') for (const [low, high] of op.set) mayBegin.fill(1, low, high + 1);
    if (op.kind === 'literal' || op.kind === 'set' || op.kind === 'end')
      return { mayBegin, fails: true, expected: [] };
    if (op.kind === 'call') {
      const { body, leftCycle } = routines[op.id];
      return leftCycle === undefined && depth < DEEPEST_CALL ? find(body, depth + 1) : undefined;
    }
    if (op.kind === 'sequence' || op.kind === 'choice') {
      // A sequence ends at its first failure, and a choice at its first match.
      const endsIfFails = op.kind === 'sequence';
      const expected: string[] = [];
      for (const item of op.items) {
        const part = find(item, depth);
        if (!part) return undefined;
        for (let code = 0; code < ASCII; code++) mayBegin[code] |= part.mayBegin[code];
        expected.push(...new Set(part.expected));
        if (part.fails === endsIfFails) return { mayBegin, fails: endsIfFails, expected };
      }
      return { mayBegin, fails: !endsIfFails, expected };
    }
    const body = 'body' in op && op.body && find(op.body, depth);
    if (!body) return optionalShortcut?.(op);
    if (op.kind === 'lookahead') return { ...body, fails: body.fails !== op.negative };
    if (!body.fails) return undefined;
    if (op.kind === 'node') return body;
    if (op.kind === 'repeat' && op.max > 0) return { ...body, fails: op.min > 0 };
    return op.kind === 'expect' && !op.isMessage ? { ...body, expected: [op.text] } : undefined;
  }
}

/** The shortcut of an automaton, which not every grammar has. */
export function optionalShortcut(op: Op): Shortcut | undefined {
  if (op.kind !== 'automaton') return undefined;
  const [[condition, , ...moves]] = op.automaton;
  const mayBegin = new Uint8Array(ASCII).fill(1, 0, 1);
  for (let at = 0; at < moves.length; at += 2)
    if (moves[at + 1] >= 0) mayBegin.fill(1, moves[at], moves[at + 2]);
  return condition === NEVER ? { mayBegin, fails: true, expected: [] } : undefined;
}
