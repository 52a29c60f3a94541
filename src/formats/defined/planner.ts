import { insertInList, removeFromList } from '../brackets/list';
import { EditError } from '../errors';
import type { NewMember, Planner } from '../format';
import type { Slot } from '../outline/path-index';
import { reorderEntries } from '../outline/reorder';
import type { WrittenEntry } from '../outline/written-entry';
import { describePath, type Path, type Step } from '../path';
import {
  indentAt,
  lineEndAfter,
  lineStartBefore,
  skipBlanks,
  skipBlanksBack,
  textStart,
} from '../text/lines';
import {
  blankLinesBefore,
  keepEnding,
  lineEndsAt,
  removeLines,
  type Span,
  type Splice,
  wholeLines,
} from '../text/splice';
import { isContainer, isTable, type Table, type Value } from '../value';
import type { Form } from './forms';
import { DefinedWriter, type Keys, type Writing } from './writer';

/** A new pair or table or, with no key, a new item. */
interface Addition {
  readonly key?: Keys;
  readonly value: Value;
}

/** Edits a file of a format that a query defines, by copying the forms that the file has. */
export class DefinedPlanner implements Planner {
  readonly #writing: Writing;
  readonly #text: string;

  constructor(writing: Writing) {
    this.#writing = writing;
    this.#text = writing.outline.text;
  }

  replace(path: Path, value: Value): Splice[] {
    const { structure, forms } = this.#writing;
    const { definition: entry, mentions } = this.#slotAt(path);
    const isWhole = entry?.parent ? !entry.isHeader : entry?.valueId !== undefined;
    const writer = new DefinedWriter(this.#writing, mentions[0]);
    if (!entry || !isWhole || (entry.kind === 'pair' && writer.isHeader(value))) {
      const advice = path.length > 0 ? ' Remove it first.' : '';
      throw new EditError(
        `Cannot set ${describePath(path)}: a table and another value are written too differently.${advice}`,
      );
    }
    const indent =
      lineStartBefore(this.#text, entry.start) === undefined ? undefined : indentAt(this.#text, entry.start);
    const changesForm = entry.valueId === entry.id || (isTable(value) && forms.usesSections(entry));
    if (entry.key.length === 1 && changesForm)
      return [[entry.start, entry.end, writer.entry(entry.key[0], value, indent)]];
    const like = entry.valueId === undefined || structure.entry(entry).holds ? undefined : entry;
    return this.#putValue(entry, writer.value(value, indent, like));
  }

  respell(path: Path, literal: string): Splice[] {
    return this.#putValue(this.#slotAt(path).definition as WrittenEntry, literal);
  }

  add(path: Path, members: readonly NewMember[], before?: string): Splice[] {
    const { definition, mentions } = this.#slotAt(path);
    const next = before === undefined ? undefined : this.#slotAt([...path, before]).mentions[0];
    if (definition) return this.#addTo(definition, members, next?.parent === definition ? next : undefined);
    // The table is only there in the first keys of entries that have several. A new one repeats those keys.
    const last = mentions[mentions.length - 1];
    const parent = last.parent as WrittenEntry;
    const byKeyCount = new Map(mentions.map((entry) => [entry.path.length - path.length, entry]));
    for (const [keyCount, model] of [...byKeyCount].sort(([a], [b]) => b - a)) {
      const additions = withKeys(members, keyCount);
      if (!additions?.every(({ value }) => isTable(value) === (model.kind === 'table'))) continue;
      const kind = model.kind === 'table' ? 'section' : 'pair';
      const form = this.#writing.forms.formOf(kind, model, model.key.length - keyCount);
      return this.#addTo(parent, additions, parent.children[last.index + 1], form);
    }
    throw new EditError(`Cannot add to ${describePath(path)}: it has no entry to copy the form of.`);
  }

  insert(path: Path, index: number, items: readonly Value[]): Splice[] {
    const array = this.#slotAt(path).definition as WrittenEntry;
    return this.#addTo(
      array,
      items.map((value) => ({ value })),
      array.children[index],
    );
  }

  remove(path: Path, steps: readonly Step[]): Splice[] {
    const entries = steps
      .flatMap((step) => this.#slotAt([...path, step]).mentions)
      .sort((a, b) => a.id - b.id);
    // A table that comes twice has its members in two lists.
    return [...new Set(entries.map(({ parent }) => parent as WrittenEntry))].flatMap((list) =>
      this.#removeFrom(
        list,
        entries.filter(({ parent }) => parent === list),
      ),
    );
  }

  #removeFrom(list: WrittenEntry, entries: readonly WrittenEntry[]): Splice[] {
    const text = this.#text;
    if (list.children.some(({ commaId }) => commaId !== undefined))
      return removeFromList(this.#writing.outline.tree.flat, list, entries);
    const splices: Splice[] = [];
    const lines: Span[] = [];
    for (const { removable, index } of entries) {
      const [start, end] = removable;
      const whole = wholeLines(text, removable);
      const opensLine =
        lineStartBefore(text, start) !== undefined || (index === 0 && list.children.length > 1);
      if (whole) lines.push(whole);
      else splices.push(opensLine ? [start, skipBlanks(text, end)] : [skipBlanksBack(text, start), end]);
    }
    return [...splices, ...removeLines(text, lines)];
  }

  rename(path: Path, key: string): Splice[] {
    const { structure } = this.#writing;
    return this.#slotAt(path).mentions.flatMap((entry): Splice[] => {
      const segment = structure.keyIds(entry)[path.length - 1 - (entry.parent?.path.length ?? 0)];
      const [start, end] = structure.spanOf(segment);
      const written = new DefinedWriter(this.#writing, entry).key(key, segment);
      // What closes a table may repeat its key.
      const close = entry.kind === 'table' && !entry.isHeader ? entry.interior[1] : entry.end;
      const closer = this.#text.slice(close, entry.end).replace(this.#text.slice(start, end), () => written);
      return [
        [start, end, written],
        [close, entry.end, closer],
      ];
    });
  }

