import type { Document } from '../../../formats/document';
import type { WrittenEntry } from '../../../formats/outline/written-entry';
import { formatPath } from '../../../formats/path';
import { memberOf, type Value, valueAt } from '../../../formats/value';
import { firstIndexWhere } from '../../../tree/search';
import { BASE, mapThree, OURS, THEIRS, type Three } from '../../sides';
import type { SharedStretch } from '../../text/shared-stretches';
import { traitsOf } from '../model/documents';
import type { Cut } from './cut';

/** This many untouched entries stay on either side of a cut, so that edits keep their neighbours. */
const MARGIN = 2;
const FEWEST_CUT = 8;

/** The cuts, in the order of the text. `largeLength` is that of a large file. */
export function findCuts(
  base: Document,
  shared: Three<readonly SharedStretch[]>,
  largeLength: number,
): Cut[] {
  // This is the only check that the cuts get.
  if (base.diagnostics.length + base.warnings.length > 0) return [];
  // An alias that is cut out could come to mean another anchor unnoticed.
  if (traitsOf(base).anchorsIn?.(base.root).used.length) return [];
  const { text } = base;
  const root = base.toJS();
  const stretchAt = (stretches: readonly SharedStretch[], index: number): SharedStretch =>
    stretches[firstIndexWhere(stretches.length, (at) => stretches[at].start > index) - 1];
  const cuts: Cut[] = [];
  const lists = [base.root as WrittenEntry];
  for (const list of lists) {
    const entries = withoutSubTables(list.children);
    for (let first = 0, last = 0; first < entries.length; first = ++last) {
      const { start } = entries[first];
      const stretches = mapThree(shared, (each) => stretchAt(each, start));
      const end = Math.min(stretches[OURS].end, stretches[THEIRS].end);
      while (entries[last + 1]?.start < end && areAlike(entries[last], entries[last + 1])) last++;
      // Only the start of the last one is known to be untouched.
      const [from, to] = [first + MARGIN, last - MARGIN];
      const canCut = to - from >= FEWEST_CUT;
      for (const entry of entries.slice(canCut ? last : first, last + 1))
        if (entry.last.end - entry.start > largeLength / 32) lists.push(entry);
      if (!canCut) continue;
      const between = (a: number, b: number): string => text.slice(entries[a].start, entries[b].start);
      const { path } = entries[from];
      const [listPath, step] = [path.slice(0, -1), path[path.length - 1]];
      const steps = entries
        .slice(from, to)
        .map(({ key }, at) => (typeof step === 'number' ? step + at : key[key.length - 1]));
      const container = valueAt(root, listPath);
      cuts.push({
        list: listPath,
        values: steps.map((each) => memberOf(container, each) as Value),
        keys: steps.filter((each) => typeof each === 'string'),
        starts: mapThree(stretches, ({ offset }) => entries[from].start + offset),
        text: between(from, to),
        before: between(from - 1, from),
        after: between(to, to + 1),
      });
    }
  }
  return withSteadyPaths(cuts).sort((a, b) => a.starts[BASE] - b.starts[BASE]);
}

/** Cutting an array changes the indexes of its items, so nothing inside those is cut. */
function withSteadyPaths(cuts: readonly Cut[]): Cut[] {
  const arrays = new Set(cuts.filter(({ keys }) => keys.length === 0).map(({ list }) => formatPath(list)));
  return cuts.filter(({ list }) => !list.some((_, at) => arrays.has(formatPath(list.slice(0, at)))));
}

/** The headers below an array's item are part of that item. */
function withoutSubTables(entries: readonly WrittenEntry[]): WrittenEntry[] {
  let item: readonly string[] | undefined;
  return entries.filter((entry) => {
    if (!entry.isHeader) return true;
    const { key } = entry;
    if (item && key.length > item.length && item.every((segment, at) => segment === key[at])) return false;
    item = entry.kind === 'array-table' ? key : undefined;
    return true;
  });
}

/** Whether both are members of one table, or tables in one array. Scalars in an array may go by their index. */
function areAlike(entry: WrittenEntry, next: WrittenEntry): boolean {
  if (entry.kind !== next.kind) return false;
  if (entry.kind === 'item')
    return [entry, next].every(({ valueKind }) => valueKind === 'object' || valueKind === 'inline-table');
  const shared = entry.kind === 'array-table' ? entry.key.length : entry.key.length - 1;
  return (
    entry.key.length === next.key.length &&
    entry.key.slice(0, shared).every((key, at) => key === next.key[at])
  );
}
