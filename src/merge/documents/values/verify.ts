import { mapThree, OURS, type Side, winner } from '../../sides';
import { haveSameValue, type Member } from '../model/member';
import { stringIn } from './identity';
import type { Slot } from './slot';

/**
 * Whether a document that was parsed anew holds exactly what one outcome of the merge should. `strings` gives
 * the slots that must hold a string which is no version's.
 */
export function holdsOutcome(
  root: Member | undefined,
  merged: Slot,
  outcome: Side,
  strings?: ReadonlyMap<Slot, string | undefined>,
): boolean {
  const pending: [Member | undefined, Slot][] = [];
  const check = (actual: Member | undefined, slot: Slot): boolean => {
    if (slot.isMerged && slot.member(outcome)) return pending.push([actual, slot]) > 0;
    const string = slot.clash && strings?.get(slot);
    if (string === undefined) return haveSameValue(actual, slot.member(outcome));
    return actual !== undefined && stringIn(actual) === string;
  };
  if (!check(root, merged)) return false;
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [actual, slot] = next;
    if (!actual || actual.shape !== slot.member(outcome)?.shape) return false;
    const properties = mapThree(slot.versions, (member) => member?.properties ?? '');
    if (actual.properties !== properties[winner(properties) ?? OURS]) return false;
    const expected = slot.children(outcome).filter((child) => child.member(outcome));
    const found = (child: Slot, at: number): Member | undefined =>
      actual.shape === 'table' ? actual.members.get(child.step as string) : actual.items[at];
    if (slot.isOrdered && !followsOrder([...actual.members.keys()], expected)) return false;
    if (expected.length !== actual.children.length) return false;
    if (!expected.every((child, at) => check(found(child, at), child))) return false;
  }
  return true;
}

/** An entry that only a conflict keeps has no place in the merged order. */
function followsOrder(keys: readonly string[], expected: readonly Slot[]): boolean {
  const agreed = new Set(expected.filter(({ clash }) => !clash).map(({ step }) => step));
  const order = [...agreed];
  return keys.filter((key) => agreed.has(key)).every((key, at) => key === order[at]);
}
