import { BASE, type Three } from '../../sides';
import type { Syntax } from '../model/syntax';

/**
 * A statement that one side removed, and that the result still has. Lines bring it back when the other side moved
 * or wrapped it, since both then delete its old line.
 */
export function findReturnedCode(trees: Three<Syntax>, result: Syntax): number | undefined {
  const base = trees[BASE];
  const statements = new Set<number>();
  for (let node = 1; node < base.count; node++) {
    if (!base.isToken(node) && base.startsLine(node)) statements.add(base.code(node));
  }
  const [old, ours, theirs] = trees.map((tree) => countCode(tree, statements));
  const removed = new Set<number>();
  for (const [code, count] of old) {
    if (count === 1 && (ours.get(code) ?? 0) + (theirs.get(code) ?? 0) === 1) removed.add(code);
  }
  for (let node = 1; node < result.count && removed.size > 0; node++) {
    if (!result.isToken(node) && removed.has(result.code(node))) return node;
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
