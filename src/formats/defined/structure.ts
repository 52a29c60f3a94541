import type { FlatTree } from '../../tree/flat-tree';
import type { ValueKind } from '../entry';
import type { Finding } from '../errors';
import type { EntryNodes, Structure } from '../outline/structure';
import { textStart } from '../text/lines';
import type { Span } from '../text/splice';
import type { Scalar } from '../value';
import type { Captured, Captures } from './captured';
import type { FormatDefinition } from './definition';

/** An entry, with what the query found in it. */
export interface DefinedEntry extends EntryNodes {
  readonly keys: readonly number[];
  /** What kind of members it has, if it is not a scalar. */
  readonly holds: 'table' | 'array' | undefined;
  readonly children: DefinedEntry[];
  valueId: number | undefined;
  commaId: number | undefined;
}

/** Makes entries of captures. What no capture marks, such as brackets, is found in the text around them. */
export class DefinedStructure implements Structure {
  readonly root: DefinedEntry;
  readonly rootValue: number | undefined;
  readonly problems: Finding[];
  readonly #flat: FlatTree;
  readonly #text: string;
  readonly #definition: FormatDefinition;
  readonly #comments: ReadonlySet<number>;
  /** From the start of each comment to its end, and back. */
  readonly #commentEnds = new Map<number, number>();
  readonly #commentStarts = new Map<number, number>();
  readonly #entries = new Map<number, DefinedEntry>();

  constructor(flat: FlatTree, { root, comments, problems }: Captures, definition: FormatDefinition) {
    this.#flat = flat;
    this.#text = flat.source.text;
    this.#definition = definition;
    this.#comments = comments;
    this.problems = [...problems];
    for (const comment of comments) {
      const end = flat.start(comment) + this.textOf(comment).trimEnd().length;
      if (end === flat.start(comment)) continue;
      this.#commentEnds.set(flat.start(comment), end);
      this.#commentStarts.set(end, flat.start(comment));
    }
    const whole = root.inner.length === 1 && isAnonymous(root.inner[0]) ? root.inner[0] : undefined;
    this.rootValue = whole?.id;
    this.root = entryOf('document', root, whole?.id, whole?.role === 'array' ? 'array' : 'table');
    const built: [DefinedEntry, Captured][] = [[this.root, whole ?? root]];
    for (const [parent, container] of built) {
      for (const member of container.inner) {
        const made = this.#build(parent, member);
        if (!made) continue;
        parent.children.push(made[0]);
        this.#entries.set(member.id, made[0]);
        if (made[1]) built.push([made[0], made[1]]);
      }
    }
    const containers = built.map(([entry]) => entry);
    for (const entry of containers.toReversed()) this.#findPunctuation(entry);
    if (!containers.some((entry) => isHeader(entry) && entry.children.length > 0)) adoptFollowers(this.root);
  }

