import { BASE, OURS, otherSide, SIDES, THEIRS, type Three, winner } from '../../sides';
import { haveSameText, haveSameValue, type Member } from '../model/member';
import { disputeBrokenAliases } from './aliases';
import { type Contest, type ContestTree, treeOf } from './contests';
import { isDeletable } from './deletion';
import { type Clash, isTable, MergedValue } from './merged-value';
import { isImplied, openArray, openTable } from './open';
import { findRelocations } from './relocations';
import type { Rules } from './rules';

export interface ValueMerge {
  readonly root: MergedValue;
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
): ValueMerge {
  const merged = walk(roots, rules, options);
  const relocations = findRelocations(merged.tables);
  if (relocations.length === 0) return merged;
  return walk(roots, rules, { ...options, contests: [...(options.contests ?? []), ...relocations] });
}

function walk(
  roots: Three<Member | undefined>,
  rules: Rules,
  { isLenient = false, contests = [] }: ValueOptions,
): ValueMerge & { tables: MergedValue[] } {
  const root = new MergedValue(undefined, '', roots);
  const clashes = new Set<Clash>();
  const opened: MergedValue[] = [];
  const pending: [MergedValue, Rules, ContestTree | undefined][] = settle(root)
    ? []
    : [[root, rules, treeOf(contests)]];
  if (root.clash) clashes.add(root.clash);
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [value, here, contested] = next;
    const children = (isTable(value) ? openTable : openArray)(value, here.matches, isLenient);
    if (value.clash) clashes.add(value.clash);
    if (value.isMerged) opened.push(value);
    for (const child of children) {
      const contest = contested?.below.get(child.step);
      if (contest?.clash) child.dispute(child.clash ?? contest.clash);
      const needsOpening = !child.clash && ((contest !== undefined && isTable(child)) || !settle(child));
      if (needsOpening) pending.push([child, here.into(child.step), contest]);
      if (child.clash) clashes.add(child.clash);
    }
  }
  for (const value of opened.reverse()) if (SIDES.some((side) => !value.versions[side])) value.dropIfEmpty();
  return { root, clashes: disputeBrokenAliases(root, [...clashes]), tables: opened.filter(isTable) };
}

/** Settles a value, unless both sides changed a table or an array, which must then be opened. */
function settle(value: MergedValue): boolean {
  const [base, ours, theirs] = value.versions;
  if (!ours || !theirs) {
    const side = ours ? OURS : THEIRS;
    const kept = ours ?? theirs;
    const deleter = value.parent?.versions[otherSide(side)]?.source;
    if (!base || !kept) value.take(side);
    else if (isDeletable(base, kept, deleter)) value.take(otherSide(side));
    else if (wentWithItsContents(base, kept)) return false;
    else value.dispute({ kind: 'deleted', value });
  } else if (haveSameText(ours, theirs) || (haveSameText(base, theirs) && hasRoomFor(ours, theirs))) {
    value.take(OURS);
  } else if (haveSameText(base, ours) && hasRoomFor(theirs, ours)) {
    value.take(THEIRS);
  } else if (canBeOpened(base, ours, theirs)) {
    return false;
  } else {
    chooseWhole(value);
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
function chooseWhole(value: MergedValue): void {
  const { versions } = value;
  const side = SIDES.find((each) => {
    const loser = versions[otherSide(each)] as Member;
    const addsNothing = haveSameValue(loser, versions[BASE]) || haveSameValue(loser, versions[each]);
    return addsNothing && !loser.hasNewComment('inside') && hasRoomFor(versions[each] as Member, loser);
  });
  if (side) value.take(side);
  else value.dispute({ kind: 'value', value });
}

/** Dotted keys and arrays of tables have no one entry for the comments around the loser to go to. */
function hasRoomFor(taken: Member, loser: Member): boolean {
  return taken.entry !== undefined || !loser.hasNewComment('around');
}
