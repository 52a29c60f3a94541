import type { Item } from './items';
import { Role } from './profile';
import type { SourceTree } from './source-tree';

/** Something that a node brings into its list, and that may be there only once: a name or a value. */
export interface Claim {
  readonly key: string;
  readonly text: string;
  /** It is a member's own name, as the whole file knows it. Overloads and the like share that. */
  readonly isOwn: boolean;
}

export function claimsOf(tree: SourceTree, node: number): Claim[] {
  const [name, value] = [tree.name(node), tree.uniqueValue(node)];
  const isImport = tree.roles.has(node, Role.import);
  // Under different conditions, two imports may bring in one name.
  const isConditional = isImport && tree.decorators(node).length > 0;
  const defined = new Set(isConditional ? [] : tree.definitionsIn(node));
  const claims = [...defined].map((text) => ({ key: text, text, isOwn: !isImport && text === name?.text }));
  if (name && !tree.roles.has(node, Role.repeatable))
    claims.push({ key: name.identity, text: name.text, isOwn: false });
  if (name && isImport)
    claims.push({ key: `${name.identity}\0${tree.code(node)}`, text: name.text, isOwn: false });
  if (value) claims.push({ key: `= ${value}`, text: `the value ${value}`, isOwn: false });
  return claims;
}

export function countClaims(
  tree: SourceTree,
  items: readonly Item[],
): Map<string, { text: string; count: number }> {
  const counts = new Map<string, { text: string; count: number }>();
  const ownNames = new Set<string>();
  for (const { node } of items) {
    for (const { key, text, isOwn } of claimsOf(tree, node)) {
      if (!isOwn || !ownNames.has(key)) counts.set(key, { text, count: (counts.get(key)?.count ?? 0) + 1 });
      if (isOwn) ownNames.add(key);
    }
  }
  return counts;
}
