import type { Entry } from '../../../formats/entry';
import type { Path } from '../../../formats/path';
import type { Value } from '../../../formats/value';
import type { Range } from '../../../tree/source-text';
import { isContainer, isHeader } from './bounds';
import { isBlank } from './documents';
import type { Source } from './source';
import { columnAt, skipSpaceBack } from './space';

export type Shape = 'table' | 'array' | 'scalar';

/**
 * How a value is written.
 * - `inline`: as a scalar, or between brackets
 * - `block`: as entries below its key or header
 * - `dotted`: as pairs whose keys lead through it, as in `a.b = 1`
 * - `section`: under headers that give whole paths, as in `[a.b]`
 */
export type Form = 'inline' | 'block' | 'dotted' | 'section';

/**
 * The entries of a table or an array that were cut out of a large file, because all versions have them alike.
 * Whatever judges an edit by the rest of its list must count them in.
 */
export interface Omitted {
  readonly values: readonly Value[];
  /** Empty for an array. */
  readonly keys: readonly string[];
}

/** The value at one path of one version, however it is spelled. What is inside is read when asked for. */
export class Member {
  readonly source: Source;
  readonly shape: Shape;
  readonly form: Form;
  /** Its pair, item or header. A dotted or implied table and an array of sections have none. */
  entry: Entry | undefined;
  /** What was cut out of it. Few members have any, so the others get no such field. */
  declare omitted?: Omitted;
  #inside: Map<string, Member> | Member[] | undefined;
  #fingerprint: number | undefined;

  constructor(source: Source, shape: Shape, form: Form, entry?: Entry) {
    this.source = source;
    this.shape = shape;
    this.form = form;
    this.entry = entry;
  }

  /** A table's members, by key. */
  get members(): ReadonlyMap<string, Member> {
    this.#inside ??= this.readMembers();
    return this.#inside as Map<string, Member>;
  }

  /** An array's items. */
  get items(): readonly Member[] {
    this.#inside ??= this.entry?.children.map((item) => memberFor(this.source, item)) ?? [];
    return this.#inside as Member[];
  }

  get children(): readonly Member[] {
    return this.shape === 'table' ? [...this.members.values()] : this.shape === 'array' ? this.items : [];
  }

  /** The entries that hold all of it, in the order of the text. */
  get entries(): Entry[] {
    return this.entry ? [this.entry] : this.items.flatMap((item) => item.entries);
  }

  /** Where it is defined or, failing that, first mentioned. */
  get start(): number {
    const { entry, source } = this;
    if (!entry) return this.items[0].start;
    return source.traits.locate ? source.bounds(entry).start : entry.node.startIndex;
  }

  get column(): number {
    return columnAt(this.source.text, this.start);
  }

  /** From the start of its first entry to the end of its last. */
  get range(): Range {
    const { entries } = this;
    const { endIndex, endPosition } = entries[entries.length - 1].range;
    return { ...entries[0].range, endIndex, endPosition };
  }

  /** The text of the value; undefined if it is written in several places. */
  get text(): string | undefined {
    const { entry, source } = this;
    if (!entry) return undefined;
    const { valueStart, end } = source.bounds(entry);
    return source.text.slice(valueStart, end);
  }

  /** What is written before the value and belongs to it, such as a tag. */
  get properties(): string {
    return (this.entry && this.source.traits.propertiesOf?.(this.entry)) ?? '';
  }

  /** The pairs of a table that a later one of the same key hides. */
  get overridden(): Entry[] {
    const pairs = this.shape === 'table' && this.form !== 'section' ? (this.entry?.children ?? []) : [];
    if (pairs.length === 0 || pairs.length === this.members.size) return [];
    return pairs.filter((pair) => memberAtPath(this, pair.key)?.entry !== pair);
  }

  /** What says how to read the value, such as `!Ref`. */
  get tag(): string | undefined {
    return this.entry && this.source.traits.tagOf?.(this.entry);
  }

