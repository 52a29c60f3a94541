import type { Path } from '../../../formats/path';
import { BASE, SIDES, VERSIONS } from '../../sides';
import { type Member, memberAtPath } from '../model/member';
import type { Clash, MergedValue } from '../values/merged-value';
import type { CutList } from './cut-list';

/** Gives the path of a clash with the indexes that the whole files have. */
export function wholePathFinder(lists: readonly CutList[], base: Member | undefined): (clash: Clash) => Path {
  const indexes = new Map<Member | undefined, number>();
  for (const list of lists.filter(({ isArray }) => isArray)) {
    for (const version of VERSIONS)
      for (const [at, shift] of list.shifts(version).entries())
        indexes.set(list.versions[version].items[at], at + shift);
  }
  const stepOf = ({ versions, step }: MergedValue): string | number => {
    const inSides = SIDES.flatMap((side) => indexes.get(versions[side]) ?? []);
    return indexes.get(versions[BASE]) ?? (inSides.length > 0 ? Math.min(...inSides) : step);
  };
  return ({ cause, value }) => {
    if (cause)
      return cause.path.map(
        (step, at, path) => indexes.get(memberAtPath(base, path.slice(0, at + 1))) ?? step,
      );
    const steps: (string | number)[] = [];
    for (let each = value; each.parent; each = each.parent) steps.push(stepOf(each));
    return steps.reverse();
  };
}
