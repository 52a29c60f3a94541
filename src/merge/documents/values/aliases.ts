import type { Anchors } from '../../../formats/merge-traits';
import { BASE, OURS, SIDES } from '../../sides';
import type { Member } from '../model/member';
import type { Clash, Slot } from './slot';

const NONE: Anchors = { defined: [], used: [] };

/** Where one side deleted an anchor and the other added an alias to it, the two edits become one conflict. */
export function disputeBrokenAliases(root: Slot): Clash[] {
  const defined = root.versions.map((member) => new Set(anchorsIn(member).defined));
  const deleted = [...defined[BASE]].filter((name) => SIDES.some((side) => !defined[side].has(name)));
  if (deleted.length === 0) return [];
  const settled = settledValues(root).map((slot) => ({ slot, kept: anchorsIn(slot.member(OURS)) }));
  return deleted.flatMap((name) => {
    const users = settled.filter(({ kept }) => kept.used.includes(name));
    if (users.length === 0 || settled.some(({ kept }) => kept.defined.includes(name))) return [];
    const owner = settled.find(({ slot }) => anchorsIn(slot.versions[BASE]).defined.includes(name));
    if (!owner) return [];
    const clash: Clash = owner.slot.clash ?? { kind: 'deleted', slot: owner.slot };
    const isNew = !owner.slot.clash;
    for (const { slot } of [owner, ...users]) if (!slot.clash) slot.dispute(clash);
    return isNew ? clash : [];
  });
}

/** The values that are taken whole from one version. */
function settledValues(root: Slot): Slot[] {
  const all = [root];
  for (const slot of all) if (slot.isMerged) for (const child of slot.children(OURS)) all.push(child);
  return all.filter(({ isMerged, clash }) => !isMerged && !clash);
}

function anchorsIn(member: Member | undefined): Anchors {
  return (member?.entry && member.source.traits.anchorsIn?.(member.entry)) ?? NONE;
}
