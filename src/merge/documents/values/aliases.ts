import type { Anchors } from '../../../formats/merge-traits';
import { BASE, mapThree, OURS, SIDES, type Side, winner } from '../../sides';
import type { Member } from '../model/member';
import type { Clash, MergedValue } from './merged-value';

const NONE: Anchors = { defined: [], used: [] };

/**
 * Where keeping a side would leave an alias without its anchor, the two become one conflict. Gives the conflicts
 * that there are afterwards.
 */
export function disputeBrokenAliases(root: MergedValue, clashes: readonly Clash[]): readonly Clash[] {
  const defined = root.versions.map((member) => new Set(anchorsIn(member).defined));
  if (defined.every((names) => [...names].every((name) => defined.every((each) => each.has(name)))))
    return clashes;
  const all = new Set(clashes);
  // Taking back a renamed anchor can break the aliases to its new name.
  let hasGrown = true;
  while (hasGrown) hasGrown = SIDES.some((side) => disputeMissingAnchors(root, side, all));
  const standing = new Set(openValues(root).map(({ clash }) => clash));
  return [...all].filter((clash) => standing.has(clash));
}

/** Tells whether it put anything more in dispute. */
function disputeMissingAnchors(root: MergedValue, outcome: Side, clashes: Set<Clash>): boolean {
  const values = openValues(root);
  const kept = values.map((value) => ({ value, ...ownAnchors(value, keptMember(value, outcome)) }));
  const defined = new Set(kept.flatMap((each) => each.defined));
  let hasGrown = false;
  for (const name of new Set(kept.flatMap(({ used }) => used.filter((each) => !defined.has(each))))) {
    const owner = values.find((value) =>
      value.versions.some((member) => ownAnchors(value, member).defined.includes(name)),
    );
    if (!owner) continue;
    const clash = owner.clash ?? { kind: 'deleted', value: owner };
    clashes.add(clash);
    const users = kept.filter(({ used }) => used.includes(name)).map(({ value }) => value);
    for (const value of [owner, ...users].filter((each) => !each.clash)) {
      value.dispute(clash);
      hasGrown = true;
    }
  }
  return hasGrown;
}

/** The version whose anchor an outcome has. */
function keptMember(value: MergedValue, outcome: Side): Member | undefined {
  if (!value.isMerged) return value.member(outcome);
  return value.versions[winner(mapThree(value.versions, (member) => member?.properties)) ?? BASE];
}

/** What is inside a merged value has values of its own to answer for it. */
function ownAnchors(value: MergedValue, member: Member | undefined): Anchors {
  if (!value.isMerged || !member) return anchorsIn(member);
  const inner = new Set(member.children.flatMap((child) => anchorsIn(child).defined));
  return { defined: anchorsIn(member).defined.filter((name) => !inner.has(name)), used: [] };
}

/** The merged values, and all that is directly in them. */
function openValues(root: MergedValue): MergedValue[] {
  const all = [root];
  for (const value of all) if (value.isMerged) for (const child of value.children(OURS)) all.push(child);
  return all;
}

function anchorsIn(member: Member | undefined): Anchors {
  return (member?.entry && member.source.traits.anchorsIn?.(member.entry)) ?? NONE;
}
