import { insertInList } from '../brackets/list';
import { BracketPlanner, tableOfMembers } from '../brackets/planner';
import { TomlDateTime } from '../date-time';
import { EditError } from '../errors';
import type { NewMember } from '../format';
import type { Slot } from '../outline/path-index';
import type { WrittenEntry } from '../outline/written-entry';
import { describePath, type Path, type Step } from '../path';
import { indentAt, skipBlanks, skipBlanksBack } from '../text/lines';
import { removeLines, type Span, type Splice, wholeLines } from '../text/splice';
import { isTable, put, type Table, type Value, valueAt } from '../value';
import { isSectional, Sections } from './sections';
import { dottedPairs, TomlWriter } from './writer';

type TableStyle = 'inline' | 'dotted' | 'header';

type NewPair = NewMember & { readonly style?: TableStyle };

/** Adds what only TOML has: headers, dotted keys, and tables that are written in several places. */
export class TomlPlanner extends BracketPlanner<TomlWriter> {
  override replace(path: Path, value: Value): Splice[] {
    const slot = this.slotAt(path);
    if (isBracketed(slot)) return super.replace(path, value);
    const [parent, last] = [path.slice(0, -1), path.at(-1)];
    if (last === undefined) throw new EditError('A TOML document must be a table.');
    const [first, ...others] = slot.mentions;
    const sections = new Sections(this.outline, this.syntax, first, path);
    if (typeof last === 'number' && !isTable(value)) return this.#spliceInline(parent, last, 1, [value]);

    // The comments on a table's header speak of its key, so they stay, as those of a pair do.
    const header = slot.definition?.kind === 'table' ? slot.definition : undefined;
    const [comment] = header?.trailingComments ?? [];
    const remark = comment ? this.text.slice(header?.end, this.outline.ownership.end(comment.id)) : '';
    if (first.isHeader && isSectional(value)) {
      const table = typeof last === 'number' ? [value as Table] : (value as Table);
      const lines = sections.write(path, table, slot).trim();
      const remarked = lines.replace(/[^\r\n]*/, (line) => line + remark);
      return [[first.start, first.owned[1], remarked], ...this.removeEntries(others)];
    }
    if (first.isHeader) {
      const [[at, , lines = '']] = this.#addPairs(parent, [{ key: last as string, value }]);
      const above = header ? this.text.slice(header.owned[0], header.start) : '';
      const [start, end] = [lines.length - lines.trimStart().length, lines.trimEnd().length];
      const pairAt = lines[start] === '[' ? lines.indexOf('\n', start) + 1 : start;
      const pair = lines.slice(0, pairAt) + above + lines.slice(pairAt, end) + remark;
      // Where the pair goes right above the first header, it takes its place, with no gap of its own.
      if (at === first.lines?.[0]) return [[at, first.owned[1], pair], ...this.removeEntries(others)];
      return [[at, at, pair + lines.slice(end)], ...this.removeEntries(slot.mentions)];
    }
    const writer = this.writerNear(first);
    const keyEnd = this.syntax.flat.end(this.segmentOf(first, path));
    return [
      [keyEnd, first.end, writer.assignment + writer.value(value, undefined)],
      ...this.removeEntries(others),
    ];
  }

