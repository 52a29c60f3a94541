import { BASE, OURS, otherSide, SIDES, type Side, THEIRS } from '../../sides';
import { NONE } from '../model/nodes';
import { Role } from '../model/profile';
import type { SourceTree } from '../model/source-tree';
import type { Versions } from '../plan/versions';
import { describeBrokenName, freeUses, SIDE_NAMES } from './references';

/** One use that went away is an edit. This many, and all there were, are a decision. */
const SEVERAL = 2;

/** By the hash of a word: its tokens in one tree. */
type Occurrences = ReadonlyMap<number, readonly number[]>;

/**
 * Says why the code that one side added does not fit the other side's changes: it uses a variable that is gone, or a
 * name or a form of call that the other side replaced throughout. Without types this is not sure, so it only keeps
 * a conflict of git's from being resolved.
 */
export function findOutdatedCode(versions: Versions, result: SourceTree): string | undefined {
  for (const remover of SIDES) {
    const added = addedWords(versions, otherSide(remover));
    const [old, left] = [BASE, remover].map((version) => occurrences(versions.trees[version], added));
    const reason =
      findLostName(versions, result, remover, old, left) ?? findOldCall(versions, result, remover, old, left);
    if (reason) return reason;
  }
  return undefined;
}

/** The hashes of the names that a side may have added uses of. */
function addedWords({ trees, matchings }: Versions, side: Side): Set<number> {
  const { after, backward } = matchings[side];
  const counts = new Map<number, number>();
  const count = (tree: SourceTree, partners: Int32Array, other: SourceTree, step: number): void => {
    for (let node = 0; node < tree.count; node++) {
      const partner = partners[node];
      if (partner !== NONE && tree.shape(node) === other.shape(partner)) node = tree.after(node) - 1;
      else if (isName(tree, node)) counts.set(tree.shape(node), (counts.get(tree.shape(node)) ?? 0) + step);
    }
  };
  count(after, backward, trees[BASE], 1);
  count(trees[BASE], matchings[side].forward, after, -1);
  return new Set([...counts].flatMap(([word, gain]) => (gain > 0 ? word : [])));
}

function isName(tree: SourceTree, node: number): boolean {
  return (
    tree.isWord(node) &&
    tree.isNamed(node) &&
    !tree.isComment(node) &&
    !tree.isLiteral(node) &&
    !/\d/.test(tree.text[tree.start(node)])
  );
}

function occurrences(tree: SourceTree, words: ReadonlySet<number>): Occurrences {
  const found = new Map<number, number[]>();
  for (const node of tree.findWords(words)) {
    if (!found.get(tree.shape(node))?.push(node)) found.set(tree.shape(node), [node]);
  }
  return found;
}

function findLostName(
  { trees, matchings }: Versions,
  result: SourceTree,
  remover: Side,
  old: Occurrences,
  left: Occurrences,
): string | undefined {
  const base = trees[BASE];
  const locals = new Set<string>();
  for (const [word, nodes] of old) {
    const remaining = left.get(word)?.length ?? 0;
    if (remaining >= nodes.length) continue;
    const name = base.textOf(nodes[0]);
    if (nodes.some((node) => !matchings[remover].isKept(node) && base.usage.has(node, Role.local)))
      locals.add(name);
    if (remaining > 0 || nodes.length < SEVERAL) continue;
    const uses = occurrences(result, new Set([word])).get(word) ?? [];
    const isDefined = uses.some(
      (node) => result.usage.has(node, Role.local) || result.roles.has(node, Role.definition),
    );
    if (!isDefined && uses.some((node) => !isInImport(result, node))) {
      return `${SIDE_NAMES[remover]} did away with every use of ${name}, and ${SIDE_NAMES[otherSide(remover)]} added one`;
    }
  }
  const unbound = new Set(freeUses(result, locals).keys());
  for (const side of [OURS, THEIRS])
    for (const name of freeUses(trees[side], unbound).keys()) unbound.delete(name);
  const [name] = unbound;
  return name && describeBrokenName(name, remover);
}

/** A word in the path of an import is no use of a name. */
function isInImport(tree: SourceTree, node: number): boolean {
  let outer = node;
  while (outer > 0 && !tree.roles.has(outer, Role.import)) outer = tree.parent(outer);
  return outer > 0;
}

function findOldCall(
  { trees }: Versions,
  result: SourceTree,
  changer: Side,
  old: Occurrences,
  changed: Occurrences,
): string | undefined {
  for (const [word, nodes] of old) {
    const before = countsOfArguments(trees[BASE], nodes);
    const after = new Set(countsOfArguments(trees[changer], changed.get(word) ?? []));
    const [count] = before;
    if (
      before.length < SEVERAL ||
      before.some((each) => each !== count) ||
      after.size === 0 ||
      after.has(count)
    )
      continue;
    if (!countsOfArguments(result, occurrences(result, new Set([word])).get(word) ?? []).includes(count))
      continue;
    const name = trees[BASE].textOf(nodes[0]);
    return `${SIDE_NAMES[changer]} changed the arguments of every call of ${name}, and ${SIDE_NAMES[otherSide(changer)]} added a call of the old form`;
  }
  return undefined;
}

/** For those of the names that a list in round brackets follows. */
function countsOfArguments(tree: SourceTree, names: readonly number[]): number[] {
  return names.flatMap((name) => {
    const list = name + 1;
    if (tree.isToken(list) || tree.text[tree.start(list)] !== '(' || tree.start(list) !== tree.end(name))
      return [];
    return tree.children(list).filter((child) => tree.isNamed(child) && !tree.isComment(child)).length;
  });
}
