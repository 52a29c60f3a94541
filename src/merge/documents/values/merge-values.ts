import { BASE, OURS, otherSide, SIDES, THEIRS, type Three, winner } from '../../sides';
import { haveSameText, haveSameValue, type Member } from '../model/member';
import { disputeBrokenAliases } from './aliases';
import { type Contest, type ContestTree, treeOf } from './contests';
import { isDeletable } from './deletion';
import { isImplied, openArray, openTable } from './open';
import { findRelocations } from './relocations';
import type { Rules } from './rules';
import { type Clash, isTable, Slot } from './slot';

export interface MergedValues {
  readonly root: Slot;
  readonly clashes: readonly Clash[];
}

export interface ValueOptions {
  /**
   * Whether to accept what is likely but not certain: an edit follows its entry through an evident rename, and a
   * string that occurs once in an array is the same item wherever it stands.
   */
  readonly isLenient?: boolean;
  /** Conflicts that are known beforehand. */
  readonly contests?: readonly Contest[];
}

/** Decides what the merged document holds at each path. How it is written is decided later. */
export function mergeValues(
  roots: Three<Member | undefined>,
  rules: Rules,
  options: ValueOptions = {},
): MergedValues {
  const merged = walk(roots, rules, options);
  const relocations = findRelocations(merged.tables);
  if (relocations.length === 0) return merged;
  return walk(roots, rules, { ...options, contests: [...(options.contests ?? []), ...relocations] });
}

function walk(
  roots: Three<Member | undefined>,
  rules: Rules,
  { isLenient = false, contests = [] }: ValueOptions,
): MergedValues & { tables: Slot[] } {
  const root = new Slot(undefined, '', roots);
  const clashes = new Set<Clash>();
  const opened: Slot[] = [];
  const pending: [Slot, Rules, ContestTree | undefined][] = settle(root)
    ? []
    : [[root, rules, treeOf(contests)]];
  if (root.clash) clashes.add(root.clash);
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [slot, here, contested] = next;
    const children = (isTable(slot) ? openTable : openArray)(slot, here.matches, isLenient);
    if (slot.clash) clashes.add(slot.clash);
    if (slot.isMerged) opened.push(slot);
    for (const child of children) {
      const contest = contested?.below.get(child.step);
      if (contest?.clash) child.dispute(child.clash ?? contest.clash);
      const needsOpening = !child.clash && ((contest !== undefined && isTable(child)) || !settle(child));
      if (needsOpening) pending.push([child, here.into(child.step), contest]);
      if (child.clash) clashes.add(child.clash);
    }
  }
  for (const slot of opened.reverse()) if (SIDES.some((side) => !slot.versions[side])) slot.dropIfEmpty();
  return { root, clashes: [...clashes, ...disputeBrokenAliases(root)], tables: opened.filter(isTable) };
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
