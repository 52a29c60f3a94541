import { isContainer, isTable, sameValue, type Table, type Value } from '../value';
import { NO_PARTNER, pairItems } from './pair-items';
import { Part } from './part';

/** Comparing whole values spares the work on those that are the same, but at every level it would be quadratic. */
const COMPARED_DEPTH = 16;

/** Makes a part hold a value. Whatever the two share keeps its part, and so its text and comments. */
export function reconcile(top: Part, value: Value): void {
  const pending: [Part, Value, depth: number][] = [[top, value, 0]];
  /** The part for a member: the old one, which is looked at in its turn, or else a new one. */
  const partFor = (parent: Part, old: Part | undefined, member: Value, depth: number): Part => {
    if (old) pending.push([old, member, depth + 1]);
    return old ?? new Part(parent, member);
  };
  for (const [part, wanted, depth] of pending) {
    const mayBeSkipped = !part.written && (depth < COMPARED_DEPTH || !isContainer(wanted));
    if (mayBeSkipped && sameValue(part.value, wanted, true)) continue;
    if (isTable(part.value) && isTable(wanted)) {
      const old = part.members as Map<string, Part>;
      const keys = Object.keys(wanted);
      const members = new Map(keys.map((key) => [key, partFor(part, old.get(key), wanted[key], depth)]));
      part.isReordered ||= isReordered(old, wanted);
      part.members = members;
    } else if (Array.isArray(part.value) && Array.isArray(wanted)) {
      const old = part.members as Part[];
      const partners = pairItems(
        old.map((item) => item.toValue()),
        wanted,
      );
      const kept = partners.filter((partner) => partner !== NO_PARTNER);
      part.isReordered ||= kept.some((partner, at) => partner < kept[at - 1]);
      part.members = wanted.map((item, at) => partFor(part, old[partners[at]], item, depth));
    } else {
      part.replace(wanted);
    }
  }
}

/** An object puts keys such as "1" first whatever their order was, so the old keys go through one too. */
function isReordered(old: ReadonlyMap<string, Part>, wanted: Table): boolean {
  const before = Object.keys(Object.fromEntries(old)).filter((key) => Object.hasOwn(wanted, key));
  return Object.keys(wanted)
    .filter((key) => old.has(key))
    .some((key, at) => key !== before[at]);
}
