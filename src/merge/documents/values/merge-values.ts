import { BASE, OURS, otherSide, SIDES, THEIRS, type Three, winner } from '../../sides';
import { haveSameText, haveSameValue, type Member } from '../model/member';
import { disputeBrokenAliases } from './aliases';
import { isDeletable } from './deletion';
import { isImplied, openArray, openTable } from './open';
import type { Rules } from './rules';
import { type Clash, Slot } from './slot';

export interface MergedValues {
  readonly root: Slot;
  readonly clashes: readonly Clash[];
}

/**
 * Decides what the merged document holds at each path. How it is written is decided later. With `followsRenames`,
 * an edit inside an entry that the other side evidently renamed goes to the new name, and is no conflict.
 */
export function mergeValues(
  roots: Three<Member | undefined>,
  rules: Rules,
  { followsRenames = false } = {},
): MergedValues {
  const root = new Slot(undefined, '', roots);
  const clashes = new Set<Clash>();
  const emptied: Slot[] = [];
  const pending: [Slot, Rules][] = settle(root) ? [] : [[root, rules]];
  if (root.clash) clashes.add(root.clash);
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [slot, here] = next;
    const [, ours, theirs] = slot.versions;
    const children = ((ours ?? theirs)?.shape === 'table' ? openTable : openArray)(
      slot,
      here.matches,
      followsRenames,
    );
    if (slot.clash) clashes.add(slot.clash);
    if (slot.isMerged && !(ours && theirs)) emptied.push(slot);
    for (const child of children) {
      if (!child.clash && !settle(child)) pending.push([child, here.into(child.step)]);
      if (child.clash) clashes.add(child.clash);
    }
  }
  for (const slot of emptied.reverse()) slot.dropIfEmpty();
  return { root, clashes: [...clashes, ...disputeBrokenAliases(root)] };
}

/** Settles a slot, unless both sides changed a table or an array, which must then be opened. */
function settle(slot: Slot): boolean {
  const [base, ours, theirs] = slot.versions;
  if (!ours || !theirs) {
    const side = ours ? OURS : THEIRS;
    const kept = ours ?? theirs;
    const deleter = slot.parent?.versions[otherSide(side)]?.source;
    if (!base || !kept) slot.take(side);
    else if (isDeletable(base, kept, deleter)) slot.take(otherSide(side));
    else if (wentWithItsContents(base, kept)) return false;
    else slot.dispute({ kind: 'deleted', slot });
  } else if (haveSameText(ours, theirs) || (haveSameText(base, theirs) && hasRoomFor(ours, theirs))) {
    slot.take(OURS);
  } else if (haveSameText(base, ours) && hasRoomFor(theirs, ours)) {
    slot.take(THEIRS);
  } else if (canBeOpened(base, ours, theirs)) {
    return false;
  } else {
    chooseWhole(slot);
  }
  return true;
}

function canBeOpened(base: Member | undefined, ours: Member, theirs: Member): boolean {
  const areAlike =
    ours.shape !== 'scalar' && ours.shape === theirs.shape && (base ?? ours).shape === ours.shape;
  return areAlike && winner([base?.properties, ours.properties, theirs.properties]) !== undefined;
}

/** A table or array that only its sub-tables imply goes when they do, though nobody deleted it as such. */
function wentWithItsContents(base: Member, kept: Member): boolean {
  const hasCommentedHeader = kept.entry !== undefined && kept.hasNewComment('around');
  return isImplied(base) && kept.shape === base.shape && !haveSameValue(base, kept) && !hasCommentedHeader;
}

/** A new value beats a new spelling, but no new comment may be lost. */
function chooseWhole(slot: Slot): void {
  const { versions } = slot;
  const side = SIDES.find((each) => {
    const loser = versions[otherSide(each)] as Member;
    const addsNothing = haveSameValue(loser, versions[BASE]) || haveSameValue(loser, versions[each]);
    return addsNothing && !loser.hasNewComment('inside') && hasRoomFor(versions[each] as Member, loser);
  });
  if (side) slot.take(side);
  else slot.dispute({ kind: 'value', slot });
}

/** Dotted keys and arrays of tables have no one entry for the comments around the loser to go to. */
function hasRoomFor(taken: Member, loser: Member): boolean {
  return taken.entry !== undefined || !loser.hasNewComment('around');
}
