import { BASE, OURS, SIDES, THEIRS, type Version } from '../../sides';
import type { MergedValue } from './merged-value';

/**
 * The entries of a table in the one order that follows from both sides' changes. Undefined if there is a choice,
 * as when both add a key at one place, or one adds a key while the other reorders.
 */
export function mergeKeyOrder(
  table: MergedValue,
  entries: readonly MergedValue[],
): MergedValue[] | undefined {
  const stays = ({ versions }: MergedValue): boolean =>
    !versions[BASE] || SIDES.every((side) => versions[side]);
  const byKey = new Map(entries.filter(stays).map((entry) => [entry.step, entry]));
  const listOf = (version: Version): MergedValue[] =>
    [...(table.versions[version]?.members.keys() ?? [])].flatMap((key) => byKey.get(key) ?? []);
  const [base, ours, theirs] = [listOf(BASE), listOf(OURS), listOf(THEIRS)];
  const isUnchanged = (list: readonly MergedValue[]): boolean =>
    list.length === base.length && list.every((entry, at) => entry === base[at]);
  const merged = isUnchanged(ours) ? theirs : isUnchanged(theirs) ? ours : weave(ours, theirs);
  return merged?.concat(entries.filter((entry) => !stays(entry)));
}

function weave(ours: readonly MergedValue[], theirs: readonly MergedValue[]): MergedValue[] | undefined {
  const woven: MergedValue[] = [];
  for (let [a, b] = [0, 0]; a < ours.length || b < theirs.length; ) {
    const isOnlyOurs = a < ours.length && !ours[a].versions[THEIRS];
    const isOnlyTheirs = b < theirs.length && !theirs[b].versions[OURS];
    if (isOnlyOurs === isOnlyTheirs && ours[a] !== theirs[b]) return undefined;
    woven.push(isOnlyOurs ? ours[a] : theirs[b]);
    if (!isOnlyTheirs) a++;
    if (!isOnlyOurs) b++;
  }
  return woven;
}
