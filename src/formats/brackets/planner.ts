import type { NewMember, Planner } from '../format';
import type { Outline } from '../outline/outline';
import type { Slot } from '../outline/path-index';
import { reorderEntries } from '../outline/reorder';
import type { WrittenEntry } from '../outline/written-entry';
import type { Path, Step } from '../path';
import { indentAt, lineBreakAt, lineStartBefore } from '../text/lines';
import { keepEnding, type Splice } from '../text/splice';
import { isContainer, type Table, type Value } from '../value';
import { insertInList, removeFromList } from './list';
import type { Syntax } from './syntax';
import type { Writer } from './writer';

/** Works out the splices for changes to values that are written in brackets. */
export abstract class BracketPlanner<Writing extends Writer = Writer> implements Planner {
  declare protected readonly outline: Outline;
  declare protected readonly syntax: Syntax;
  declare protected readonly text: string;

  constructor(outline: Outline, syntax: Syntax) {
    this.outline = outline;
    this.syntax = syntax;
    this.text = syntax.text;
  }

  protected abstract writerNear(entry: WrittenEntry): Writing;

  replace(path: Path, value: Value): Splice[] {
    const entry = this.#definitionOf(path);
    const { text } = this;
    const writer = this.writerNear(entry);
    const { flat } = this.syntax;
    const valueId = entry.valueId as number;
    const start = flat.start(valueId);
    if (!isContainer(value)) return [[start, entry.end, writer.value(value, undefined, valueId)]];
    const hasRoom = entry.parent ? lineStartBefore(text, entry.owned[0]) !== undefined : text.includes('\n');
    const indent = hasRoom || writer.style.isExpanded(valueId) ? indentAt(text, entry.start) : undefined;
    return [[start, entry.end, writer.value(value, indent, valueId)]];
  }

  respell(path: Path, literal: string): Splice[] {
    const { valueId, end } = this.#definitionOf(path);
    return [
      [
        this.syntax.flat.start(valueId as number),
        end,
        literal.replace(/\r?\n/g, lineBreakAt(this.text, end)),
      ],
    ];
  }

  add(path: Path, members: readonly NewMember[], before?: string): Splice[] {
    const table = this.#definitionOf(path);
    if (this.#isBare(table)) return this.replace(path, tableOfMembers(members));
    const index =
      before === undefined ? table.children.length : this.slotAt([...path, before]).mentions[0].index;
    const neighbour = table.children[index - 1] ?? table.children[index];
    const writer = this.writerNear(neighbour ?? table);
    const like = this.keyTextOf(neighbour);
    return insertInList(this.syntax.flat, writer.style, table, index, (indent) => {
      const write = ({ key, value }: NewMember): string =>
        writer.key(key, like) +
        writer.assignment +
        writer.value(value, indent, this.modelFor(value, neighbour));
      return writer.join(members.map(write), indent);
    });
  }

  insert(path: Path, index: number, items: readonly Value[]): Splice[] {
    const array = this.#definitionOf(path);
    if (this.#isBare(array)) return this.replace(path, [...items]);
    const neighbour = array.children[index - 1] ?? array.children[index];
    const writer = this.writerNear(neighbour ?? array);
    return insertInList(this.syntax.flat, writer.style, array, index, (indent) =>
      writer.join(
        items.map((item) => writer.value(item, indent, neighbour?.valueId)),
        indent,
      ),
    );
  }

  remove(path: Path, steps: readonly Step[]): Splice[] {
    const entries = steps.flatMap((step) => this.slotAt([...path, step]).mentions);
    return this.removeEntries(entries.sort((a, b) => a.id - b.id));
  }

  reorder(path: Path, order: readonly Step[]): Splice[] {
    return reorderEntries(this.outline, path, order);
  }

  finish(edited: string): string {
    return keepEnding(this.text, edited);
  }

  rename(path: Path, key: string): Splice[] {
    const { syntax } = this;
    return this.slotAt(path).mentions.map((entry) => {
      const segment = this.segmentOf(entry, path);
      return [
        syntax.flat.start(segment),
        syntax.flat.end(segment),
        this.writerNear(entry).key(key, syntax.textOf(segment)),
      ];
    });
  }

  protected removeEntries(entries: readonly WrittenEntry[]): Splice[] {
    return removeFromList(this.syntax.flat, entries[0].parent as WrittenEntry, entries);
  }

  protected slotAt(path: Path): Slot {
    return this.outline.paths.at(path) as Slot;
  }

  /** The node of the segment of an entry's key that stands for the last key of `path`. */
  protected segmentOf(entry: WrittenEntry, path: Path): number {
    const countKeys = (steps: Path): number => steps.filter((step) => typeof step === 'string').length;
    const segments = this.syntax.segments(entry.keyId as number);
    return segments[countKeys(path) - countKeys(entry.parent?.path ?? []) - 1];
  }

  /** The last segment of an entry's key as it is written, for a new key to be quoted alike. */
  protected keyTextOf(entry: WrittenEntry | undefined): string | undefined {
    return entry?.keyId === undefined
      ? undefined
      : this.syntax.textOf(this.syntax.segments(entry.keyId).at(-1) as number);
  }

  /** A new table or array is laid out like the one beside it. A scalar owes nothing to another key's. */
  protected modelFor(value: Value, neighbour: WrittenEntry | undefined): number | undefined {
    return typeof value === 'object' ? neighbour?.valueId : undefined;
  }

  #definitionOf(path: Path): WrittenEntry {
    return this.slotAt(path).definition as WrittenEntry;
  }

  /** Whether there is nothing between the brackets to follow or to keep. */
  #isBare(list: WrittenEntry): boolean {
    return /^[ \t]*$/.test(this.text.slice(...list.interior));
  }
}

export function tableOfMembers(members: readonly NewMember[]): Table {
  return Object.fromEntries(members.map(({ key, value }) => [key, value]));
}