  override add(path: Path, members: readonly NewMember[], before?: string): Splice[] {
    if (!members.some(({ value }) => isSectional(value))) return this.#addPairs(path, members, before);
    const styleFor = this.#stylesIn(path);
    const styled = members.map((member) => ({ ...member, style: styleFor(member) }));
    const pairs = styled.filter(({ style }) => style !== 'header');
    const tables = styled.filter(({ style }) => style === 'header');
    const { root } = this.outline;
    if (tables.length === 0 || root.children.length === 0) return this.#addPairs(path, styled, before);
    const last = path.length === 0 ? root : (this.slotAt(path).mentions.at(-1) as WrittenEntry);
    const next = before === undefined ? undefined : this.slotAt([...path, before]).mentions[0];
    const sections = new Sections(this.outline, this.syntax, last, [...path, '']);
    const lines = tables
      .map(({ key, value }) => sections.write([...path, key], value as Table))
      .join(sections.gap);
    return [
      ...(pairs.length > 0 ? this.#addPairs(path, pairs, before) : []),
      ...(next?.isHeader ? sections.before(next, lines) : sections.after(last, lines)),
    ];
  }

  override insert(path: Path, index: number, items: readonly Value[]): Splice[] {
    const slot = this.slotAt(path);
    if (isBracketed(slot)) return super.insert(path, index, items);
    if (!items.every(isTable)) return this.#spliceInline(path, index, 0, items);
    const neighbour = this.slotAt([...path, Math.max(0, index - 1)]);
    const sections = new Sections(this.outline, this.syntax, neighbour.definition, path);
    const lines = sections.write(path, [...items], neighbour);
    const next = this.outline.paths.at([...path, index])?.definition;
    return next ? sections.before(next, lines) : sections.after(slot.mentions.at(-1) as WrittenEntry, lines);
  }

  override remove(path: Path, steps: readonly Step[]): Splice[] {
    const parent = this.slotAt(path);
    if (parent.definition || this.outline.paths.membersOf(parent).size > steps.length)
      return super.remove(path, steps);
    // The parent exists only through these entries, and must stay as an empty table or array.
    if (typeof steps[0] === 'number') return this.replace(path, []);
    const [first] = parent.mentions;
    const trailing = first.trailingComments.map(
      ({ id, startIndex }): Splice => [skipBlanksBack(this.text, startIndex), this.outline.ownership.end(id)],
    );
    return [[first.removable[0], first.start], ...trailing, ...this.replace(path, {})];
  }

  protected writerNear(entry: WrittenEntry): TomlWriter {
    return new TomlWriter(this.syntax, entry.id);
  }

  protected override removeEntries(entries: readonly WrittenEntry[]): Splice[] {
    if (entries[0]?.parent?.valueId !== undefined) return super.removeEntries(entries);
    return removeLines(
      this.text,
      entries.map((entry) => wholeLines(this.text, entry.removable) as Span),
    );
  }

  /** An array of tables can take another kind of item only by being written again, in brackets. */
  #spliceInline(path: Path, index: number, removed: number, items: readonly Value[]): Splice[] {
    const { ownership, values } = this.outline;
    if (this.slotAt(path).mentions.some((header) => ownership.between(...header.owned).length > 0)) {
      throw new EditError(
        `${describePath(path)} is an array of tables. It cannot take another kind of item and keep its comments.`,
      );
    }
    const old = values.at(path) as Value[];
    const entries = this.slotAt(path).mentions.flatMap(({ children }) => children);
    for (const { valueKind, valueNode, path: place, children } of entries) {
      for (const child of children) entries.push(child);
      if (valueKind !== 'float' && valueKind !== 'integer') continue;
      // A date is written as its text, so one stands in for a number that is to keep its spelling.
      const spelled = Object.create(TomlDateTime.prototype, { text: { value: valueNode?.text } });
      put(valueAt(old, place.slice(path.length, -1)) as Table, place[place.length - 1], spelled);
    }
    return this.replace(path, [...old.slice(0, index), ...items, ...old.slice(index + removed)]);
  }