  entry(nodes: EntryNodes): DefinedEntry {
    return nodes.kind === 'document' ? this.root : (this.#entries.get(nodes.id) as DefinedEntry);
  }

  textOf(node: number): string {
    return this.#text.slice(this.#flat.start(node), this.#flat.end(node));
  }

  isComment(node: number): boolean {
    return this.#comments.has(node);
  }

  childrenOf(nodes: EntryNodes): readonly DefinedEntry[] {
    return this.entry(nodes).children;
  }

  keyIds(nodes: EntryNodes): readonly number[] {
    return this.entry(nodes).keys;
  }

  readKey(segment: number): string {
    const text = this.textOf(segment).trim();
    return this.#definition.readKey ? String(this.#definition.readKey(text)) : text;
  }

  /** The text of a key or a value, without the blanks that a grammar may leave in its node. */
  spanOf(node: number): Span {
    const text = this.textOf(node);
    const end = this.#flat.end(node) - (text.length - text.trimEnd().length);
    return text.trim() ? [this.#flat.end(node) - text.trimStart().length, end] : [end, end];
  }

  readScalar({ valueId }: EntryNodes): Scalar {
    if (valueId === undefined) return '';
    const text = this.textOf(valueId).trim();
    return this.#definition.readValue ? this.#definition.readValue(text) : text;
  }

  valueKind(nodes: EntryNodes): ValueKind {
    const { holds } = this.entry(nodes);
    if (holds === 'table') return nodes.kind === 'table' || nodes.valueId === undefined ? 'table' : 'object';
    if (holds) return holds;
    const value = this.readScalar(nodes);
    if (typeof value === 'object') return value?.kind ?? 'null';
    return typeof value === 'bigint' ? 'number' : (typeof value as ValueKind);
  }

  start({ kind, id, valueId }: EntryNodes): number {
    return Math.min(
      this.#skip(this.#flat.start(kind === 'document' ? (valueId ?? 0) : id)),
      this.#flat.end(id),
    );
  }

  end(nodes: EntryNodes): number {
    const entry = this.entry(nodes);
    if (entry.kind === 'document') return this.#flat.end(entry.valueId ?? 0);
    const [first] = entry.children;
    const stop = isHeader(entry) && first ? this.#flat.start(first.id) : this.#flat.end(entry.id);
    const end = this.#skipBack(stop, this.#flat.start(entry.id));
    // A semicolon ends an entry, even where the grammar leaves it outside.
    return this.#text[end] === ';' && !this.#commentEnds.has(end) ? end + 1 : end;
  }

  interior(nodes: EntryNodes): Span {
    const { valueId, children, holds } = this.entry(nodes);
    if (valueId === undefined) return [textStart(this.#text), this.#text.length];
    const start = this.#flat.start(valueId);
    const end = this.#skipBack(this.#flat.end(valueId), start);
    if (!holds) return [end, end];
    if (children.length === 0) {
      const lastLine = this.#text.lastIndexOf('\n', end - 1);
      const close = Math.max(start, lastLine > start ? this.#skip(lastLine) : end - 1);
      return [this.#skipBack(close, start), close];
    }
    const last = children[children.length - 1];
    const close = this.#skip(last.commaId === undefined ? this.#lastEnd(last) : this.#flat.end(last.commaId));
    return [this.#skipBack(this.#flat.start(children[0].id), start), Math.min(close, end)];
  }

  /** Gives the entry, and the capture that has its members. */
  #build(parent: DefinedEntry, member: Captured): [DefinedEntry, Captured?] | undefined {
    const isItem = parent.holds === 'array';
    const isContainer = member.role === 'table' || member.role === 'array';
    const container = isContainer ? member : member.inner[0];
    const fits = isItem ? member.role === 'item' || isAnonymous(member) : member.keys.length > 0;
    if (!fits || (!isContainer && (member.inner.length > 1 || (container && !isAnonymous(container))))) {
      const needed = fits ? 'one value' : isItem ? 'an @item' : 'a @key';
      const [startIndex, endIndex] = this.spanOf(member.id);
      this.problems.push({ message: `The format's query must find ${needed} here`, startIndex, endIndex });
      return undefined;
    }
    const kind = isItem ? 'item' : member.role === 'table' ? 'table' : 'pair';
    const valueId = container?.id ?? member.value ?? (isItem ? member.id : undefined);
    return [entryOf(kind, member, valueId, container?.role as DefinedEntry['holds']), container];
  }

  /** Finds the commas between an entry's children, and whether anything closes a table that has a key. */
  #findPunctuation(entry: DefinedEntry): void {
    const flat = this.#flat;
    for (const child of entry.children) {
      const at = this.#skip(this.#lastEnd(child));
      if (this.#text[at] !== ',') continue;
      let node = flat.after(child.id);
      while (flat.start(node) < at) node++;
      if (flat.start(node) === at && flat.end(node) === at + 1) child.commaId = node;
    }
    if (entry.kind !== 'table') return;
    const end = this.#skipBack(flat.end(entry.id), flat.start(entry.id));
    const last = entry.children.at(-1);
    const isClosed = last
      ? end > this.#lastEnd(last)
      : /\n|[{(]\s*[})];?$/.test(this.#text.slice(this.start(entry), end));
    if (!isClosed) entry.valueId = undefined;
  }

  /** The end of an entry with all that is under it. */
  #lastEnd(entry: DefinedEntry): number {
    let last = entry;
    while (isHeader(last) && last.children.length > 0) last = last.children[last.children.length - 1];
    return this.end(last);
  }

  /** Past blanks, line breaks and comments. */
  #skip(index: number): number {
    for (let at = index; ; at = this.#commentEnds.get(at) as number) {
      while (/\s/.test(this.#text[at] ?? '')) at++;
      if (!this.#commentEnds.has(at)) return at;
    }
  }

  #skipBack(index: number, limit: number): number {
    for (let at = index; ; at = this.#commentStarts.get(at) as number) {
      while (at > limit && /\s/.test(this.#text[at - 1])) at--;
      if (at <= limit || !this.#commentStarts.has(at)) return Math.max(at, limit);
    }
  }
}

function entryOf(
  kind: EntryNodes['kind'],
  { id, keys }: Captured,
  valueId: number | undefined,
  holds: DefinedEntry['holds'],
): DefinedEntry {
  return { kind, id, keyId: keys[0], valueId, commaId: undefined, keys, holds, children: [] };
}

function isAnonymous({ role, keys }: Captured): boolean {
  return (role === 'table' || role === 'array') && keys.length === 0;
}

function isHeader({ kind, valueId }: DefinedEntry): boolean {
  return kind === 'table' && valueId === undefined;
}

/** In a grammar that reads line by line, a header's node does not hold the pairs below it. */
function adoptFollowers(root: DefinedEntry): void {
  let owner = root;
  for (const entry of root.children.splice(0)) {
    (entry.kind === 'table' ? root : owner).children.push(entry);
    if (isHeader(entry)) owner = entry;
  }
}
