import type { Path, Step } from '../path';
import { isContainer, isTable, sameValue, type Table, type Value } from '../value';
import { fingerprintOf, NO_PARTNER, pairItems } from './pair-items';
import { Part } from './part';

/** Comparing whole values spares the work on those that are the same, but at every level it would be quadratic. */
const COMPARED_DEPTH = 16;

/** What went from the text, and what came, each with its key or index. A value that was replaced has none. */
export interface Turnover {
  readonly dropped: [Path, Value, Step | undefined][];
  readonly added: [Part, Step | undefined][];
  /** The parts that got another scalar. */
  readonly changed: Part[];
}

/**
 * Makes a part hold a value. Whatever the two share keeps its part, and so its text and comments.
 * A part for which `defers` holds is left to the caller.
 */
export function reconcile(
  top: Part,
  value: Value,
  defers?: (part: Part, wanted: Value) => boolean,
): Turnover {
  const turnover: Turnover = { dropped: [], added: [], changed: [] };
  const drop = (part: Part, step?: Step): void => {
    if (part.isInText && part.value !== undefined) turnover.dropped.push([part.path, part.value, step]);
  };
  const pending: [Part, Value, depth: number][] = [[top, value, 0]];
  for (const [part, wanted, depth] of pending) {
    const mayBeSkipped = !part.written && (depth < COMPARED_DEPTH || !isContainer(wanted));
    if ((mayBeSkipped && sameValue(part.value, wanted, true)) || defers?.(part, wanted)) continue;
    if (!isContainer(part.value) || !isContainer(wanted) || isTable(part.value) !== isTable(wanted)) {
      if (isContainer(wanted)) {
        drop(part);
        turnover.added.push([part, undefined]);
      } else {
        turnover.changed.push(part);
      }
      part.replace(wanted);
      continue;
    }
    const old = part.members;
    const unused = new Set(old.values());
    /** The old part, which is looked at in its turn, or else a new one. */
    const partFor = (step: Step, member: Value, found: Part | undefined): Part => {
      const made = found ?? new Part(part, member);
      if (unused.delete(made)) pending.push([made, member, depth + 1]);
      else turnover.added.push([made, step]);
      return made;
    };
    if (Array.isArray(old)) {
      const items = wanted as Value[];
      const partners = pairItems(
        old.map((item) => item.toValue()),
        items,
      );
      const kept = partners.filter((partner) => partner !== NO_PARTNER);
      part.isReordered ||= kept.some((partner, at) => partner < kept[at - 1]);
      part.members = items.map((item, at) => partFor(at, item, old[partners[at]]));
    } else {
      const renamed = findRenamed(old, wanted as Table);
      part.isReordered ||= isReordered(old, wanted as Table);
      part.members = new Map(
        Object.entries(wanted).map(([key, member]) => [
          key,
          partFor(key, member, old.get(key) ?? renamed.get(key)),
        ]),
      );
    }
    for (const member of unused) drop(member, member.step);
  }
  return turnover;
}

/**
 * By new key, the member that had its value under a key that is gone. Many scalars are equal by chance, so one of
 * those counts only if as many keys came as went, and it has the same place among them.
 */
function findRenamed(old: ReadonlyMap<string, Part>, wanted: Table): Map<string, Part> {
  const gone = [...old].filter(([key]) => !Object.hasOwn(wanted, key));
  const come = Object.keys(wanted).filter((key) => !old.has(key));
  const renamed = new Map<string, Part>();
  const byValue = new Map(
    come.length > 0 ? gone.map(([, part]) => [fingerprintOf(part.toValue()), part]) : [],
  );
  for (const [at, key] of gone.length > 0 ? come.entries() : []) {
    const value = wanted[key];
    const fingerprint = fingerprintOf(value);
    const part = isContainer(value) ? byValue.get(fingerprint) : gone.length === come.length && gone[at][1];
    if (!part || !sameValue(part.toValue(), value)) continue;
    renamed.set(key, part);
    byValue.delete(fingerprint);
  }
  return renamed;
}

/** An object puts keys such as "1" first whatever their order was, so the old keys go through one too. */
function isReordered(old: ReadonlyMap<string, Part>, wanted: Table): boolean {
  const before = Object.keys(Object.fromEntries(old)).filter((key) => Object.hasOwn(wanted, key));
  return Object.keys(wanted)
    .filter((key) => old.has(key))
    .some((key, at) => key !== before[at]);
}
