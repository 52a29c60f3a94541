import type { Node } from '../../tree/node';
import type { Range } from '../../tree/source-text';
import type { Tree } from '../../tree/tree';
import type { Entry, ValueKind } from '../entry';
import type { Path } from '../path';
import { countLineBreaks, textStart } from '../text/lines';
import { type Span, wholeLines } from '../text/splice';
import type { Value } from '../value';
import type { Values } from '../values';
import type { Comments, Gap, GapComments } from './comments';
import type { EntryNodes, Structure } from './structure';

/** What the entries of one document share. */
export interface EntryContext {
  readonly tree: Tree;
  readonly text: string;
  readonly structure: Structure;
  readonly values: Values;
  readonly ownership: Comments;
  readonly paths: { ofHeader(header: WrittenEntry): Path };
}

/** The implementation of `Entry`. It holds node ids, and works out the rest when asked. */
export class WrittenEntry implements EntryNodes {
  declare readonly kind: Entry['kind'];
  declare readonly parent: WrittenEntry | undefined;
  /** Its position among its parent's children. */
  declare readonly index: number;
  declare readonly id: number;
  declare readonly keyId: number | undefined;
  declare readonly valueId: number | undefined;
  declare readonly commaId: number | undefined;
  readonly #outline: EntryContext;
  #key: readonly string[] | undefined;
  #children: readonly WrittenEntry[] | undefined;

  constructor(outline: EntryContext, parent: WrittenEntry | undefined, index: number, nodes: EntryNodes) {
    this.#outline = outline;
    this.kind = nodes.kind;
    this.parent = parent;
    this.index = index;
    this.id = nodes.id;
    this.keyId = nodes.keyId;
    this.valueId = nodes.valueId;
    this.commaId = nodes.commaId;
  }

  /** Whether it is a table whose pairs follow it, with nothing to close them. */
  get isHeader(): boolean {
    return this.valueId === undefined && (this.kind === 'table' || this.kind === 'array-table');
  }

  get node(): Node {
    return this.#outline.tree.nodeAt(this.id);
  }

  get valueNode(): Node | undefined {
    return this.#nodeAt(this.valueId);
  }

  get comma(): Node | undefined {
    return this.#nodeAt(this.commaId);
  }

  get keyNodes(): Node[] {
    return this.#nodes(this.#outline.structure.keyIds(this));
  }

  get key(): readonly string[] {
    const { structure } = this.#outline;
    this.#key ??= structure.keyIds(this).map((segment) => structure.readKey(segment));
    return this.#key;
  }

