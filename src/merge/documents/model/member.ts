import type { Entry } from '../../../formats/entry';
import type { Range } from '../../../tree/source-text';
import { scalarIdentity } from './scalar';
import type { Source } from './source';
import { skipSpaceBack } from './space';

export type Shape = 'table' | 'array' | 'scalar';

/** How a value is written: in one piece, as `a.b = …` pairs, or under TOML headers. */
export type Form = 'inline' | 'dotted' | 'section';

/** The statements that make up a TOML table or array which is not written in one piece. */
interface Parts {
  /** The pairs with dotted keys that lead through it. */
  readonly pairs: Entry[];
  readonly pairDepth: number;
  /** The headers that lead through it, as indexes of the document's statements. */
  readonly headers: number[];
  readonly headerDepth: number;
  /** The statement index of its own header. */
  header?: number;
  isElement?: boolean;
  text?: string;
}

/** The value at one path of one version, however it is spelled. What is inside is read when asked for. */
export class Member {
  readonly source: Source;
  readonly shape: Shape;
  readonly form: Form;
  /** Its pair, item or header. A dotted or implied table and an array of tables have none. */
  entry: Entry | undefined;
  /** Its position in a bracketed array, or -1. */
  readonly index: number;
  readonly #parts: Parts | undefined;
  #inside: Map<string, Member> | Member[] | undefined;
  #fingerprint = -1;

  private constructor(source: Source, shape: Shape, form: Form, entry?: Entry, parts?: Parts, index = -1) {
    this.index = index;
    this.source = source;
    this.shape = shape;
    this.form = form;
    this.entry = entry;
    this.#parts = parts;
  }

  static root(source: Source): Member {
    const { root } = source.document;
    if (root.valueNode) return Member.#inline(source, root);
    const headers = source.statements.flatMap((statement, at) => (isHeader(statement) ? at : []));
    return new Member(source, 'table', 'section', root, { pairs: [], pairDepth: 0, headers, headerDepth: 0 });
  }