  /** A scalar among a table's members, found without reading the others. */
  scalar(key: string): Member | undefined {
    if (this.shape !== 'table') return undefined;
    const pairs = this.entry?.children;
    // Where a key is repeated, the first is not the one that counts.
    const canScan = pairs && !this.#inside && this.source.document.warnings.length === 0;
    const pair = canScan ? pairs.find((each) => each.key[0] === key) : undefined;
    const isOwn = pair?.kind === 'pair' && pair.key.length === 1;
    const member = isOwn ? memberFor(this.source, pair) : canScan ? undefined : this.members.get(key);
    return member?.shape === 'scalar' ? member : undefined;
  }

  /** Whether it has a comment that the base lacks, `inside` its value or also `around` it. */
  hasNewComment(where: 'inside' | 'around'): boolean {
    const { source, entry } = this;
    const { newComments } = source;
    if (newComments.isEmpty) return false;
    if (where === 'inside' && entry && this.form !== 'section') {
      const { valueStart, end } = source.bounds(entry);
      return newComments.overlaps(valueStart, end);
    }
    return this.entries.some((each) => {
      const { startIndex, endIndex } = source.extent(each);
      return newComments.overlaps(startIndex, endIndex);
    });
  }

  /** The same number for the same value. */
  get fingerprint(): number {
    if (this.shape === 'scalar') this.#fingerprint ??= this.source.symbols.of(this.#describe());
    if (this.#fingerprint !== undefined) return this.#fingerprint;
    for (const pending: Member[] = [this]; this.#fingerprint === undefined; ) {
      const member = pending[pending.length - 1];
      const { length } = pending;
      for (const child of member.children)
        if (child.shape !== 'scalar' && child.#fingerprint === undefined) pending.push(child);
      if (pending.length > length) continue;
      member.#fingerprint = this.source.symbols.of(member.#describe());
      pending.pop();
    }
    return this.#fingerprint;
  }

  protected readMembers(): Map<string, Member> {
    return membersOf(this.source, this.entry?.children ?? [], 0);
  }

  #describe(): string {
    const { symbols, traits } = this.source;
    if (this.shape === 'scalar') {
      const entry = this.entry as Entry;
      return this.properties + (traits.identify?.(entry) ?? `${entry.valueKind} ${entry.value}`);
    }
    if (this.shape === 'array') return `${this.properties}[${this.items.map((item) => item.fingerprint)}`;
    const pairs = Array.from(this.members, ([key, member]) => `${symbols.of(key)}:${member.fingerprint}`);
    // Some formats unite the tables of one name.
    const hidden = this.overridden.filter(isHeader).map((table) => memberFor(this.source, table).text);
    return `${this.properties}{${pairs.sort()}${hidden}`;
  }
}

/** A table that dotted keys or headers lead through, so that it may be written in several places. */
class SpreadTable extends Member {
  /** The pairs whose dotted keys lead through it, and how many of their segments name it. */
  pairs: Entry[] | undefined;
  pairDepth = 0;
  /** The headers that lead through it, by their place among the statements, and how many segments name it. */
  headers: number[] | undefined;
  readonly headerDepth: number;
  /** The place of its own header among the statements. */
  header: number | undefined;
  #text: string | undefined;

  constructor(source: Source, form: Form, headerDepth: number, entry?: Entry) {
    super(source, 'table', form, entry);
    this.headerDepth = headerDepth;
  }

  override get entries(): Entry[] {
    const { statements } = this.source.document;
    const own = this.entry ? [this.entry] : (this.pairs ?? []);
    const below = this.headers?.map((at) => statements[at]) ?? [];
    return own.concat(below).sort((a, b) => a.node.startIndex - b.node.startIndex);
  }

  override get start(): number {
    const first = this.entry ?? this.pairs?.[0] ?? this.source.document.statements[this.headers?.[0] ?? 0];
    return first.node.startIndex;
  }

  /** With its header. Only a lone table, or an array's item with its sub-tables right below, moves as one text. */
  override get text(): string | undefined {
    const { header, headers, source } = this;
    if (header === undefined) return undefined;
    const last = headers?.at(-1) ?? header;
    if (headers && !(this.entry?.kind === 'array-table' && last - header === headers.length))
      return undefined;
    this.#text ??= source.text.slice(this.start, endOfSection(source, last));
    return this.#text;
  }

