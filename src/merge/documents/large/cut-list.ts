import { formatPath, type Path } from '../../../formats/path';
import { isTable, put, type Table, type Value, valueAt } from '../../../formats/value';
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
  readonly #indexes: Three<Indexes>;

  private constructor(cuts: readonly Cut[], roots: Three<Member | undefined>, indexes: Three<Indexes>) {
    this.path = cuts[0].list;
    this.cuts = cuts;
    this.versions = mapThree(roots, (root) => memberAtPath(root, this.path) as Member);
    this.#indexes = indexes;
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
      if (this.#indexes[version].get(this.cuts[next]) === index) shift += this.cuts[next++].count;
      return shift;
    });
  }

  /** The values of each cut, from a whole file. `indexes` are those that the file has without the cuts. */
  valuesIn(whole: Value, indexes: Indexes): Value[][] {
    const list = valueAt(whole, this.path) as Table | Value[];
    let shift = 0;
    return this.cuts.map((cut) => {
      if (!Array.isArray(list)) return cut.keys.map((key) => list[key]);
      const start = (indexes.get(cut) as number) + shift;
      shift += cut.count;
      return list.slice(start, start + cut.count);
    });
  }

  /** The items that are left in a version, or anything that stands for them, with those of each cut between. */
  fill<Item>(left: readonly Item[], version: number, omitted: readonly Item[][]): Item[] {
    const ends = this.cuts.map((cut) => this.#indexes[version].get(cut));
    return [0, ...ends].flatMap((start, at) => left.slice(start, ends[at]).concat(omitted[at] ?? []));
  }

  /** Adds the values of each cut to the value of a version without them. */
  restore(root: Value, version: number, omitted: readonly Value[][]): void {
    const list = valueAt(root, this.path) as Table | Value[];
    if (isTable(list)) {
      for (const [at, { keys }] of this.cuts.entries())
        for (const [index, key] of keys.entries()) put(list, key, omitted[at][index]);
    } else {
      for (const [index, item] of this.fill(list, version, omitted).entries()) list[index] = item;
    }
  }
}
