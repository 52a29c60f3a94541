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
  /** For a scalar that is written as several nodes, the last of them. */
  readonly lastValueId: number | undefined;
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
    const text = this.#text.slice(...this.spanOf(segment));
    return this.#definition.readKey ? String(this.#definition.readKey(text)) : text;
  }

  /** The text of a key or a value, without the blanks that a grammar may leave in its node. */
  spanOf(node: number): Span {
    const text = this.textOf(node);
    const end = this.#keepEscapedBlank(this.#flat.start(node) + text.trimEnd().length, this.#flat.end(node));
    return text.trim() ? [this.#flat.end(node) - text.trimStart().length, end] : [end, end];
  }

  /** Where an entry's value is written. One that has none gives the entry's own node. */
  valueSpan(nodes: EntryNodes): Span {
    const { id, valueId = id, lastValueId = valueId } = this.entry(nodes);
    return [this.spanOf(valueId)[0], this.spanOf(lastValueId)[1]];
  }

  valueText(nodes: EntryNodes): string {
    return this.#text.slice(...this.valueSpan(nodes));
  }

  readScalar(nodes: EntryNodes): Scalar {
    if (nodes.valueId === undefined) return '';
    const text = this.valueText(nodes);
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
    const end = this.#keepEscapedBlank(this.#skipBack(stop, this.#flat.start(entry.id)), stop);
    // A semicolon ends a pair or a table, even where the grammar leaves it outside.
    return entry.kind !== 'item' && this.#text[end] === ';' && !this.#commentEnds.has(end) ? end + 1 : end;
  }

  /** The text from one index to another, without its comments and the blanks before each. */
  codeBetween(start: number, end: number): string {
    let code = '';
    for (let at = start; at < end; ) {
      const commentEnd = this.#commentEnds.get(at);
      code = commentEnd === undefined ? code + this.#text[at] : code.replace(/[ \t]+$/, '');
      at = commentEnd ?? at + 1;
    }
    return code;
  }

  /** What stands among the entries and is neither an entry nor a comment, with no white space. */
  unreadText(): string {
    const gaps: string[] = [];
    const containers = [this.root];
    const visit = (entry: DefinedEntry, from: number): number => {
      gaps.push(this.codeBetween(from, this.start(entry)));
      if (isHeader(entry)) return entry.children.reduce((at, child) => visit(child, at), this.end(entry));
      if (entry.holds) containers.push(entry);
      return this.end(entry);
    };
    for (const container of containers) {
      const [open, close] = this.interior(container);
      gaps.push(
        this.codeBetween(
          container.children.reduce((at, child) => visit(child, at), open),
          close,
        ),
      );
    }
    return gaps.join('').replace(/[\s,]/g, '');
  }

  interior(nodes: EntryNodes): Span {
    const { valueId, children, holds } = this.entry(nodes);
    if (valueId === undefined) return [textStart(this.#text), this.#text.length];
    const start = this.#flat.start(valueId);
    const end = this.#skipBack(this.#flat.end(valueId), start);
    if (!holds) return [end, end];
    const braced = holds === 'table' ? this.#betweenBraces(this.entry(nodes), end) : undefined;
    if (braced) return braced;
    if (children.length === 0) {
      const lastLine = this.#text.lastIndexOf('\n', end - 1);
      const close = Math.max(start, lastLine > start ? this.#skip(lastLine) : end - 1);
      return [this.#skipBack(close, start), close];
    }
    const last = children[children.length - 1];
    const close = this.#skip(last.commaId === undefined ? this.#lastEnd(last) : this.#flat.end(last.commaId));
    return [this.#skipBack(this.#flat.start(children[0].id), start), Math.min(close, end)];
  }

  /** Braces are looked for, since text that the query passes over may stand between them and the members. */
  #betweenBraces({ kind, keys, valueId, children }: DefinedEntry, end: number): Span | undefined {
    const close = end - (this.#text[end - 1] === ';' ? 2 : 1);
    const last = children.at(-1);
    if (this.#text[close] !== '}' || (last && close < this.#lastEnd(last))) return undefined;
    const from =
      kind === 'table' ? this.#flat.end(keys[keys.length - 1]) : this.#flat.start(valueId as number);
    const stop = last ? this.#flat.start(children[0].id) : close;
    for (let at = this.#skip(from); at < stop; at = this.#skip(at + 1))
      if (this.#text[at] === '{') return [at + 1, close];
    return undefined;
  }

  /** Gives the entry, and the capture that has its members. */
  #build(parent: DefinedEntry, member: Captured): [DefinedEntry, Captured?] | undefined {
    const isItem = parent.holds === 'array';
    const isContainer = member.role === 'table' || member.role === 'array';
    const container = isContainer ? member : member.inner[0];
    const fits = isItem ? member.role === 'item' || isAnonymous(member) : member.keys.length > 0;
    const hasSeveral = member.inner.length > 1 || member.values.length > 1;
    if (!fits || (!isContainer && container && (hasSeveral || !isAnonymous(container)))) {
      const needed = fits ? 'one value' : isItem ? 'an @item' : 'a @key';
      const [startIndex, endIndex] = this.spanOf(member.id);
      this.problems.push({ message: `The format's query must find ${needed} here`, startIndex, endIndex });
      return undefined;
    }
    const kind = isItem ? 'item' : member.role === 'table' ? 'table' : 'pair';
    const valueId = container?.id ?? member.values[0] ?? (isItem ? member.id : undefined);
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
      : /\n|(?:\(\s*\)|\});?$/.test(this.#text.slice(this.start(entry), end));
    if (!isClosed) entry.valueId = undefined;
  }

  /** The end of an entry with all that is under it. */
  #lastEnd(entry: DefinedEntry): number {
    let last = entry;
    while (isHeader(last) && last.children.length > 0) last = last.children[last.children.length - 1];
    return this.end(last);
  }

  /** In a format that reads its own values, a backslash may make the blank after it a part of one. */
  #keepEscapedBlank(end: number, nodeEnd: number): number {
    const mayBeEscaped = end < nodeEnd && this.#definition.readValue && /[ \t]/.test(this.#text[end]);
    let backslashes = 0;
    while (mayBeEscaped && this.#text[end - 1 - backslashes] === '\\') backslashes++;
    return end + (backslashes % 2);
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
  { id, keys, values }: Captured,
  valueId: number | undefined,
  holds: DefinedEntry['holds'],
): DefinedEntry {
  const lastValueId = holds ? undefined : values.at(-1);
  return { kind, id, keyId: keys[0], valueId, lastValueId, commaId: undefined, keys, holds, children: [] };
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
