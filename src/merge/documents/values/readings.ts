import { type Alignment, UNMATCHED } from '../../sequence/align';
import type { Member } from '../model/member';
import { familyOf, ownIdentity } from './identity';
import { likeliestPartners, likeness } from './pair-items';

// A reading of an edit says which old item became which new one. `[0, 10]` to `[10, 20]` has two: both items
// changed, or 0 went and 20 came. A reading counts if it has the fewest edits, or keeps the most items as they are.

/** The cost of adding, removing or changing an item. */
const EDIT = 2;
/** The cost of changing an item that something other than its place shows to be the same one. */
const EVIDENT_CHANGE = 1;
/** An edit with more readings than this is not worth trying to merge. */
const MAX_READINGS = 64;

/** The partner that each old item has in every reading. */
export function certainPartners(
  before: readonly Member[],
  after: readonly Member[],
  onlyKeepingMost: boolean,
): Alignment {
  const [first, second = first] = editTables(before, after, onlyKeepingMost).map((table) =>
    table.certainPartners(),
  );
  return first.map((partner, at) => (partner === second[at] ? partner : UNMATCHED));
}

/** All the readings, starting with one that keeps the most. Undefined if they are too many. */
export function readingsOf(
  before: readonly Member[],
  after: readonly Member[],
  onlyKeepingMost: boolean,
): Alignment[] | undefined {
  const found = new Map<string, Alignment>();
  for (const table of editTables(before, after, onlyKeepingMost)) {
    for (const reading of table.readings()) {
      if (found.set(reading.join(), reading).size > MAX_READINGS) return undefined;
    }
  }
  return [...found.values()];
}

function editTables(
  before: readonly Member[],
  after: readonly Member[],
  onlyKeepingMost: boolean,
): EditTable[] {
  const partners = likeliestPartners(before, after, {
    from: 0,
    to: before.length,
    newFrom: 0,
    newTo: after.length,
  });
  const [families, outlines] = [after.map(familyOf), after.map(outlineOf)];
  const costs = before.map((old, at) => {
    const [family, outline] = [familyOf(old), outlineOf(old)];
    return after.map((item, newAt) => {
      if (old.fingerprint === item.fingerprint) return 0;
      if (partners[at] === newAt || family === families[newAt]) return EVIDENT_CHANGE;
      return outline === outlines[newAt] || likeness(old, item) > 0 ? EDIT : Infinity;
    });
  });
  // With this reward, one more kept item outweighs any number of edits.
  const reward = EDIT * (before.length + after.length);
  const keepingMost = costs.map((row) => row.map((cost) => cost || -reward));
  return (onlyKeepingMost ? [keepingMost] : [keepingMost, costs]).map(
    (each) => new EditTable(each, after.length),
  );
}

/** The same for items of which one could be the other with every value changed, as points or rows of a matrix can. */
function outlineOf(item: Member): string {
  if (item.shape !== 'table') return item.shape === 'array' ? `[${item.items.length}` : '';
  return ownIdentity(item) ?? JSON.stringify([...item.members.keys()].sort());
}

/** The classic table of edit distances, kept whole so that every cheapest path through it can be followed. */
class EditTable {
  /** The cost of pairing each old item with each new one. */
  readonly #costs: readonly (readonly number[])[];
  readonly #newLength: number;
  /** The least cost of turning the old items from one index on into the new items from another. */
  readonly #rest: Float64Array[];

  constructor(costs: readonly (readonly number[])[], newLength: number) {
    this.#costs = costs;
    this.#newLength = newLength;
    const rest = Array.from({ length: costs.length + 1 }, () => new Float64Array(newLength + 1));
    for (let at = costs.length; at >= 0; at--) {
      for (let newAt = newLength; newAt >= 0; newAt--) {
        rest[at][newAt] =
          at === costs.length || newAt === newLength
            ? EDIT * (costs.length - at + newLength - newAt)
            : Math.min(
                costs[at][newAt] + rest[at + 1][newAt + 1],
                EDIT + rest[at + 1][newAt],
                EDIT + rest[at][newAt + 1],
              );
      }
    }
    this.#rest = rest;
  }

  certainPartners(): Alignment {
    let reached = new Set([0]);
    return Int32Array.from(this.#costs, (_, at) => {
      const [fates, next] = [new Set<number>(), new Set<number>()];
      for (const newAt of reached) {
        if (this.#canAdd(at, newAt)) reached.add(newAt + 1);
        if (this.#canPair(at, newAt)) {
          fates.add(newAt);
          next.add(newAt + 1);
        }
        if (this.#canRemove(at, newAt)) {
          fates.add(UNMATCHED);
          next.add(newAt);
        }
      }
      reached = next;
      return fates.size === 1 ? [...fates][0] : UNMATCHED;
    });
  }

  /** Between two pairs, removals come before additions, so that no reading is found twice. */
  *readings(partners: number[] = [], newAt = 0, hasAdded = false): Generator<Alignment> {
    const at = partners.length;
    if (at === this.#costs.length) yield Int32Array.from(partners);
    if (at === this.#costs.length) return;
    if (this.#canPair(at, newAt)) yield* this.readings([...partners, newAt], newAt + 1);
    if (!hasAdded && this.#canRemove(at, newAt)) yield* this.readings([...partners, UNMATCHED], newAt);
    if (this.#canAdd(at, newAt)) yield* this.readings(partners, newAt + 1, true);
  }

  #canPair(at: number, newAt: number): boolean {
    return (
      newAt < this.#newLength &&
      this.#rest[at][newAt] === this.#costs[at][newAt] + this.#rest[at + 1][newAt + 1]
    );
  }

  #canRemove(at: number, newAt: number): boolean {
    return this.#rest[at][newAt] === EDIT + this.#rest[at + 1][newAt];
  }

  #canAdd(at: number, newAt: number): boolean {
    return newAt < this.#newLength && this.#rest[at][newAt] === EDIT + this.#rest[at][newAt + 1];
  }
}
