import { EditError } from '../../errors';
import type { NewMember, Planner } from '../../format';
import type { Outline } from '../../outline/outline';
import { INTEGER_KEY, reorderEntries } from '../../outline/reorder';
import type { WrittenEntry } from '../../outline/written-entry';
import { describePath, type Path, type Step } from '../../path';
import type { Span, Splice } from '../../text/splice';
import { type Table, type Value, valueAt } from '../../value';
import { ALIAS, TAG } from '../nodes';
import { isFloatText } from '../schema';
import { insertInBlock, removeFromBlock, reorderBlock } from './block';
import { copyOf } from './copy';
import { indentEnough, insertInFlow, removeFromFlow } from './flow';
import type { Links } from './links';
import { type Member, membersOf } from './member';
import { numberText } from './quoting';
import { replaceValue } from './replace';
import type { Site } from './site';
import { rewriteStream } from './stream';

/**
 * Finds where a change is to be made, and in which style. A change to what an alias or `<<` stands for is made in
 * a copy, so that the anchor and its other aliases stay as they are.
 */
export class YamlPlanner implements Planner {
  readonly linked: Planner['linked'];
  readonly #outline: Outline;
  readonly #site: Site;
  readonly #links: Links;
  /** The text that the changes so far do away with. */
  readonly #gone: Span[] = [];

  constructor(outline: Outline, site: Site, links: Links) {
    this.#outline = outline;
    this.#site = site;
    this.#links = links;
    this.linked = links.areAny ? (path) => this.#linked(path) : undefined;
  }

  replace(path: Path, value: Value): Splice[] {
    return this.#replace(path, { value });
  }

  respell(path: Path, literal: string): Splice[] {
    return this.#replace(path, { value: null, text: literal });
  }

  add(path: Path, added: readonly NewMember[], before?: string): Splice[] {
    const members = added.map(({ key, value }) => ({ key, value }));
    const mapping = this.#collectionAt(path);
    if (!mapping) return this.#changeCopy(path, (old) => old.concat(members));
    const next = before === undefined ? undefined : this.#links.ownMember(mapping, before);
    return this.#insert(mapping, next?.index ?? mapping.children.length, members);
  }

  insert(path: Path, index: number, items: readonly Value[]): Splice[] {
    const members = items.map((value) => ({ value }));
    const sequence = this.#collectionAt(path);
    if (sequence) return this.#insert(sequence, index, members);
    return this.#changeCopy(path, (old) => [...old.slice(0, index), ...members, ...old.slice(index)]);
  }

