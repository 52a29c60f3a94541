import { BASE, mapThree, otherSide, SIDES, VERSIONS } from '../../sides';
import { haveSameValue } from '../model/member';
import type { MergedValue } from './merged-value';
import type { Rule } from './rules';

/** Whether each side brings a key that the other lacks, and the two rule each other out. */
export function mixesAlternatives(entries: readonly MergedValue[], { alternatives }: Rule): boolean {
  if (!alternatives) return false;
  const [ours, theirs] = SIDES.map((side) =>
    entries
      .filter(({ versions }) => versions[side] && !versions[otherSide(side)])
      .filter(({ versions }) => !haveSameValue(versions[BASE], versions[side]))
      .flatMap(({ step }) => alternatives.filter((keys) => keys.includes(step as string))),
  );
  return ours.some((group) => theirs.some((other) => other !== group));
}

/** Whether one side switched to another alternative, while the other changed a key that is tied to the old one. */
export function changesTiedKey(entries: readonly MergedValue[], { alternatives, tied }: Rule): boolean {
  if (!alternatives || !tied) return false;
  const chosen = mapThree(VERSIONS, (version) =>
    alternatives
      .map((keys) => entries.some(({ step, versions }) => versions[version] && keys.includes(step as string)))
      .join(),
  );
  return SIDES.some((side) => {
    const other = otherSide(side);
    const isChangedByOther = ({ step, versions }: MergedValue): boolean =>
      tied.includes(step as string) &&
      versions[other] !== undefined &&
      !haveSameValue(versions[other], versions[BASE]) &&
      !haveSameValue(versions[other], versions[side]);
    return chosen[side] !== chosen[BASE] && chosen[side] !== chosen[other] && entries.some(isChangedByOther);
  });
}
