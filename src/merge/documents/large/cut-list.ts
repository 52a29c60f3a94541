import type { Document } from '../../../formats/document';
import { formatPath, type Path } from '../../../formats/path';
import { put, type Table, type Value, valueAt } from '../../../formats/value';
import { mapThree, type Three } from '../../sides';
import { type Member, memberAtPath } from '../model/member';
import { groupBy } from '../values/match';
import type { Cut } from './cut';

/** For each cut, the index that the entry after it has in its table or array. */
export type Indexes = ReadonlyMap<Cut, number>;

/** Undefined unless an entry of the cut's own list starts at each place. A side may have put them all in another. */
export function indexesAt(
  root: Member | undefined,
  cuts: readonly Cut[],
  places: readonly number[],
): Indexes | undefined {
  const byList = new Map<Member | undefined, Map<number | undefined, number>>();
  const indexes = new Map<Cut, number>();
  for (const [at, cut] of cuts.entries()) {
    const list = memberAtPath(root, cut.list);
    const byStart =
      byList.get(list) ?? new Map(list?.children.map(({ entry }, index) => [entry?.range.startIndex, index]));
    byList.set(list, byStart);
    const index = byStart.get(places[at]);
    if (index === undefined) return undefined;
    indexes.set(cut, index);
  }
  return indexes;
}

/** A table or an array that has cuts. */
export class CutList {
  readonly path: Path;
  readonly cuts: readonly Cut[];
  /** What is left of it in each version. */
  readonly versions: Three<Member>;
  readonly indexes: Three<Indexes>;

  private constructor(cuts: readonly Cut[], roots: Three<Member | undefined>, indexes: Three<Indexes>) {
    this.path = cuts[0].list;
    this.cuts = cuts;
    this.versions = mapThree(roots, (root) => memberAtPath(root, this.path) as Member);
    this.indexes = indexes;
  }

  static allOf(cuts: readonly Cut[], roots: Three<Member | undefined>, indexes: Three<Indexes>): CutList[] {
    const groups = groupBy(cuts, ({ list }) => formatPath(list));
    return Array.from(groups.values(), (group) => new CutList(group, roots, indexes));
  }

  get isArray(): boolean {
    return this.cuts[0].keys.length === 0;
  }

  /** For each item that is left in a version, how many were cut out before it. */
  shifts(version: number): number[] {
    let [next, shift] = [0, 0];
    return this.versions[version].items.map((_, index) => {
      if (this.indexes[version].get(this.cuts[next]) === index) shift += this.cuts[next++].values.length;
      return shift;
    });
  }
}

/** The items that are left of an array, or anything that stands for them, with those of each cut between. */
export function fill<Item>(
  left: readonly Item[],
  cuts: readonly Cut[],
  indexes: Indexes,
  itemsOf: (cut: Cut) => readonly Item[],
): Item[] {
  const ends = cuts.map((cut) => indexes.get(cut));
  return [0, ...ends].flatMap((start, at) =>
    left.slice(start, ends[at]).concat(at < cuts.length ? itemsOf(cuts[at]) : []),
  );
}

/** The value that a document would have with the cuts put back. */
export function wholeValue(document: Document, lists: readonly CutList[], indexes: Indexes): Value {
  const root = document.toJS();
  for (const { path, cuts } of lists) {
    const list = valueAt(root, path) as Table | Value[];
    if (Array.isArray(list)) {
      for (const [at, item] of fill(list, cuts, indexes, ({ values }) => values).entries()) list[at] = item;
    } else {
      for (const { keys, values } of cuts) for (const [at, key] of keys.entries()) put(list, key, values[at]);
    }
  }
  return root;
}