  static #inline(source: Source, entry: Entry, index?: number): Member {
    const kind = entry.valueKind;
    const shape =
      kind === 'array' ? 'array' : kind === 'object' || kind === 'inline-table' ? 'table' : 'scalar';
    return new Member(source, shape, 'inline', entry, undefined, index);
  }

  /** A table's members, by key. */
  get members(): ReadonlyMap<string, Member> {
    this.#inside ??= this.#readTable();
    return this.#inside as Map<string, Member>;
  }

  /** An array's items. */
  get items(): readonly Member[] {
    this.#inside ??= this.entry?.children.map((item, at) => Member.#inline(this.source, item, at)) ?? [];
    return this.#inside as Member[];
  }

  get children(): readonly Member[] {
    return this.shape === 'table' ? [...this.members.values()] : this.shape === 'array' ? this.items : [];
  }

  /** The entries that hold all of it, in the order of the text. */
  get entries(): Entry[] {
    if (this.form === 'section' && this.shape === 'array') return this.items.flatMap((item) => item.entries);
    const { pairs = [], headers = [] } = this.#parts ?? {};
    const entries = [
      ...(this.entry ? [this.entry] : pairs),
      ...headers.map((at) => this.source.statements[at]),
    ];
    return entries.sort((a, b) => a.node.startIndex - b.node.startIndex);
  }

  /** Where it is defined or, failing that, first mentioned. */
  get start(): number {
    if (this.entry) return this.entry.node.startIndex;
    if (this.shape === 'array') return this.items[0].start;
    const { pairs, headers } = this.#parts as Parts;
    return (pairs[0] ?? this.source.statements[headers[0]]).node.startIndex;
  }

  /** From the start of its first entry to the end of its last. */
  get range(): Range {
    const { entries } = this;
    const { endIndex, endPosition } = entries[entries.length - 1].range;
    return { ...entries[0].range, endIndex, endPosition };
  }

  /** Its text, if that moves as one piece: an inline value, a lone table, or an element with its sub-tables. */
  get text(): string | undefined {
    if (this.form === 'inline') return this.entry?.valueNode?.text;
    const parts = this.#parts as Parts;
    const { header, headers, isElement } = parts;
    if (header === undefined) return undefined;
    const last = headers.length > 0 ? headers[headers.length - 1] : header;
    if (headers.length > 0 && !(isElement && last - header === headers.length)) return undefined;
    parts.text ??= this.source.text.slice(this.start, endOfStatement(this.source, last));
    return parts.text;
  }

  /** A scalar among a table's members, found without reading the others. */
  scalar(key: string): Member | undefined {
    if (this.shape !== 'table') return undefined;
    const pairs = this.entry?.children;
    // Where JSON repeats a key, the first is not the one that counts.
    const canScan = pairs && !this.#inside && this.source.document.warnings.length === 0;
    const pair = canScan ? pairs.find((each) => each.key[0] === key) : undefined;
    const isOwn = pair?.kind === 'pair' && pair.key.length === 1;
    const member = isOwn ? Member.#inline(this.source, pair) : canScan ? undefined : this.members.get(key);
    return member?.shape === 'scalar' ? member : undefined;
  }

  /** Whether it has a comment that the base lacks, `inside` its value or also `around` it. */
  hasNewComment(where: 'inside' | 'around'): boolean {
    if (!this.source.hasNewComments) return false;
    return this.entries.some((entry) =>
      this.source.hasNewCommentIn(
        (where === 'inside' && entry === this.entry && entry.valueNode) || entry.extent,
      ),
    );
  }

  /** The same number for the same value. */
  get fingerprint(): number {
    if (this.shape === 'scalar' && this.#fingerprint < 0)
      this.#fingerprint = this.source.symbols.of(this.#describe());
    if (this.#fingerprint >= 0) return this.#fingerprint;
    for (const pending: Member[] = [this]; this.#fingerprint < 0; ) {
      const member = pending[pending.length - 1];
      const { length } = pending;
      for (const child of member.children)
        if (child.shape !== 'scalar' && child.#fingerprint < 0) pending.push(child);
      if (pending.length > length) continue;
      member.#fingerprint = this.source.symbols.of(member.#describe());
      pending.pop();
    }
    return this.#fingerprint;
  }

  #describe(): string {
    if (this.shape === 'scalar') return scalarIdentity(this.entry as Entry);
    if (this.shape === 'array') return `[${this.items.map((item) => item.fingerprint)}`;
    const { symbols } = this.source;
    return `{${Array.from(this.members, ([key, member]) => `${symbols.of(key)}:${member.fingerprint}`).sort()}`;
  }

  #readTable(): Map<string, Member> {
    const { source, entry } = this;
    const { pairs = [], pairDepth = 0, headers = [], headerDepth = 0 } = this.#parts ?? {};
    const members = new Map<string, Member>();
    const inParts = (shape: Shape, form: Form): Member =>
      new Member(source, shape, form, undefined, {
        pairs: [],
        pairDepth: form === 'dotted' ? pairDepth + 1 : 0,
        headers: [],
        headerDepth: headerDepth + 1,
        header: undefined,
        isElement: false,
        text: undefined,
      });
    const open = (key: string, shape: Shape, form: Form): Member => {
      if (!members.has(key)) members.set(key, inParts(shape, form));
      return members.get(key) as Member;
    };
    const partsOf = (member: Member): Parts => member.#parts as Parts;

    for (const pair of entry?.children ?? pairs) {
      if (isHeader(pair)) break;
      const key = pair.key[pairDepth];
      if (pair.key.length === pairDepth + 1) members.set(key, Member.#inline(source, pair));
      else partsOf(open(key, 'table', 'dotted')).pairs.push(pair);
    }
    for (const at of headers) {
      const header = source.statements[at];
      const endsHere = header.key.length === headerDepth + 1;
      const isElement = endsHere && header.kind === 'array-table';
      const named = open(header.key[headerDepth], isElement ? 'array' : 'table', 'section');
      if (isElement) (named.items as Member[]).push(inParts('table', 'section'));
      const table = named.shape === 'array' ? named.items[named.items.length - 1] : named;
      if (endsHere) {
        table.entry = header;
        partsOf(table).header = at;
        partsOf(table).isElement = isElement;
      } else {
        partsOf(table).headers.push(at);
      }
    }
    return members;
  }
}

/** Where a TOML table ends, with the comments that close it. */
function endOfStatement(source: Source, at: number): number {
  const { text, statements } = source;
  const next = at + 1 < statements.length ? statements[at + 1].node.startIndex : text.length;
  return skipSpaceBack(text, source.followsComment(next) ? statements[at].extent.endIndex : next);
}

export function isHeader({ kind }: Entry): boolean {
  return kind === 'table' || kind === 'array-table';
}

export function haveSameText(a: Member | undefined, b: Member | undefined): boolean {
  if (!a || !b || a.form !== b.form) return false;
  const { text } = a;
  return text !== undefined && text === b.text;
}

export function haveSameValue(a: Member | undefined, b: Member | undefined): boolean {
  if (!a || !b) return a === b;
  return a.shape === b.shape && (haveSameText(a, b) || a.fingerprint === b.fingerprint);
}