  reorder(path: Path, order: readonly Step[]): Splice[] {
    const { outline, forms } = this.#writing;
    return reorderEntries(outline, path, order, (entry) => forms.missingSemicolon(entry));
  }

  finish(edited: string): string {
    return keepEnding(this.#text, edited);
  }

  #slotAt(path: Path): Slot {
    return this.#writing.outline.paths.at(path) as Slot;
  }

  #putValue(entry: WrittenEntry, written: string): Splice[] {
    const { structure, forms } = this.#writing;
    const text = this.#text;
    const [start, end] = entry.valueId === undefined ? [0, 0] : structure.valueSpan(entry);
    if (start < end)
      return [
        [
          written || /[^;]/.test(text.slice(end, entry.end)) ? start : skipBlanksBack(text, start),
          end,
          written,
        ],
      ];
    const keyEnd = structure.spanOf(structure.keyIds(entry).at(-1) ?? entry.id)[1];
    const { between, after } = forms.of('pair', entry, entry.key.length);
    const sign = text.slice(keyEnd, entry.end);
    if (after || sign.trim() !== between.trim()) return [[keyEnd, entry.end, between + written + after]];
    const space =
      sign.startsWith(' ') || !between.startsWith(' ') ? between.slice(between.trimEnd().length) : '';
    const stop = lineEndAfter(text, entry.end) === undefined ? entry.end : skipBlanks(text, entry.end);
    // For many readers, a comment sign that touches a value is part of it.
    const gap = written && /\S/.test(text[stop] ?? '') && entry.trailingComments.length > 0 ? ' ' : '';
    return [[entry.end, stop, space + written + gap]];
  }

  /** Pairs go before the tables that have headers, or they would become part of one. */
  #addTo(
    list: WrittenEntry,
    additions: readonly Addition[],
    next: WrittenEntry | undefined,
    form?: Form,
  ): Splice[] {
    const writer = new DefinedWriter(this.#writing, list);
    const isHeader = ({ key, value }: Addition): boolean => key !== undefined && writer.isHeader(value);
    const [headers, pairs] = [additions.filter(isHeader), additions.filter((each) => !isHeader(each))];
    const firstHeader = list.children.find((child) => child.isHeader)?.index ?? list.children.length;
    if (list.children.length === 0) return this.#addFirst(list, [...pairs, ...headers]);
    return [
      ...this.#addAt(list, pairs, Math.min(next?.index ?? Infinity, firstHeader), form),
      ...this.#addAt(list, headers, next?.isHeader ? next.index : list.children.length, form),
    ];
  }

  #addAt(list: WrittenEntry, additions: readonly Addition[], index: number, form?: Form): Splice[] {
    if (additions.length === 0) return [];
    const { outline, structure, forms } = this.#writing;
    const text = this.#text;
    const [previous, next] = [list.children[index - 1], list.children[index]];
    const near = previous ?? next;
    const writer = new DefinedWriter(this.#writing, near);
    const { lineBreak } = writer;
    const holds = structure.entry(list).holds as 'table' | 'array';
    const isValue = list.valueId !== undefined && list.kind !== 'table';
    if (
      near.commaId !== undefined ||
      list.children[0].commaId !== undefined ||
      (isValue && forms.hasCommas(holds, list))
    ) {
      const separator =
        list.children[0].commaId === undefined || /^,\s/.test(text.slice(list.children[0].end)) ? ', ' : ',';
      const style = { lineBreak, separator, indentUnit: '  ', lastComma: '' };
      return insertInList(outline.tree.flat, style, list, index, (indent) =>
        additions
          .map(({ key, value }) => writer.entry(key, value, indent, form))
          .join(indent === undefined ? separator : `,${lineBreak}${indent}`),
      );
    }
    if (!previous && next.isHeader && list.parent && !writer.isHeader(additions[0].value))
      return this.#addFirst(list, additions);
    const hasLines = list.valueId === undefined || lineStartBefore(text, near.owned[0]) !== undefined;
    const indent = hasLines ? indentAt(text, near.start) : undefined;
    const written = this.#join(writer, near, additions, indent, form);
    const goesAbove = next && (!previous || (!next.isHeader && next.kind !== 'table'));
    if (goesAbove)
      return [
        [next.owned[0], next.owned[0], written + this.#gap(writer, near, indent, next.kind === 'table')],
      ];
    const end =
      lineEndAfter(text, previous.owned[1]) === undefined
        ? previous.owned[1]
        : skipBlanks(text, previous.owned[1]);
    const isApart = previous.kind === 'table' || (isTable(additions[0].value) && forms.usesSections(near));
    return [
      [previous.end, previous.end, forms.missingSemicolon(previous)],
      [end, end, this.#gap(writer, near, indent, isApart) + written],
    ];
  }

  /** For a list with nothing in it to stand beside. */
  #addFirst(list: WrittenEntry, additions: readonly Addition[]): Splice[] {
    const { forms, structure } = this.#writing;
    const text = this.#text;
    const writer = new DefinedWriter(this.#writing, list);
    const { lineBreak } = writer;
    if (!list.parent && list.valueId === undefined) {
      const hasGap = text.length === textStart(text) || blankLinesBefore(text, text.length) < text.length;
      const lead = (lineEndsAt(text, text.length) ? '' : lineBreak) + (hasGap ? '' : lineBreak);
      return [[text.length, text.length, lead + this.#join(writer, list, additions, '') + lineBreak]];
    }
    const outer = indentAt(text, list.start);
    const indent =
      outer + forms.indentUnit({ before: '', between: '', after: list.isHeader ? '' : '}', model: list });
    if (list.isHeader) {
      const [comment] = list.trailingComments;
      const end = skipBlanks(text, comment ? this.#writing.outline.ownership.end(comment.id) : list.end);
      return [[end, end, lineBreak + indent + this.#join(writer, list, additions, indent)]];
    }
    const holds = structure.entry(list).holds as 'table' | 'array';
    const comma = list.kind !== 'table' && forms.hasCommas(holds, list) ? ',' : '';
    const close = list.interior[1];
    const lineStart = lineStartBefore(text, close);
    const staysOnLine =
      lineStart === undefined && holds === 'array' && !additions.some(({ value }) => isContainer(value));
    const written = this.#join(writer, list, additions, staysOnLine ? undefined : indent, undefined, comma);
    if (staysOnLine) return [[close, close, written]];
    if (lineStart !== undefined) return [[lineStart, lineStart, indent + written + lineBreak]];
    return [[skipBlanksBack(text, close), close, lineBreak + indent + written + lineBreak + outer]];
  }

  #join(
    writer: DefinedWriter,
    near: WrittenEntry,
    additions: readonly Addition[],
    indent: string | undefined,
    form?: Form,
    comma = '',
  ): string {
    const isSection = ({ key, value }: Addition): boolean =>
      key !== undefined && isTable(value) && this.#writing.forms.usesSections(near);
    return additions
      .map(
        (each, at) =>
          (at > 0 ? comma + this.#gap(writer, near, indent, isSection(each)) : '') +
          writer.entry(each.key, each.value, indent, form),
      )
      .join('');
  }

  /** What stands between two entries. */
  #gap(
    { lineBreak }: DefinedWriter,
    near: WrittenEntry,
    indent: string | undefined,
    isBesideSection: boolean,
  ): string {
    if (indent === undefined) return ' ';
    return (
      (isBesideSection && this.#writing.forms.spacesSections(near) ? lineBreak : '') + lineBreak + indent
    );
  }
}

/** The same values, each under so many keys. Undefined if one is not that deep in tables. */
function withKeys(members: readonly NewMember[], count: number): Addition[] | undefined {
  let additions = members.map(({ key, value }) => ({ key: [key], value }));
  for (let depth = 1; depth < count; depth++) {
    if (!additions.every(({ value }) => isTable(value) && Object.keys(value).length > 0)) return undefined;
    additions = additions.flatMap(({ key, value }) =>
      Object.entries(value as Table).map(([inner, member]) => ({ key: [...key, inner], value: member })),
    );
  }
  return additions;
}
