import { BASE, OURS, otherSide, SIDES, type Side, THEIRS, type Three } from '../../sides';
import { NONE } from '../model/nodes';
import { Role } from '../model/profile';
import type { Versions } from '../plan/versions';
import type { Roles } from '../model/roles';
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
      stillUsed.has(name) ? [] : { node, message: describe(name, remover) },
    );
  });
}

/**
 * The same for parameters, variables and the members of a class. Without types this is less sure, so it only keeps a
 * conflict of git's from being resolved.
 */
export function findBrokenLocal(versions: Versions, result: SourceTree): BrokenReference | undefined {
  const { trees } = versions;
  for (const remover of SIDES) {
    const names = contestedNames(versions, remover);
    if (names.size === 0) continue;
    const [uses, ...ofSides] = [result, trees[OURS], trees[THEIRS]].map((tree) => freeUses(tree, names));
    for (const [name, node] of uses) {
      if (ofSides.every((each) => !each.has(name))) return { node, message: describe(name, remover) };
    }
  }
  return undefined;
}

/** The names of which one side may have removed a definition while the other added a use. */
function contestedNames({ trees, matchings }: Versions, remover: Side): Set<string> {
  const base = trees[BASE];
  const { after: other, backward } = matchings[otherSide(remover)];
  const added = new Set<number>();
  for (let node = 0; node < other.count; node++) {
    if (other.isWord(node) && (backward[node] === NONE || base.shape(backward[node]) !== other.shape(node))) added.add(other.shape(node));
  }
  const names = new Set<string>();
  let usage: Roles | undefined;
  for (let node = 0; node < base.count; node++) {
    if (!base.isWord(node) || !base.isNamed(node) || matchings[remover].isKept(node) || !added.has(base.shape(node))) continue;
    usage ??= base.readUsage();
    if (!names.has(base.textOf(node)) && usage.has(node, Role.local)) names.add(base.textOf(node));
  }
  return names;
}

function describe(name: string, remover: Side): string {
  const [one, other] = [remover, otherSide(remover)].map((side) => (side === OURS ? 'ours' : 'theirs'));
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
function freeUses(tree: SourceTree, names: ReadonlySet<string>): Map<string, number> {
  const hashes = new Set([...names].map((name) => hashText(name, 0, name.length, 0)));
  const usage = tree.readUsage();
  const references: number[] = [];
  const bound = new Set<string>();
  const scopesOf = (node: number): number[] => {
    const scopes: number[] = [];
    for (let each = tree.parent(node); each !== NONE; each = tree.parent(each)) {
      if (each === 0 || usage.has(each, Role.scope)) scopes.push(each);
    }
    return scopes;
  };
  for (let node = 0; node < tree.count; node++) {
    if (!tree.isWord(node) || !hashes.has(tree.shape(node)) || !names.has(tree.textOf(node))) continue;
    if (usage.has(node, Role.local) || tree.roles.has(node, Role.definition)) {
      // The name of a function or a class belongs to the scope around it.
      const scope = scopesOf(node).find((each) => !tree.roles.describe(each)?.keys.includes(node));
      bound.add(`${scope} ${tree.textOf(node)}`);
    } else if (usage.has(node, Role.reference) && !usage.has(node, Role.property)) references.push(node);
  }
  const uses = new Map<string, number>();
  for (const node of references) {
    const name = tree.textOf(node);
    if (!uses.has(name) && !scopesOf(node).some((scope) => bound.has(`${scope} ${name}`)))
      uses.set(name, node);
  }
  return uses;
}
