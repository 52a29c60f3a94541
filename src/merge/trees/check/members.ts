import { BASE, SIDES, type Side } from '../../sides';
import { Matcher } from '../match/match-trees';
import { NONE } from '../model/nodes';
import { Role } from '../model/profile';
import type { SourceTree } from '../model/source-tree';
import type { Versions } from '../plan/versions';

export interface MemberFaults {
  /** A name that the result defines more often in one list than either side does. */
  readonly duplicate?: string;
  /** Whether a member that only one side touched came out otherwise, so that an edit may have landed in the wrong one. */
  readonly hasStrayEdit: boolean;
}

/** Looks at the lists of a merged file to which both sides contributed. */
export function checkMembers(versions: Versions, result: SourceTree): MemberFaults {
  const { trees } = versions;
  const matcher = new Matcher(trees[BASE], result, versions.checkTime);
  const { backward } = matcher.matching;
  let hasStrayEdit = false;
  for (const open = [0]; open.length > 0; ) {
    const node = open.pop() as number;
    const nodes = versions.follow(backward[node]);
    const codeOf = (side: Side): number | undefined =>
      nodes[side] === NONE ? undefined : trees[side].code(nodes[side]);
    const isUntouched = (side: Side): boolean => codeOf(side) === trees[BASE].code(nodes[BASE]);
    if (SIDES.some((side) => codeOf(side) === result.code(node)) || result.isAtom(node)) continue;
    if (result.name(node) && SIDES.some(isUntouched)) hasStrayEdit = true;

    const sides = SIDES.filter((side) => nodes[side] !== NONE);
    const counts = sides.map((side) => countNames(trees[side], nodes[side]));
    for (const [key, { name, count }] of sides.length === 2 ? countNames(result, node) : []) {
      if (count > 1 && counts.every((each) => count > (each.get(key)?.count ?? 0)))
        return { duplicate: name, hasStrayEdit };
    }
    matcher.open(nodes[BASE]);
    versions.open(nodes[BASE]);
    let written: Set<number> | undefined;
    for (const { node: child } of result.items(node)) {
      if (backward[child] !== NONE) open.push(child);
      else if (result.name(child)) {
        written ??= new Set(
          sides.flatMap((side) => trees[side].children(nodes[side]).map((each) => trees[side].code(each))),
        );
        if (!written.has(result.code(child))) hasStrayEdit = true;
      }
    }
  }
  return { hasStrayEdit };
}

function countNames(tree: SourceTree, parent: number): Map<string, { name: string; count: number }> {
  const counts = new Map<string, { name: string; count: number }>();
  const add = (key: string, name: string): void =>
    void counts.set(key, { name, count: (counts.get(key)?.count ?? 0) + 1 });
  const ownNames = new Set<string>();
  for (const { node } of tree.items(parent)) {
    const name = tree.name(node);
    const isRepeatable = tree.roles.has(node, Role.repeatable);
    if (name && !isRepeatable) add(name.identity, name.text);
    else if (name && tree.roles.has(node, Role.import))
      add(`\0${tree.code(node)} ${name.identity}`, name.text);
    for (const defined of new Set(tree.definitionsIn(node))) {
      // Overloads and the like define their name once between them.
      const isOwn = !isRepeatable && name?.text === defined;
      if (!isOwn || !ownNames.has(defined)) add(defined, defined);
      if (isOwn) ownNames.add(defined);
    }
  }
  return counts;
}
