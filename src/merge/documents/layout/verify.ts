import type { Node } from '../../../tree/node';
import { BASE, mapThree, type Side, type Three } from '../../sides';
import type { Source } from '../model/source';

/** Whether a merged file has the new comments and annotations of some sides, has no comment twice, and suits its format. */
export function keepsLayout(result: Source, sources: Three<Source>, sides: readonly Side[]): boolean {
  const rootOf = ({ document }: Source): Node => document.tree.rootNode;
  if (result.traits.accepts?.(rootOf(result), mapThree(sources, rootOf)) === false) return false;
  const annotationsOf = (source: Source): readonly string[] =>
    source.traits.annotationsIn?.(rootOf(source)) ?? [];
  const added = sides.flatMap((side) => annotationsOf(sources[side]));
  const known = new Set(added.length > 0 ? [result, sources[BASE]].flatMap(annotationsOf) : []);
  if (!added.every((text) => known.has(text))) return false;
  const isKept = (line: string): boolean =>
    result.comments.lines.has(line) || sources[BASE].comments.lines.has(line);
  if (!sides.every((side) => [...sources[side].newComments.lines.keys()].every(isKept))) return false;
  const isDoubled = ([line, count]: [string, number]): boolean =>
    count > 1 && /\p{L}/u.test(line) && sources.every(({ comments }) => comments.lines.get(line) === 1);
  return sides.length < 2 || ![...result.comments.lines].some(isDoubled);
}