  remove(path: Path, steps: readonly Step[]): Splice[] {
    const site = this.#site;
    const list = this.#collectionAt(path);
    const removed = new Set(steps);
    if (!list)
      return this.#changeCopy(path, (old) => old.filter(({ key }, index) => !removed.has(key ?? index)));
    const entries = steps.flatMap((step) => this.#links.ownMember(list, step) ?? []);
    if (entries.length < steps.length) entries.push(...this.#mergesToRemove(list, removed));
    if (entries.length === 0) return [];
    entries.sort((a, b) => a.index - b.index);
    for (const { start, end } of entries) this.#gone.push([start, end]);
    if (list.valueId === 0)
      return rewriteStream(
        site,
        list,
        list.children.filter(({ index }) => !removed.has(index)),
      );
    return (site.nodes.isBlock(list.valueId) ? removeFromBlock : removeFromFlow)(site, list, entries);
  }

  rename(path: Path, key: string): Splice[] {
    const { nodes, text } = this.#site;
    const [parent, oldKey] = [path.slice(0, -1), path[path.length - 1]];
    const mapping = this.#collectionAt(parent);
    const renamed = (member: Member): Member =>
      member.key === oldKey ? { ...member, key, keyText: undefined } : member;
    if (!mapping) return this.#changeCopy(parent, (old) => old.map(renamed));
    const pair = this.#links.ownMember(mapping, oldKey);
    if (!pair) throw inheritedError('rename', path);
    const content = nodes.content(pair.keyId);
    if (content === undefined || nodes.isBlock(content))
      throw new EditError(`Cannot rename ${describePath(path)}: its key is not a scalar.`);
    const written = this.#site.writerNear(pair).key(key, nodes.isInFlow(pair.id), content);
    const tag = nodes.child(pair.keyId as number, TAG);
    const splices: Splice[] = [[nodes.flat.start(content), this.#site.structure.tokenEnd(content), written]];
    if (tag === undefined) return splices;
    return [
      ...splices,
      [nodes.flat.start(tag), nodes.flat.end(tag) + Number(text[nodes.flat.end(tag)] === ' ')],
    ];
  }

  reorder(path: Path, order: readonly Step[]): Splice[] {
    const site = this.#site;
    const list = this.#collectionAt(path);
    const isSequence = typeof order[0] === 'number';
    if (!list)
      return isSequence ? this.#changeCopy(path, (old) => order.map((index) => old[index as number])) : [];
    const steps = order.filter(
      (step) => isSequence || (!INTEGER_KEY.test(step as string) && this.#links.ownMember(list, step)),
    );
    const entries = steps.map((step) => this.#links.ownMember(list, step) as WrittenEntry);
    if (list.valueId === 0) return rewriteStream(site, list, entries);
    const unmoved = list.children.length > entries.length ? this.#withUnmoved(list, entries) : entries;
    const alias = this.#links.aliasOutOfOrder(unmoved);
    if (alias !== undefined) {
      if (!isSequence) return [];
      throw new EditError(
        `Cannot reorder ${describePath(path)}: the alias ${site.nodes.textOf(alias)} would stand before its anchor.`,
      );
    }
    if (site.nodes.isBlock(list.valueId)) return reorderBlock(site, entries);
    return indentEnough(site, list, reorderEntries(this.#outline, path, steps));
  }

  #linked(path: Path): Path[] {
    const { entry, depth } = this.#locate(path);
    const paths = this.#links.holdersOf(entry);
    // Without its own pair, a mapping has the key through `<<`.
    const isOverride =
      depth === path.length &&
      entry.kind === 'pair' &&
      this.#links.isInherited(entry.parent as WrittenEntry, entry.key[0]);
    return isOverride ? [...paths, path] : paths;
  }

  /** An anchor may go if its aliases do too, which is known only now. */
  finish(text: string): string {
    if (this.#gone.length > 0) this.#links.checkRemoval(this.#gone);
    return text;
  }

  /** The entry that the path leads to, as far as it is written out. */
  #locate(path: Path): { entry: WrittenEntry; depth: number } {
    let entry: WrittenEntry = this.#outline.root;
    for (const [depth, step] of path.entries()) {
      const member = this.#links.ownMember(entry, step);
      if (!member) return { entry, depth };
      entry = member;
    }
    return { entry, depth: path.length };
  }

  /** Undefined if its members are written elsewhere. */
  #collectionAt(path: Path): WrittenEntry | undefined {
    const { entry, depth } = this.#locate(path);
    return depth === path.length && !this.#isAlias(entry) ? entry : undefined;
  }

  #isAlias(entry: WrittenEntry): boolean {
    return this.#site.nodes.kind(entry.valueId) === ALIAS;
  }

  #replace(path: Path, member: Member): Splice[] {
    const { entry, depth } = this.#locate(path);
    if (depth === path.length) return this.#replaceIn(entry, member);
    return this.#changeMember(path, (old) => {
      // As in place, a string keeps the tag of the string before it, and a float stays a float.
      const { value } = member;
      const keepsTag = typeof old.value === 'string' && typeof value === 'string';
      const isFloat =
        typeof old.value === 'number' && typeof value === 'number' && isFloatText(old.text ?? '');
      const text = isFloat ? numberText(value, true) : undefined;
      return { key: old.key, keyText: old.keyText, tag: keepsTag ? old.tag : undefined, text, ...member };
    });
  }

  #replaceIn(entry: WrittenEntry, member: Member): Splice[] {
    const { valueId } = entry;
    if (valueId === 0) throw new EditError('A stream must be an array, with an item for each document.');
    if (valueId !== undefined) this.#gone.push([this.#site.nodes.flat.start(valueId), entry.end]);
    return replaceValue(this.#site, entry, member);
  }

  #insert(list: WrittenEntry, index: number, members: Member[]): Splice[] {
    const site = this.#site;
    const { children, valueId } = list;
    if (valueId === 0)
      return rewriteStream(site, list, [...children.slice(0, index), ...members, ...children.slice(index)]);
    if (site.nodes.isBlock(valueId)) return insertInBlock(site, list, index, members);
    const isBare = children.length === 0 && /^[ \t]*$/.test(site.text.slice(...list.interior));
    if (!isBare) return insertInFlow(site, list, index, members);
    return replaceValue(site, list, { value: list.valueKind === 'array' ? [] : {}, members });
  }

  #changeCopy(path: Path, change: (members: Member[]) => Member[]): Splice[] {
    return this.#changeMember(path, (old) => ({ ...old, members: change(membersOf(old)) }));
  }

  /** Writes out the alias on the path, or overrides the inherited key on it, with one member changed. */
  #changeMember(path: Path, change: (member: Member) => Member): Splice[] {
    const { entry, depth } = this.#locate(path);
    const isAlias = this.#isAlias(entry);
    const top = isAlias ? depth : depth + 1;
    const source = isAlias ? entry : this.#links.member(entry, path[depth]);
    const holder = [
      copyOf(
        this.#site,
        this.#links,
        source,
        valueAt(this.#outline.values.shared, path.slice(0, top)) as Value,
      ),
    ];
    let [members, index] = [holder, 0];
    for (const step of path.slice(top)) {
      members = members[index].members ??= membersOf(members[index]);
      index = typeof step === 'number' ? step : members.findIndex(({ key }) => key === step);
    }
    members[index] = change(members[index]);
    if (isAlias) return this.#replaceIn(entry, holder[0]);
    return this.#insert(entry, entry.children.length, [{ ...holder[0], key: path[depth] as string }]);
  }

  /** Inherited keys can go only all together, with the `<<` that brings them. */
  #mergesToRemove(mapping: WrittenEntry, removed: ReadonlySet<Step>): WrittenEntry[] {
    const { path } = mapping;
    const keys = Object.keys(valueAt(this.#outline.values.shared, path) as Table);
    const inherited = keys.filter((key) => !this.#links.ownMember(mapping, key));
    // They may have gone with those of the anchor.
    if (!inherited.some((key) => removed.has(key))) return [];
    if (inherited.every((key) => removed.has(key))) return this.#links.mergesOf(mapping);
    throw inheritedError('remove', [...path, inherited.find((key) => removed.has(key)) as string]);
  }

  /** All the children in their new order, where only `entries` change places. */
  #withUnmoved({ children }: WrittenEntry, entries: readonly WrittenEntry[]): WrittenEntry[] {
    const moved = new Set(entries);
    let next = 0;
    return children.map((child) => (moved.has(child) ? entries[next++] : child));
  }
}

function inheritedError(action: string, path: Path): EditError {
  return new EditError(
    `Cannot ${action} ${describePath(path)}: its mapping has it through <<. Edit the anchor instead.`,
  );
}
