import type { Anchors } from '../../../formats/merge-traits';
import { BASE, OURS, SIDES } from '../../sides';
import type { Member } from '../model/member';
import type { Clash, MergedValue } from './merged-value';

const NONE: Anchors = { defined: [], used: [] };

/** Where one side deleted an anchor and the other added an alias to it, the two edits become one conflict. */
export function disputeBrokenAliases(root: MergedValue): Clash[] {
  const defined = root.versions.map((member) => new Set(anchorsIn(member).defined));
  const deleted = [...defined[BASE]].filter((name) => SIDES.some((side) => !defined[side].has(name)));
  if (deleted.length === 0) return [];
  const settled = settledValues(root).map((value) => ({ value, kept: anchorsIn(value.member(OURS)) }));
  return deleted.flatMap((name) => {
    const users = settled.filter(({ kept }) => kept.used.includes(name));
    if (users.length === 0 || settled.some(({ kept }) => kept.defined.includes(name))) return [];
    const owner = settled.find(({ value }) => anchorsIn(value.versions[BASE]).defined.includes(name));
    if (!owner) return [];
    const clash: Clash = owner.value.clash ?? { kind: 'deleted', value: owner.value };
    const isNew = !owner.value.clash;
    for (const { value } of [owner, ...users]) if (!value.clash) value.dispute(clash);
    return isNew ? clash : [];
  });
}

/** The values that are taken whole from one version. */
function settledValues(root: MergedValue): MergedValue[] {
  const all = [root];
  for (const value of all) if (value.isMerged) for (const child of value.children(OURS)) all.push(child);
  return all.filter(({ isMerged, clash }) => !isMerged && !clash);
}

function anchorsIn(member: Member | undefined): Anchors {
  return (member?.entry && member.source.traits.anchorsIn?.(member.entry)) ?? NONE;
}
