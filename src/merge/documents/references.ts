import type { BrokenReference, MergeTraits } from '../../formats/merge-traits';
import type { Path } from '../../formats/path';
import type { Value } from '../../formats/value';
import { BASE, SIDES, type Side, type Three } from '../sides';
import { haveSameText, type Member, memberAtPath } from './model/member';
import type { Contest } from './values/contests';
import { MergedValue } from './values/merged-value';

/** As much of a document as a search for broken references reads. */
interface Readable {
  readonly text: string;
  toJS(): Value;
}

/** What the merged file needs and lacks in a way that neither side's own file did. */
export function newlyBroken(
  traits: MergeTraits,
  merged: Readable,
  fileOf: (side: Side) => Readable,
): readonly BrokenReference[] {
  const faultsIn = (file: Readable): readonly BrokenReference[] =>
    traits.brokenReferences?.(file.text, () => file.toJS()) ?? [];
  return SIDES.reduce((faults, side) => {
    const known = new Set(faults.length > 0 ? faultsIn(fileOf(side)).map(({ message }) => message) : []);
    return faults.filter(({ message }) => !known.has(message));
  }, faultsIn(merged));
}

/** A conflict over the entry that would mend each fault. */
export function contestsFor(faults: readonly BrokenReference[], roots: Three<Member | undefined>): Contest[] {
  const base = roots[BASE]?.source.document.toJS() ?? null;
  const value = new MergedValue(undefined, '', roots);
  const isInSide = (path: Path): boolean => SIDES.some((side) => memberAtPath(roots[side], path));
  const isTouched = (path: Path): boolean =>
    SIDES.some((side) => !haveSameText(memberAtPath(roots[BASE], path), memberAtPath(roots[side], path)));
  return faults.map(({ paths, alongWith = [], message }) => {
    const found = typeof paths === 'function' ? paths(base) : paths;
    const path = found.find(isInSide) ?? found[0];
    return {
      paths: [path, ...alongWith.filter(isTouched)],
      clash: { kind: 'value', value, cause: { path, message } },
    };
  });
}
