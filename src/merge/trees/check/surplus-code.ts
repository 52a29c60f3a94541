import { BASE, type Three } from '../../sides';
import type { Syntax } from '../model/syntax';

/**
 * A statement that the result has more often than the sides want it. When one side moves or wraps it and the other
 * moves or removes it, both delete its old line, and so lines keep every new one.
 */
export function findSurplusCode(trees: Three<Syntax>, result: Syntax): number | undefined {
  const base = trees[BASE];
  const statements = new Set<number>();
  for (let node = 1; node < base.count; node++) {
    if (!base.isToken(node) && base.startsLine(node)) statements.add(base.code(node));
  }
  const [old, ours, theirs] = trees.map((tree) => countCode(tree, statements));
  const allowed = new Map<number, number>();
  for (const [code, count] of old) {
    const counts = [ours.get(code) ?? 0, theirs.get(code) ?? 0];
    if (count === 1 && Math.max(...counts) === 1) allowed.set(code, Math.min(...counts));
  }
  for (let node = 1; node < result.count; node++) {
    const left = result.isToken(node) ? undefined : allowed.get(result.code(node));
    if (left === 0) return node;
    if (left !== undefined) allowed.set(result.code(node), left - 1);
  }
  return undefined;
}

function countCode(tree: Syntax, wanted: ReadonlySet<number>): Map<number, number> {
  const counts = new Map<number, number>();
  for (let node = 1; node < tree.count; node++) {
    const code = tree.code(node);
    if (!tree.isToken(node) && wanted.has(code)) counts.set(code, (counts.get(code) ?? 0) + 1);
  }
  return counts;
}
