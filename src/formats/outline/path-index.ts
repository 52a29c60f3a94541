import { firstIndexWhere } from '../../tree/search';
import type { Path } from '../path';
import type { WrittenEntry } from './written-entry';

/** How one path of a document is written. */
export interface Slot {
  /** The pair, item or header that defines it. A table that is only implied has none, nor has an array of tables. */
  definition?: WrittenEntry;
  /** The entries whose own key ends here or passes through, in document order. For an item, the item. */
  readonly mentions: WrittenEntry[];
  /** How many keys lead to it from the root or from the brackets that it stands in. */
  readonly depth: number;
  members?: Map<string | number, Slot>;
}

/** From paths to entries. A table is indexed when a path first leads into it. */
export class PathIndex {
  readonly #root: Slot;
  readonly #items = new Map<WrittenEntry, Slot>();

  constructor(root: WrittenEntry) {
    this.#root = { definition: root, mentions: [root], depth: 0 };
  }

  /** The slots along a path, from the root's, as far as the path exists. */
  along(path: Path): Slot[] {
    const slots = [this.#root];
    for (const step of path) {
      const slot = this.#member(slots[slots.length - 1], step);
      if (!slot) break;
      slots.push(slot);
    }
    return slots;
  }

  at(path: Path): Slot | undefined {
    return this.along(path)[path.length];
  }

  ofHeader(header: WrittenEntry): Path {
    const path: (string | number)[] = [];
    let slot: Slot | undefined = this.#root;
    for (const key of header.key) {
      path.push(key);
      slot = slot && this.membersOf(slot).get(key);
      if (!slot || slot.definition) continue;
      const tables = this.membersOf(slot);
      if (!tables.has(0)) continue;
      const index = firstIndexWhere(tables.size, (at) => (tables.get(at) as Slot).mentions[0].id > header.id);
      path.push(index - 1);
      slot = tables.get(index - 1);
    }
    return path;
  }

  /** The members of a table, or of an array of tables. */
  membersOf(slot: Slot): Map<string | number, Slot> {
    if (slot.members) return slot.members;
    const members = new Map<string | number, Slot>();
    const isBracketed = slot.definition !== undefined && !isSection(slot.definition);
    const depth = isBracketed ? 0 : slot.depth;
    const add = (entry: WrittenEntry): void => {
      const { key } = entry;
      const at = depth - keysAbove(entry);
      const isNewTable = entry.kind === 'array-table' && at === key.length;
      // A header that leads through an array of tables means its latest table.
      const step = isNewTable ? members.size : members.has(0) ? members.size - 1 : key[at];
      let member = members.get(step);
      if (member) {
        member.mentions.push(entry);
      } else {
        member = { definition: undefined, mentions: [entry], depth: isNewTable ? depth : depth + 1 };
        members.set(step, member);
      }
      const endsHere = typeof step === 'string' && at === key.length - 1 && entry.kind !== 'array-table';
      if (isNewTable || endsHere) member.definition = entry;
    };
    for (const entry of slot.mentions) {
      // Some formats let a table come again, and go on with it.
      const opensIt = entry.kind === 'table' && keysAbove(entry) + entry.key.length === depth;
      if (entry === slot.definition || (opensIt && !isBracketed)) entry.children.forEach(add);
      else if (!isBracketed) add(entry);
    }
    slot.members = members;
    return members;
  }

  #member(slot: Slot, step: string | number): Slot | undefined {
    if (slot.definition?.valueKind !== 'array') return this.membersOf(slot).get(step);
    const item = typeof step === 'number' ? slot.definition.children[step] : undefined;
    if (item && !this.#items.has(item))
      this.#items.set(item, { definition: item, mentions: [item], depth: 0 });
    return item && this.#items.get(item);
  }
}

/** Whether it is a table with a key of its own, and not the value of a pair. */
function isSection({ kind }: WrittenEntry): boolean {
  return kind.endsWith('table');
}

/** How many keys the sections around an entry have. */
function keysAbove(entry: WrittenEntry): number {
  let count = 0;
  for (let { parent } = entry; parent && isSection(parent); parent = parent.parent)
    count += parent.key.length;
  return count;
}
