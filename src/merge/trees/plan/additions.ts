import { BASE, OURS, otherSide, SIDES, type Side, THEIRS, type Version } from '../../sides';
import { sharedWords, Words } from '../match/likeness';
import { type Claim, claimsOf, countClaims } from '../model/claims';
import { Role } from '../model/profile';
import type { Cluster, Entry, Siblings } from './siblings';

/** Joins what both sides added to one list: items of one name, equal items, and one item moved here by both. */
export function joinAdditions(list: Siblings): void {
  const added = (side: Side): Entry[] => list.entries[side].filter((entry) => !list.has(entry, BASE));
  if (SIDES.some((side) => added(side).length === 0)) return;
  const joinBy = (keyOf: (side: Side, node: number) => string | number | undefined): void => {
    const index = (side: Side): Map<string | number, Entry | undefined> => {
      const entries = new Map<string | number, Entry | undefined>();
      for (const entry of added(side)) {
        const key = SIDES.every((each) => list.has(entry, each))
          ? undefined
          : keyOf(side, list.node(entry, side));
        if (key !== undefined) entries.set(key, entries.has(key) ? undefined : entry);
      }
      return entries;
    };
    const theirs = index(THEIRS);
    for (const [key, entry] of index(OURS)) {
      const twin = theirs.get(key);
      if (entry && twin) list.join(entry, twin);
    }
  };
  const { trees, versions } = list;
  joinBy((side, node) => (versions.inBase(side, node) >= 0 ? versions.inBase(side, node) : undefined));
  // Punctuation, and code that the list already repeats, may well be added twice.
  const known = new Set(list.items[BASE].map(({ node }) => trees[BASE].code(node)));
  joinBy((side, node) => {
    const tree = trees[side];
    if (!tree.isNamed(node) || known.has(tree.code(node))) return undefined;
    return `${tree.code(node)} ${tree.name(node)?.identity}`;
  });
  // Two new imports of one module become one, unless the file already has such a pair.
  const imports = list.items[BASE].flatMap(({ node }) =>
    trees[BASE].roles.has(node, Role.import) ? (trees[BASE].name(node)?.identity ?? []) : [],
  );
  const unites = new Set(imports).size === imports.length;
  joinBy((side, node) => {
    const { roles } = trees[side];
    const isApart = roles.has(node, Role.repeatable) && !(unites && roles.has(node, Role.import));
    return isApart ? undefined : trees[side].name(node)?.identity;
  });
}

/** Whether both sides have the same here. If so, what they added twice becomes one. */
export function joinIfEqual(list: Siblings, ours: readonly Entry[], theirs: readonly Entry[]): boolean {
  const areEqual = (entry: Entry, other: Entry): boolean =>
    entry === other ||
    (list.isOnlyIn(entry, OURS) &&
      list.isOnlyIn(other, THEIRS) &&
      list.versions.areSame(OURS, list.node(entry, OURS), list.node(other, THEIRS)));
  if (ours.length !== theirs.length || !ours.every((entry, at) => areEqual(entry, theirs[at]))) return false;
  ours.forEach((entry, at) => {
    if (entry !== theirs[at]) list.join(entry, theirs[at]);
  });
  return true;
}

/** Whether both sides turned a part of an import into a list that still holds it. If so, the lists become one. */
export function joinPartsOfImport(list: Siblings, { entries }: Cluster): boolean {
  const { trees, parents } = list;
  const isNewList = (side: Side): boolean =>
    entries[side].length === 1 &&
    list.isOnlyIn(entries[side][0], side) &&
    !trees[side].isAtom(list.node(entries[side][0], side));
  if (!trees[OURS].roles.has(parents[OURS], Role.import) || !SIDES.every(isNewList)) return false;
  const words = (version: Version): Int32Array[] =>
    entries[version].map((entry) => new Words(trees[version]).of(list.node(entry, version)));
  const keepsAll = (side: Side): boolean =>
    words(BASE).every((old) => sharedWords(old, words(side)[0]) === old.length);
  const [ours, theirs] = SIDES.map((side) => trees[side].type(list.node(entries[side][0], side)));
  if (ours !== theirs || entries[BASE].length === 0 || !SIDES.every(keepsAll)) return false;
  list.join(entries[OURS][0], entries[THEIRS][0]);
  return true;
}

/** The entries that bring in what the other side brings in through another entry, each with the start of a message. */
export function findRivals(list: Siblings): Map<Entry, string> {
  const rivals = new Map<Entry, string>();
  for (const entry of SIDES.flatMap((side) => editsIntoAdditions(list, side)))
    rivals.set(entry, 'One side added the code that the other changed a line into, in');
  let counts: ReturnType<typeof countClaims>[] | undefined;
  const ours = newClaims(list, OURS);
  const theirs = ours.size > 0 ? newClaims(list, THEIRS) : ours;
  for (const [key, { entry, text, isOwn }] of ours) {
    const other = theirs.get(key);
    if (!other || other.entry === entry || (isOwn && other.isOwn)) continue;
    // If a side itself has the name twice, it is one that may repeat.
    counts ??= SIDES.map((side) => countClaims(list.trees[side], list.items[side]));
    if (counts.every((each) => each.get(key)?.count === 1)) {
      for (const each of [entry, other.entry]) rivals.set(each, `Both sides define ${text}, in`);
    }
  }
  return rivals;
}

/**
 * The entries that a side changed into code that the other side added, and those additions. The change may as well
 * be a removal and that very addition, so nobody can tell whether the code is wanted once or twice.
 */
function editsIntoAdditions(list: Siblings, side: Side): Entry[] {
  const other = otherSide(side);
  const codeOf = (entry: Entry, version: Version): number =>
    list.trees[version].code(list.node(entry, version));
  const added = new Map<number, Entry>();
  for (const entry of list.entries[other])
    if (list.isOnlyIn(entry, other) && !list.isComment(entry)) added.set(codeOf(entry, other), entry);
  if (added.size === 0) return [];
  for (const entry of list.entries[BASE]) added.delete(codeOf(entry, BASE));
  return list.entries[side].flatMap((entry) => {
    const isShared = list.has(entry, BASE) && list.has(entry, other);
    const twin = isShared && codeOf(entry, other) === codeOf(entry, BASE) && added.get(codeOf(entry, side));
    return twin ? [entry, twin] : [];
  });
}

function newClaims(list: Siblings, side: Side): Map<string, Claim & { entry: Entry }> {
  const claims = new Map<string, Claim & { entry: Entry }>();
  const [base, tree] = [list.trees[BASE], list.trees[side]];
  for (const entry of list.entries[side]) {
    const [old, node] = [list.node(entry, BASE), list.node(entry, side)];
    if (old >= 0 && base.code(old) === tree.code(node)) continue;
    const had = new Set(old < 0 ? [] : claimsOf(base, old).map(({ key }) => key));
    for (const claim of claimsOf(tree, node))
      if (!had.has(claim.key)) claims.set(claim.key, { ...claim, entry });
  }
  return claims;
}
