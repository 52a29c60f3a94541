import { BASE, SIDES, type Side } from '../../sides';
import { Matcher } from '../match/match-trees';
import { countClaims } from '../model/claims';
import { NONE } from '../model/nodes';
import type { SourceTree } from '../model/source-tree';
import type { Versions } from '../plan/versions';

export interface MemberFaults {
  /** A name that the result defines twice in one list, and neither side does. */
  readonly duplicate?: string;
  /** A member that came out otherwise than the one side that touched it has it, so that an edit may have gone astray. */
  readonly stray?: number;
}

/** Looks at the lists of a merged file to which both sides contributed. */
export function checkMembers(versions: Versions, result: SourceTree): MemberFaults {
  const { trees } = versions;
  const matcher = new Matcher(trees[BASE], result, versions.checkTime);
  const { backward } = matcher.matching;
  let stray: number | undefined;
  for (const open = [0]; open.length > 0; ) {
    const node = open.pop() as number;
    const nodes = versions.follow(backward[node]);
    const codeOf = (side: Side): number | undefined =>
      nodes[side] === NONE ? undefined : trees[side].code(nodes[side]);
    const isUntouched = (side: Side): boolean => codeOf(side) === trees[BASE].code(nodes[BASE]);
    const isTaken = (side: Side): boolean => codeOf(side) === result.code(node);
    const isPlain = SIDES.some(isTaken) && SIDES.every((side) => isTaken(side) || isUntouched(side));
    if (isPlain || result.isAtom(node)) continue;
    if (result.name(node) && SIDES.some(isUntouched)) stray ??= node;

    const sides = SIDES.filter((side) => nodes[side] !== NONE);
    let counts: ReturnType<typeof countClaims>[] | undefined;
    for (const [key, { text, count }] of sides.length === 2 ? countClaims(result, result.items(node)) : []) {
      if (count === 1) continue;
      // If a side itself has the name twice, it is one that may repeat.
      counts ??= sides.map((side) => countClaims(trees[side], trees[side].items(nodes[side])));
      if (counts.every((each) => (each.get(key)?.count ?? 0) <= 1)) return { duplicate: text, stray };
    }
    matcher.open(nodes[BASE]);
    versions.open(nodes[BASE]);
    let written: Set<number> | undefined;
    for (const { node: child } of result.items(node)) {
      if (backward[child] !== NONE) {
        open.push(child);
        if (sides.length === 2 && isBack(versions, backward[child])) stray ??= child;
      } else if (result.name(child)) {
        written ??= new Set(
          sides.flatMap((side) => trees[side].children(nodes[side]).map((each) => trees[side].code(each))),
        );
        if (!written.has(result.code(child))) stray ??= child;
      }
    }
  }
  return { stray };
}

/** Whether a side removed a node of the base that the result has, since lines took the other's move for an addition. */
function isBack(versions: Versions, node: number): boolean {
  const base = versions.trees[BASE];
  if (!base.isNamed(node) || base.isToken(node)) return false;
  return SIDES.some((side) => {
    const { after, forward, backward } = versions.matchings[side];
    if (forward[node] !== NONE) return false;
    // Code without a name may only have been rewritten past recognition.
    const mayBeIt = (each: number): boolean =>
      backward[each] === NONE && after.type(each) === base.type(node);
    return base.name(node) !== undefined || !after.children(forward[base.parent(node)]).some(mayBeIt);
  });
}