  /** A new table is written as most of the tables beside it are. */
  #stylesIn(path: Path): (member: NewMember) => TableStyle {
    const slots = this.outline.paths.along(path);
    const slot = slots[path.length];
    const isDotted = !slot.definition && slot.mentions.some((entry) => !entry.isHeader);
    const allowsHeader = !isDotted && !slots.some(isBracketed);
    const votes = { header: 0, inline: 0, dotted: 0 };
    for (const { definition, mentions } of this.outline.paths.membersOf(slot).values()) {
      if (mentions[0].isHeader) votes.header++;
      else if (!definition) votes.dotted++;
      else if (definition.valueKind === 'inline-table') votes.inline++;
    }
    const most = Math.max(votes.inline, votes.dotted);
    return ({ key, value, isParent }) => {
      if (!isSectional(value)) return 'inline';
      const isAlone = votes.header + most === 0;
      const isNamesake = isAlone && isTable(value) && this.writerNear(slot.mentions[0]).dots(key);
      if (isNamesake && path.length > 0) return 'dotted';
      const prefersHeader = isAlone
        ? path.length === 0 || isParent || Object.values(value).some(isSectional)
        : votes.header >= (path.length === 0 ? 1 : most);
      if (allowsHeader && prefersHeader) return 'header';
      return votes.dotted > votes.inline || (isDotted && most === 0) ? 'dotted' : 'inline';
    };
  }

  #addPairs(path: Path, members: readonly NewPair[], before?: string): Splice[] {
    const { text, syntax } = this;
    const slot = this.slotAt(path);
    const table = slot.definition;
    const following = before === undefined ? undefined : this.slotAt([...path, before]).mentions[0];
    const next = following?.isHeader ? undefined : following;
    const near = next ?? (table?.children ?? slot.mentions).findLast((entry) => !entry.isHeader);
    if (!near) return isBracketed(slot) ? super.add(path, members) : this.#addFirstPairs(path, members);

    const writer = this.writerNear(near);
    const prefix = table ? '' : `${text.slice(near.start, syntax.flat.end(this.segmentOf(near, path)))}.`;
    const like = this.keyTextOf(near);
    const pairs: [string, Value][] = [];
    for (const { key, value, style } of members) {
      const name = prefix + writer.key(key, like);
      for (const pair of style === 'dotted' ? dottedPairs(name, value) : [[name, value] as [string, Value]])
        pairs.push(pair);
    }
    const width = this.#alignedWidth(near);
    const write = (indent: string | undefined, comma?: string): string => {
      const written = pairs.map(
        ([name, leaf]) =>
          name.padEnd(width) + writer.assignment + writer.value(leaf, indent, this.modelFor(leaf, near)),
      );
      return writer.join(written, indent, comma);
    };
    const list = near.parent as WrittenEntry;
    if (list.valueId !== undefined)
      return insertInList(syntax.flat, writer.style, list, near.index + (next ? 0 : 1), write);
    const indent = indentAt(text, near.start);
    const newLine = writer.style.lineBreak + indent;
    const at = next ? near.owned[0] : skipBlanks(text, near.owned[1]);
    return [[at, at, next ? write(indent, '') + newLine : newLine + write(indent, '')]];
  }

  /** For the root, a header with no pairs, or a table that is only implied by the headers of its members. */
  #addFirstPairs(path: Path, members: readonly NewPair[]): Splice[] {
    const { definition, mentions } = this.slotAt(path);
    const [firstHeader] = definition ? definition.children : mentions;
    const sections = new Sections(this.outline, this.syntax, firstHeader ?? definition, path);
    if (definition?.isHeader) {
      const writer = this.writerNear(definition);
      const indent = sections.pairIndent;
      const [comment] = definition.trailingComments;
      const end = skipBlanks(this.text, comment ? this.outline.ownership.end(comment.id) : definition.end);
      const lines = members
        .flatMap(({ key, value }) => writer.pairsOf({ [key]: value }))
        .map(
          ([key, value]) =>
            writer.style.lineBreak + indent + key + writer.assignment + writer.value(value, indent),
        );
      return [[end, end, lines.join('')]];
    }
    const lines = sections.write(path, tableOfMembers(members));
    return firstHeader ? sections.before(firstHeader, lines) : sections.after(this.outline.root, lines);
  }

  /** The width that keys are padded to, where a pair's `=` is lined up with that of the pair above. */
  #alignedWidth(pair: WrittenEntry): number {
    const { flat } = this.syntax;
    const columnOf = (entry: WrittenEntry): number =>
      flat.start(flat.after(entry.keyId as number)) - entry.start;
    const padding = (entry: WrittenEntry): number =>
      entry.start + columnOf(entry) - flat.end(entry.keyId as number);
    const siblings = pair.parent?.children ?? [];
    let isAligned = false;
    for (let at = pair.index; at >= 0 && columnOf(siblings[at]) === columnOf(pair); at--) {
      isAligned ||= padding(siblings[at]) > 1;
    }
    return isAligned ? columnOf(pair) - 1 : 0;
  }
}

function isBracketed(slot: Slot): boolean {
  return slot.definition?.valueId !== undefined;
}