  get path(): Path {
    const parts: Path[] = [];
    for (let entry: WrittenEntry = this; entry.parent; entry = entry.parent) {
      if (entry.isHeader && !entry.parent.parent) parts.push(this.#outline.paths.ofHeader(entry));
      else parts.push(entry.kind === 'item' ? [entry.index] : entry.key);
    }
    return parts.reverse().flat();
  }

  get signature(): string {
    return this.#outline.values.signature(this.path);
  }

  get valueKind(): ValueKind {
    return this.#outline.structure.valueKind(this);
  }

  get value(): Value | undefined {
    const value = this.#outline.structure.readValue?.(this);
    return value === undefined ? this.#outline.values.at(this.path) : value;
  }

  get children(): readonly WrittenEntry[] {
    const outline = this.#outline;
    this.#children ??= outline.structure
      .childrenOf(this)
      .map((nodes, at) => new WrittenEntry(outline, this, at, nodes));
    return this.#children;
  }

  /** Its neighbours in the text. Headers and the pairs under them are all one chain. */
  get previous(): WrittenEntry | undefined {
    const { parent, index } = this;
    if (index > 0) return parent?.children[index - 1].last;
    return parent?.isHeader ? parent : undefined;
  }

  get next(): WrittenEntry | undefined {
    if (this.isHeader && this.children[0]) return this.children[0];
    for (let entry: WrittenEntry = this; ; entry = entry.parent) {
      const following = entry.parent?.children[entry.index + 1];
      if (following || !entry.parent?.isHeader) return following;
    }
  }

  /** The last pair under a header, or else the entry itself. */
  get last(): WrittenEntry {
    let last: WrittenEntry = this;
    while (last.isHeader && last.children[0]) last = last.children[last.children.length - 1];
    return last;
  }

  get start(): number {
    const { structure, tree } = this.#outline;
    return structure.start?.(this) ?? tree.flat.start(this.parent ? this.id : (this.valueId ?? 0));
  }

  /** The end of its value, or of its header. */
  get end(): number {
    return this.#outline.structure.end(this);
  }

  get range(): Range {
    return this.#outline.tree.flat.source.range(this.start, this.last.end);
  }

  get leadingComments(): Node[] {
    return this.#nodes(this.#commentsBefore().leading);
  }

  get trailingComments(): Node[] {
    return this.#nodes(this.#commentsAfter().trailing);
  }

  get looseComments(): Node[] {
    const { ownership, text } = this.#outline;
    const inside = (entry: WrittenEntry): readonly number[] => entry.#commentsBefore().loose;
    const { children } = this;
    if (this.isHeader) return this.#nodes([...children.flatMap(inside), ...this.#closingComments()]);
    const last = children.at(-1)?.last;
    const [start, end] = this.parent ? [this.start, this.end] : [0, text.length];
    if (!last) return this.#nodes(ownership.between(start, end));
    const [open, close] = this.interior;
    const closing = new Set(children.flatMap((child) => (child.isHeader ? child.#closingComments() : [])));
    const loose = [
      ...ownership.between(start, open),
      ...children.flatMap(inside),
      ...last.#commentsAfter().loose,
      ...ownership.between(close, end),
    ];
    return this.#nodes(loose.filter((comment) => !closing.has(comment)));
  }

  get interior(): Span {
    return this.#outline.structure.interior(this);
  }

  /** The entry with its comments and its comma. */
  get owned(): Span {
    const { ownership, tree, text } = this.#outline;
    if (!this.parent) return [textStart(text), text.length];
    const [leading] = this.#commentsBefore().leading;
    const { last } = this;
    const closing = this.isHeader ? this.#closingComments().at(-1) : undefined;
    const comment = closing ?? last.#commentsAfter().trailing.at(-1);
    const end = comment === undefined ? last.end : ownership.end(comment);
    const comma = this.commaId === undefined ? 0 : tree.flat.end(this.commaId);
    // A comma that opens the next line is left to that line.
    const ownsComma = countLineBreaks(text, end, comma) === 0;
    return [
      leading === undefined ? this.start : tree.flat.start(leading),
      Math.max(end, ownsComma ? comma : 0),
    ];
  }

  /** `owned`, without the entries above it that are commented out, and whatever stands above those. */
  get removable(): Span {
    const { ownership, tree } = this.#outline;
    const { leading } = this.#commentsBefore();
    const first = leading[leading.findLastIndex((comment) => ownership.isCommentedOut(comment)) + 1];
    return [first === undefined ? this.start : tree.flat.start(first), this.owned[1]];
  }

  /** Its whole lines, if it shares them with nothing. */
  get lines(): Span | undefined {
    return wholeLines(this.#outline.text, this.owned);
  }

  get extent(): Range {
    return this.#outline.tree.flat.source.range(...(this.lines ?? this.owned));
  }

  /** The comments that follow a table's last line with no blank line between. */
  #closingComments(): readonly number[] {
    const { flat } = this.#outline.tree;
    const { text } = this.#outline;
    const { last } = this;
    const { trailing, loose } = last.#commentsAfter();
    const endOf = (comment: number | undefined): number =>
      comment === undefined ? last.end : flat.end(comment);
    const apart = loose.findIndex(
      (comment, at) => countLineBreaks(text, endOf(loose[at - 1] ?? trailing[0]), flat.start(comment)) > 1,
    );
    return apart < 0 ? loose : loose.slice(0, apart);
  }

  #commentsBefore(): GapComments {
    return this.#commentsBetween(this.previous, this);
  }

  #commentsAfter(): GapComments {
    return this.#commentsBetween(this, this.next);
  }

  #commentsBetween(previous: WrittenEntry | undefined, next: WrittenEntry | undefined): GapComments {
    const { ownership, tree, text } = this.#outline;
    const [open, close] = this.parent?.interior ?? [0, 0];
    const gap: Gap = {
      start: this.parent && previous ? previous.end : open,
      end: this.parent && next ? next.start : close,
      before: previous ?? (open <= textStart(text) ? 'nothing' : 'bracket'),
      hasEntryAfter: next !== undefined,
      comma: previous?.commaId === undefined ? undefined : tree.flat.start(previous.commaId),
    };
    return ownership.split(gap);
  }

  #nodeAt(id: number | undefined): Node | undefined {
    return id === undefined ? undefined : this.#outline.tree.nodeAt(id);
  }

  #nodes(ids: readonly number[]): Node[] {
    return ids.map((id) => this.#outline.tree.nodeAt(id));
  }
}
