import { mapThree, OURS, type Side, winner } from '../../sides';
import { haveSameValue, type Member } from '../model/member';
import { stringIn } from './identity';
import type { MergedValue } from './merged-value';

/**
 * Whether a document that was parsed anew holds exactly what one outcome of the merge should. `strings` gives
 * the values that must be a string which is no version's.
 */
export function holdsOutcome(
  root: Member | undefined,
  merged: MergedValue,
  outcome: Side,
  strings?: ReadonlyMap<MergedValue, string | undefined>,
): boolean {
  const pending: [Member | undefined, MergedValue][] = [];
  const check = (actual: Member | undefined, value: MergedValue): boolean => {
    if (value.isMerged && value.member(outcome)) return pending.push([actual, value]) > 0;
    const string = value.clash && strings?.get(value);
    if (string === undefined) return haveSameValue(actual, value.member(outcome));
    return actual !== undefined && stringIn(actual) === string;
  };
  if (!check(root, merged)) return false;
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [actual, value] = next;
    if (!actual || actual.shape !== value.member(outcome)?.shape) return false;
    const properties = mapThree(value.versions, (member) => member?.properties ?? '');
    if (actual.properties !== properties[winner(properties) ?? OURS]) return false;
    const expected = value.children(outcome).filter((child) => child.member(outcome));
    const found = (child: MergedValue, at: number): Member | undefined =>
      actual.shape === 'table' ? actual.members.get(child.step as string) : actual.items[at];
    if (value.isOrdered && !followsOrder([...actual.members.keys()], expected)) return false;
    if (expected.length !== actual.children.length) return false;
    if (!expected.every((child, at) => check(found(child, at), child))) return false;
  }
  return true;
}

/** An entry that only a conflict keeps has no place in the merged order. */
function followsOrder(keys: readonly string[], expected: readonly MergedValue[]): boolean {
  const agreed = new Set(expected.filter(({ clash }) => !clash).map(({ step }) => step));
  const order = [...agreed];
  return keys.filter((key) => agreed.has(key)).every((key, at) => key === order[at]);
}
