import type { Document } from '../../formats/document';
import type { BrokenReference } from '../../formats/merge-traits';
import { valueAt } from '../../formats/value';
import { mapThree, OURS, SIDES, type Three } from '../sides';
import { rootOf } from './model/member';
import type { Source } from './model/source';
import type { Contest } from './values/contests';
import { MergedValue } from './values/merged-value';

/** A conflict for each entry that the merged file needs in a way that neither side's own file did. */
export function brokenReferenceContests(merged: Document, sources: Three<Source>): Contest[] {
  const faultsIn = (document: Document): readonly BrokenReference[] =>
    sources[OURS].traits.brokenReferences?.(document.text, () => document.toJS()) ?? [];
  const faults = faultsIn(merged);
  if (faults.length === 0) return [];
  const known = new Set(
    SIDES.flatMap((side) => faultsIn(sources[side].document)).map(({ message }) => message),
  );
  const sides = SIDES.map((side) => sources[side].document.toJS());
  const value = new MergedValue(undefined, '', mapThree(sources, rootOf));
  return faults
    .filter(({ message }) => !known.has(message))
    .map(({ paths, message }) => {
      const path = paths.find((each) => sides.some((side) => valueAt(side, each) !== undefined)) ?? paths[0];
      return { paths: [path], clash: { kind: 'value', value, cause: { path, message } } };
    });
}
