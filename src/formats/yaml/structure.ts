import type { ValueKind } from '../entry';
import type { EntryNodes, Structure } from '../outline/structure';
import { skipBlanks, textStart } from '../text/lines';
import type { Span } from '../text/splice';
import type { Value } from '../value';
import type { Meanings } from './meanings';
import {
  ANCHOR,
  BLOCK_MAPPING,
  BLOCK_SCALAR,
  BLOCK_SEQUENCE,
  COLON,
  COMMA,
  COMMENT,
  DOCUMENT,
  END_MARKER,
  FLOW_MAPPING,
  FLOW_SEQUENCE,
  ITEM,
  NODE,
  type Nodes,
  PAIR,
  START_MARKER,
  TAG,
} from './nodes';
import { readBlockScalar } from './scalars';

/** `# key: value` or `# - item`, with a value of one word, so that prose is not taken for one. */
const COMMENTED_OUT = /^#+\s*(?:(?:- )?[a-z_][\w./-]*:(?: +(?:\S+|["'[{].*))?|- \S+)\s*$/;

/** First lines that cloud-init, RAML, Hydra, yamllint and Vim act on. */
const ABOUT_FILE = /^#(?:cloud-config|%| *(?:@package |yamllint disable-file|vim?: ))/;

/** What stands before the value of an entry. */
export interface Head {
  /** The colon, the dash or the `---`. */
  readonly indicator: number | undefined;
  readonly anchor: number | undefined;
  readonly tag: number | undefined;
  /** The end of the last of those, if there is any. */
  readonly end: number | undefined;
}

/** Which nodes make up the entries. An entry's value is the scalar, alias or collection, without anchor and tag. */
export class YamlStructure implements Structure {
  readonly nodes: Nodes;
  readonly documents: readonly number[];
  /** Whether the root is an array of the documents. */
  readonly isStream: boolean;
  readonly rootValue: number | undefined;
  readonly #meanings: Meanings;

  constructor(nodes: Nodes, meanings: Meanings, stream: boolean | undefined) {
    this.nodes = nodes;
    this.#meanings = meanings;
    this.documents = nodes.documents();
    this.isStream = stream ?? this.documents.length > 1;
    this.rootValue = this.isStream ? 0 : nodes.content(this.wrapperOf({ kind: 'document', id: 0 }));
  }

  /** The pair, item or document of an entry. An empty text has none. */
  holderOf({ kind, id }: EntryNodes): number | undefined {
    return kind !== 'document' ? id : this.isStream ? undefined : this.documents[0];
  }

  /** The NODE of an entry's value. */
  wrapperOf(entry: EntryNodes): number | undefined {
    const { nodes } = this;
    const holder = this.holderOf(entry);
    if (holder === undefined) return undefined;
    if (entry.kind === 'pair') return nodes.kind(holder) === PAIR ? nodes.value(holder) : undefined;
    if (nodes.isInFlow(holder)) return nodes.kind(holder) === NODE ? holder : undefined;
    return nodes.child(holder, NODE);
  }

  headOf(entry: EntryNodes): Head {
    const { nodes } = this;
    const [holder, wrapper] = [this.holderOf(entry), this.wrapperOf(entry)];
    const childOf = (parent: number | undefined, kind: number): number | undefined =>
      parent === undefined ? undefined : nodes.child(parent, kind);
    const indicator =
      nodes.kind(holder) === ITEM
        ? entry.id + 1
        : childOf(holder, entry.kind === 'pair' ? COLON : START_MARKER);
    const [anchor, tag] = [childOf(wrapper, ANCHOR), childOf(wrapper, TAG)];
    const last = Math.max(indicator ?? 0, anchor ?? 0, tag ?? 0);
    return { indicator, anchor, tag, end: last > 0 ? nodes.flat.end(last) : undefined };
  }

  isComment(node: number): boolean {
    return this.nodes.kind(node) === COMMENT;
  }

  isCommentedOut(comment: string): boolean {
    return COMMENTED_OUT.test(comment);
  }

  isAboutFile(comment: string): boolean {
    return ABOUT_FILE.test(comment);
  }

