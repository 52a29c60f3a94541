import { BASE, OURS, otherSide, SIDES, type Side, THEIRS, type Three } from '../../sides';
import { NONE } from '../model/nodes';
import { Role } from '../model/profile';

import type { SourceTree } from '../model/source-tree';
import { hashText } from '../model/traits';

export interface BrokenReference {
  readonly message: string;
  /** A use of the name in the result. */
  readonly node: number;
}

/** The names that one side stopped defining and using, and that the result uses because the other side began to. */
export function findBrokenReferences(trees: Three<SourceTree>, result: SourceTree): BrokenReference[] {
  const defined = new Set(result.definitionsIn(0));
  return SIDES.flatMap((remover) => {
    const kept = new Set(trees[remover].definitionsIn(0));
    const removed = new Set(
      trees[BASE].definitionsIn(0).filter((name) => !kept.has(name) && !defined.has(name)),
    );
    if (removed.size === 0 || addsWildcard(trees, remover)) return [];
    const uses = freeUses(result, removed);
    if (uses.size === 0) return [];
    // If the remover still uses the name, it now comes from somewhere else.
    const stillUsed = freeUses(trees[remover], new Set(uses.keys()));
    return [...uses].flatMap(([name, node]) =>
      stillUsed.has(name) ? [] : { node, message: describeBrokenName(name, remover) },
    );
  });
}

export const SIDE_NAMES: Readonly<Record<Side, string>> = { [OURS]: 'ours', [THEIRS]: 'theirs' };

export function describeBrokenName(name: string, remover: Side): string {
  const [one, other] = [SIDE_NAMES[remover], SIDE_NAMES[otherSide(remover)]];
  return `${name} is no longer defined: ${one} removed or renamed it, and ${other} began to use it`;
}

/** A new import of everything may be where the name comes from now. */
function addsWildcard(trees: Three<SourceTree>, side: Side): boolean {
  const wildcards = (tree: SourceTree): number[] =>
    tree.roles.wildcards.map((node) =>
      tree.code(tree.parent(node) === 0 || !tree.isToken(node) ? node : tree.parent(node)),
    );
  const known = new Set(wildcards(trees[BASE]));
  return wildcards(trees[side]).some((code) => !known.has(code));
}

/** For each of the names, its first use that no local definition covers. */
export function freeUses(tree: SourceTree, names: ReadonlySet<string>): Map<string, number> {
  const hashes = new Set([...names].map((name) => hashText(name, 0, name.length, 0)));

  const references: number[] = [];
  const bound = new Set<string>();
  const scopesOf = (node: number): number[] => {
    const scopes: number[] = [];
    for (let each = tree.parent(node); each !== NONE; each = tree.parent(each)) {
      if (each === 0 || tree.usage.has(each, Role.scope)) scopes.push(each);
    }
    return scopes;
  };
  for (const node of tree.findWords(hashes)) {
    if (!names.has(tree.textOf(node))) continue;
    if (tree.usage.has(node, Role.local) || tree.roles.has(node, Role.definition)) {
      // The name of a function or a class belongs to the scope around it.
      const scope = scopesOf(node).find((each) => !tree.roles.describe(each)?.keys.includes(node));
      bound.add(`${scope} ${tree.textOf(node)}`);
    } else if (tree.usage.has(node, Role.reference) && !tree.usage.has(node, Role.property))
      references.push(node);
  }
  const uses = new Map<string, number>();
  for (const node of references) {
    const name = tree.textOf(node);
    if (!uses.has(name) && !scopesOf(node).some((scope) => bound.has(`${scope} ${name}`)))
      uses.set(name, node);
  }
  return uses;
}