  protected override readMembers(): Map<string, Member> {
    const { source } = this;
    const pairs = this.entry?.children.filter((child) => !isHeader(child)) ?? this.pairs ?? [];
    const members = membersOf(source, pairs, this.pairDepth, this.headerDepth);
    const { statements } = source.document;
    const depth = this.headerDepth + 1;
    for (const at of this.headers ?? []) {
      const header = statements[at];
      const key = header.key[depth - 1];
      const endsHere = header.key.length === depth;
      const isItem = endsHere && header.kind === 'array-table';
      let named = members.get(key);
      if (!named) {
        named = isItem ? new Member(source, 'array', 'section') : new SpreadTable(source, 'section', depth);
        members.set(key, named);
      }
      if (isItem) (named.items as Member[]).push(new SpreadTable(source, 'section', depth));
      const table = (named.shape === 'array' ? named.items.at(-1) : named) as SpreadTable;
      if (endsHere) {
        table.entry = header;
        table.header = at;
      } else {
        table.headers ??= [];
        table.headers.push(at);
      }
    }
    return members;
  }
}

/** Undefined for a file that holds no value. */
export function rootOf(source: Source): Member | undefined {
  const { document, traits } = source;
  if (isBlank(document)) return undefined;
  if (!traits.paths) return memberFor(source, document.root);
  const root = new SpreadTable(source, 'section', 0, document.root);
  root.headers = [...document.statements.keys()].filter((at) => isHeader(document.statements[at]));
  return root;
}

export function memberAtPath(root: Member | undefined, path: Path): Member | undefined {
  return path.reduce<Member | undefined>((member, step) => {
    if (typeof step === 'number') return member?.shape === 'array' ? member.items[step] : undefined;
    return member?.shape === 'table' ? member.members.get(step) : undefined;
  }, root);
}

function memberFor(source: Source, entry: Entry): Member {
  const { traits } = source;
  if (!isContainer(entry) || traits.isOpaque?.(entry)) return new Member(source, 'scalar', 'inline', entry);
  const isBlock = source.isBlock(entry);
  return new Member(
    source,
    entry.valueKind === 'array' ? 'array' : 'table',
    isBlock ? 'block' : 'inline',
    entry,
  );
}

/** Groups pairs by the segment of their keys at `depth`. */
function membersOf(
  source: Source,
  pairs: readonly Entry[],
  depth: number,
  headerDepth = 0,
): Map<string, Member> {
  const members = new Map<string, Member>();
  for (const pair of pairs) {
    if (pair.key.length === depth + 1) {
      members.set(pair.key[depth], memberFor(source, pair));
      continue;
    }
    const known = members.get(pair.key[depth]);
    const table = known instanceof SpreadTable ? known : new SpreadTable(source, 'dotted', headerDepth + 1);
    table.pairDepth = depth + 1;
    table.pairs ??= [];
    table.pairs.push(pair);
    members.set(pair.key[depth], table);
  }
  return members;
}

/** Where a table with a header ends, with the comments that close it. */
function endOfSection({ text, document: { statements }, comments }: Source, at: number): number {
  const next = at + 1 < statements.length ? statements[at + 1].node.startIndex : text.length;
  return skipSpaceBack(text, comments.precedes(next) ? statements[at].extent.endIndex : next);
}

export function haveSameText(a: Member | undefined, b: Member | undefined): boolean {
  if (!a || !b || a.form !== b.form) return false;
  const { text } = a;
  if (text === undefined || text !== b.text) return false;
  // The same lines can mean something else under a key that stands in another column.
  return !a.source.isIndented || !text.includes('\n') || a.column === b.column;
}

export function haveSameValue(a: Member | undefined, b: Member | undefined): boolean {
  if (!a || !b) return a === b;
  return a.shape === b.shape && (haveSameText(a, b) || a.fingerprint === b.fingerprint);
}
