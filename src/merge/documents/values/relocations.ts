import { BASE, otherSide, SIDES, type Side } from '../../sides';
import { haveSameText, haveSameValue, type Member } from '../model/member';
import type { Contest } from './contests';
import { isTable, type MergedValue, valuesByKey } from './merged-value';

/** Among more tables than this, one that gains an equal entry has most likely done so by chance. */
const MAX_NEIGHBOURS = 64;

/**
 * The entries that one side moved to a table nearby, as from `dependencies` to `devDependencies`, while the other
 * side deleted, changed or moved them too. `tables` are those that were merged entry by entry.
 */
export function findRelocations(tables: readonly MergedValue[]): Contest[] {
  const changedAlike = tables.flatMap((table) => table.children(BASE).filter(wasChangedAlike));
  return [...tables, ...changedAlike].flatMap((table) =>
    entriesOf(table).flatMap((entry): Contest[] => {
      const { versions, clash, step } = entry;
      const base = versions[BASE];
      if (!base || clash?.againstRename || base.entry?.valueKind === 'boolean') return [];
      const movers = SIDES.filter(
        (side) => !versions[side] && !haveSameValue(base, versions[otherSide(side)]),
      );
      const homes = movers.flatMap((side) =>
        neighboursOf(table).filter((home) => hasArrived(entry, home, side)),
      );
      if (homes.length === 0) return [];
      const paths = [entry.path, ...homes.map(({ path }) => [...path, step])];
      const againstRename = movers.length === 1 ? 'changed' : homes.length === 1 ? 'deleted' : 'renamed';
      return [
        {
          clash: { kind: againstRename === 'renamed' ? 'value' : 'deleted', value: entry, againstRename },
          paths,
        },
      ];
    }),
  );
}

/** Such a table is not opened, though each side may have had its own reason to take an entry out of it. */
function wasChangedAlike(value: MergedValue): boolean {
  const [base, ours, theirs] = value.versions;
  if (base?.shape !== 'table' || value.isMerged || value.clash || haveSameText(base, ours)) return false;
  return isTable(value) && (ours || theirs ? haveSameText(ours, theirs) : true);
}

function entriesOf(table: MergedValue): readonly MergedValue[] {
  return table.isMerged ? table.children(BASE) : valuesByKey(table);
}

/** The table's parent, siblings and children. */
function neighboursOf(table: MergedValue): MergedValue[] {
  const { parent } = table;
  const tablesIn = (family: readonly MergedValue[], { omitted }: MergedValue): MergedValue[] =>
    family.length + (omitted?.values.length ?? 0) > MAX_NEIGHBOURS ? [] : family.filter(isTable);
  return [
    ...tablesIn(entriesOf(table), table),
    ...(parent && isTable(parent) ? tablesIn([parent, ...parent.children(BASE)], parent) : []),
  ];
}

function hasArrived({ parent, step, versions }: MergedValue, home: MergedValue, side: Side): boolean {
  const [old, mine, other] = [home.versions[BASE], home.versions[side], home.versions[otherSide(side)]];
  const entryIn = (table: Member | undefined): Member | undefined => table?.members.get(step as string);
  const isStanding = !home.clash && (!old || other !== undefined);
  if (!isStanding || entryIn(old) || entryIn(other) || !entryIn(mine)) return false;
  // Between tables such as `dependencies` and `devDependencies`, the key alone shows the move.
  const [from, to] = [parent?.step, home.step].map((name) => `${name}`.toLowerCase());
  const areAkin =
    from !== '' &&
    typeof home.step === 'string' &&
    parent?.parent === home.parent &&
    (from.endsWith(to) || to.endsWith(from));
  return areAkin || haveSameValue(entryIn(mine), versions[BASE]);
}