  childrenOf({ valueId }: EntryNodes): EntryNodes[] {
    const { nodes } = this;
    const kind = nodes.kind(valueId);
    if (valueId === 0) return this.documents.map((document) => this.#entry('item', document));
    if (valueId === undefined || (kind < BLOCK_MAPPING && kind !== PAIR)) return [];
    if (kind === PAIR) return [this.#entry('pair', valueId)];
    const children: EntryNodes[] = [];
    for (const node of nodes.flat.children(valueId)) {
      const last = children.length - 1;
      if (nodes.kind(node) === COMMA && last >= 0) children[last] = { ...children[last], commaId: node };
      else if (nodes.kind(node) >= NODE && nodes.kind(node) <= ITEM)
        children.push(this.#entry(kind >= BLOCK_SEQUENCE ? 'item' : 'pair', node));
    }
    return children;
  }

  /** A pair with no key has the empty one, and its own node stands for it. */
  keyIds({ kind, id, keyId }: EntryNodes): number[] {
    return kind === 'pair' ? [keyId ?? id] : [];
  }

  readKey(node: number): string {
    return this.#meanings.keys.read(this.nodes.kind(node) === NODE ? node : undefined);
  }

  valueKind(entry: EntryNodes): ValueKind {
    return entry.valueId === 0 ? 'array' : this.#meanings.kindOf(this.#valueNodeOf(entry));
  }

  readValue(entry: EntryNodes): Value | undefined {
    return entry.kind === 'document' ? undefined : this.#meanings.valueOf(this.#valueNodeOf(entry));
  }

  /** In block style, a comment that is indented deeper than the entry above it is still about that entry. */
  trails(comment: number, entry: EntryNodes): boolean {
    const { nodes } = this;
    return !nodes.isInFlow(entry.id) && nodes.column(nodes.flat.start(comment)) > this.columnOf(entry);
  }

  /** A block collection has no closing bracket. It ends with the last comment that is indented into it. */
  end(entry: EntryNodes): number {
    const { nodes } = this;
    const { text, flat } = nodes;
    const holder = this.holderOf(entry);
    if (holder === undefined) return flat.end(0);
    const valueEnd = this.tokenEnd(holder);
    if (nodes.kind(entry.valueId) === BLOCK_SCALAR) {
      // Its node can take in less indented comments below its text, which then have no node of their own.
      const rest = text.slice(valueEnd, flat.end(entry.valueId as number)).trimEnd();
      if (rest !== '') return nodes.lineEnd(valueEnd + rest.length);
    }
    const isClosed = nodes.kind(nodes.lastToken(holder)) === END_MARKER;
    if (entry.kind === 'document' || !nodes.isBlock(entry.valueId) || isClosed) return valueEnd;
    let end = text[skipBlanks(text, valueEnd)] === '#' ? nodes.lineEnd(valueEnd) : valueEnd;
    for (let line = nodes.nextLine(end); line < text.length; line = nodes.nextLine(line)) {
      const first = skipBlanks(text, line);
      if (first === nodes.lineEnd(line)) continue;
      if (text[first] !== '#' || first - line <= this.columnOf(entry)) break;
      end = nodes.lineEnd(line);
    }
    return end;
  }

  /** The end of a node without the comments and blank lines that the tree may count to it. */
  tokenEnd(node: number): number {
    const { nodes } = this;
    const last = nodes.lastToken(node);
    return nodes.kind(last) === BLOCK_SCALAR ? readBlockScalar(nodes, last).end : nodes.flat.end(last);
  }

  /** The column of an entry's key or dash. */
  columnOf(entry: EntryNodes): number {
    const { nodes } = this;
    return this.isDocument(entry) ? 0 : nodes.column(nodes.flat.start(entry.id));
  }

  /** Whether it is the root, or an item of a stream. */
  isDocument({ kind, id }: EntryNodes): boolean {
    return kind === 'document' || this.nodes.kind(id) === DOCUMENT;
  }

  interior(entry: EntryNodes): Span {
    const { nodes } = this;
    const { text, flat } = nodes;
    const { valueId, id } = entry;
    if (valueId !== undefined && [FLOW_MAPPING, FLOW_SEQUENCE].includes(nodes.kind(valueId)))
      return [flat.start(valueId) + 1, flat.end(valueId) - 1];
    if (entry.kind !== 'document') return [this.headOf(entry).end ?? flat.start(id), this.end(entry)];
    const holder = this.holderOf(entry);
    const endMarker = holder === undefined ? undefined : nodes.child(holder, END_MARKER);
    return [
      this.headOf(entry).end ?? textStart(text),
      endMarker === undefined ? text.length : flat.start(endMarker),
    ];
  }

  #entry(kind: 'pair' | 'item', id: number): EntryNodes {
    const { nodes } = this;
    if (kind === 'item' && nodes.kind(id) === PAIR) return { kind, id, valueId: id };
    const keyId = kind === 'pair' ? nodes.key(id) : undefined;
    return { kind, id, keyId, valueId: nodes.content(this.wrapperOf({ kind, id })) };
  }

  /** In `[a: 1]`, the pair is a mapping too. */
  #valueNodeOf(entry: EntryNodes): number | undefined {
    return this.nodes.kind(entry.valueId) === PAIR ? entry.valueId : this.wrapperOf(entry);
  }
}
