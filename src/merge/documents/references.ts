import type { Document } from '../../formats/document';
import type { BrokenReference } from '../../formats/merge-traits';
import { type Value, valueAt } from '../../formats/value';
import { mapThree, SIDES, type Three } from '../sides';
import { traitsOf } from './model/documents';
import { rootOf } from './model/member';
import type { Source } from './model/source';
import type { Contest } from './values/contests';
import { MergedValue } from './values/merged-value';

/** A conflict for each entry that the merged file needs in a way that neither side's own file did. */
export function brokenReferenceContests(merged: Document, sources: Three<Source>): Contest[] {
  const faults = newlyBroken(merged, () => SIDES.map((side) => sources[side].document));
  if (faults.length === 0) return [];
  const [base, ...sides] = sources.map(({ document }) => document.toJS());
  const value = new MergedValue(undefined, '', mapThree(sources, rootOf));
  return faults.map(({ paths, alongWith = [], message }) => {
    const found = typeof paths === 'function' ? paths(base) : paths;
    const path = found.find((each) => sides.some((side) => valueAt(side, each) !== undefined)) ?? found[0];
    return { paths: [path, ...alongWith], clash: { kind: 'value', value, cause: { path, message } } };
  });
}

/** The broken references of a file that none of the earlier ones has. `value` is the file's, if at hand. */
export function newlyBroken(
  merged: Document,
  earlier: () => readonly Document[],
  value?: Value,
): BrokenReference[] {
  const faultsIn = (document: Document): readonly BrokenReference[] =>
    traitsOf(document).brokenReferences?.(
      document.text,
      () => (document === merged && value) || document.toJS(),
    ) ?? [];
  const faults = faultsIn(merged);
  const known = new Set(
    faults.length > 0
      ? earlier()
          .flatMap(faultsIn)
          .map(({ message }) => message)
      : [],
  );
  return faults.filter(({ message }) => !known.has(message));
}
