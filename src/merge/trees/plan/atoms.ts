import { BASE, mapThree, OURS, THEIRS, type Three, winner } from '../../sides';
import { Lines } from '../../text/lines';
import { mergeLines } from '../../text/merge-lines';
import type { Dispute, Region } from '../../text/regions';
import type { SourceTree } from '../model/source-tree';

/** Merges a string, a comment or another node that is not split, line by line. */
export function mergeAtom(trees: Three<SourceTree>, nodes: Three<number>): Region[] {
  const texts = mapThree(trees, (tree, version) => {
    const text = tree.textOf(nodes[version]);
    return tree.isLiteral(nodes[version])
      ? text
      : text.replaceAll(`\n${tree.indentAt(nodes[version])}`, '\n');
  });
  return mergeLines(texts).map((region) =>
    typeof region === 'string' ? region : (settle(region) ?? region),
  );
}

/** Edits to neighbouring lines conflict in git. Here they merge, if no line is changed by both. */
function settle({ base, ours, theirs }: Dispute): string | undefined {
  const lines = mapThree([base, ours, theirs], (text) => new Lines(text));
  const { count } = lines[BASE];
  if (lines.every((each) => each.count === count)) {
    const rows = Array.from({ length: count }, (_, at) => mapThree(lines, (each) => each.at(at)));
    return rows.every(winner) ? rows.map((row) => row[winner(row) ?? OURS]).join('') : undefined;
  }
  return (
    joinHalves(lines[BASE], lines[OURS], lines[THEIRS]) ?? joinHalves(lines[BASE], lines[THEIRS], lines[OURS])
  );
}

/** For one side that changed only the upper lines, and another that changed only the lower ones. */
function joinHalves(base: Lines, upper: Lines, lower: Lines): string | undefined {
  let kept = 0;
  while (kept < Math.min(base.count, lower.count) && base.at(kept) === lower.at(kept)) kept++;
  const cut = upper.count - (base.count - kept);
  // An insertion has a clear place beside lines that were reworded, but not beside other new lines.
  const isAtEdge = kept === 0 || kept === base.count;
  const isReworded = (kept === 0 ? lower : upper).count === base.count;
  if (cut < 0 || (isAtEdge && !isReworded) || (cut > kept && lower.count > base.count)) return undefined;
  if (upper.join(cut, upper.count) !== base.join(kept, base.count)) return undefined;
  return upper.join(0, cut) + lower.join(kept, lower.count);
}
