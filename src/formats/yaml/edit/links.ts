import { firstIndexWhere } from '../../../tree/search';
import { EditError } from '../../errors';
import type { Outline } from '../../outline/outline';
import type { WrittenEntry } from '../../outline/written-entry';
import { describePath, type Path, type Step } from '../../path';
import { pushTo } from '../../push-to';
import type { Span } from '../../text/splice';
import { ALIAS, ANCHOR, DOCUMENT, type Nodes } from '../nodes';

/** Which alias stands for which anchor, and where a path leads through them and through `<<`. */
export class Links {
  /** Whether a value can come from anywhere but its own text. */
  readonly areAny: boolean;
  readonly #outline: Outline;
  readonly #nodes: Nodes;
  /** From each alias to the NODE that has its anchor. */
  readonly #targets = new Map<number, number>();
  /** The other way round. */
  readonly #aliases = new Map<number, number[]>();
  readonly #pairs = new Map<WrittenEntry, Map<string, WrittenEntry>>();
  readonly #merges = new Map<WrittenEntry, WrittenEntry[]>();

  constructor(outline: Outline, nodes: Nodes) {
    this.#outline = outline;
    this.#nodes = nodes;
    if (nodes.text.includes('&')) this.#link();
    this.areAny = this.#targets.size > 0 || nodes.text.includes('<<');
  }

  /** The pair or item that a collection has written in it. */
  ownMember(collection: WrittenEntry, step: Step): WrittenEntry | undefined {
    if (typeof step === 'number') return collection.children[step];
    let pairs = this.#pairs.get(collection);
    if (!pairs) {
      const own = collection.children.filter(({ keyId }) => !this.#nodes.isMergeKey(keyId));
      pairs = new Map(own.map((pair) => [pair.key[0], pair]));
      this.#pairs.set(collection, pairs);
    }
    return pairs.get(step);
  }

  /** The entry that gives a member its value, wherever it is written. */
  member(entry: WrittenEntry, step: Step): WrittenEntry | undefined {
    const seen = new Set<WrittenEntry>();
    for (const pending = [entry]; pending.length > 0; ) {
      const collection = this.follow(pending.pop() as WrittenEntry);
      if (!collection || seen.has(collection)) continue;
      seen.add(collection);
      const own = this.ownMember(collection, step);
      if (own) return own;
      for (const source of this.#sourcesOf(collection).reverse()) pending.push(source);
    }
    return undefined;
  }

  /** The same for a whole path. */
  entryAt(path: Path): WrittenEntry | undefined {
    let entry: WrittenEntry | undefined = this.#outline.root;
    for (const step of path) {
      entry = this.member(entry, step);
      if (entry?.kind !== (typeof step === 'number' ? 'item' : 'pair')) return undefined;
    }
    return entry;
  }

  /** The entry with the anchor, for an alias; otherwise the entry itself. Undefined if the anchor is in a key. */
  follow(entry: WrittenEntry): WrittenEntry | undefined {
    if (this.#nodes.kind(entry.valueId) !== ALIAS) return entry;
    const target = this.#targets.get(entry.valueId as number);
    const found = target === undefined ? undefined : this.#entryOf(target);
    return found?.valueId === this.#nodes.content(target) ? found : undefined;
  }

  /** The `<<` pairs of a mapping. */
  mergesOf(mapping: WrittenEntry): WrittenEntry[] {
    const merges =
      this.#merges.get(mapping) ?? mapping.children.filter(({ keyId }) => this.#nodes.isMergeKey(keyId));
    this.#merges.set(mapping, merges);
    return merges;
  }

  isInherited(mapping: WrittenEntry, key: Step): boolean {
    return this.#sourcesOf(mapping).some((source) => this.member(source, key));
  }

  /** The paths of the values that hold this entry through an alias, however many aliases lie between. */
  holdersOf(entry: WrittenEntry): Path[] {
    const { flat } = this.#nodes;
    const paths: Path[] = [];
    const seen = new Set<number>();
    for (const pending = this.#aliases.size > 0 ? [entry] : []; pending.length > 0; ) {
      const { valueId, id } = pending.pop() as WrittenEntry;
      // An empty value with an anchor has no node but its NODE, which is the entry's last.
      const from = valueId ?? this.#nodes.lastToken(id);
      for (let node = from; node > 0 && !seen.has(node); node = flat.parent(node)) {
        seen.add(node);
        for (const alias of this.#aliases.get(node) ?? []) {
          const holder = this.#entryOf(alias);
          pending.push(holder);
          paths.push(this.#valueHolding(holder, alias).path);
        }
      }
    }
    return paths;
  }

  /** Throws if one of the spans has an anchor whose alias stands outside them all. */
  checkRemoval(spans: readonly Span[]): void {
    const { flat } = this.#nodes;
    if (this.#targets.size === 0) return;
    const isGone = new Uint8Array(this.#nodes.text.length + 1);
    for (const [start, end] of spans) isGone.fill(1, start, end);
    for (const [alias, target] of this.#targets) {
      if (!isGone[flat.start(target)] || isGone[flat.start(alias)]) continue;
      const [owner, user] = [target, alias].map((node) => describePath(this.#entryOf(node).path));
      const name = this.#nodes.name(alias);
      throw new EditError(
        `Cannot remove the anchor &${name} of ${owner}: the alias *${name} at ${user} needs it.`,
      );
    }
  }

  /** An alias that would stand before its anchor if these siblings were put in this order. */
  aliasOutOfOrder(entries: readonly WrittenEntry[]): number | undefined {
    const { flat } = this.#nodes;
    const ranks = new Map(entries.map((entry, rank) => [entry, rank]));
    const places = entries.toSorted((a, b) => a.id - b.id);
    const rankOf = (node: number): number => {
      const entry = places[firstIndexWhere(places.length, (at) => places[at].id > node) - 1];
      return entry && node < flat.after(entry.id) ? (ranks.get(entry) as number) : Number.NaN;
    };
    for (const [alias, target] of this.#targets) if (rankOf(alias) < rankOf(target)) return alias;
    return undefined;
  }

  #link(): void {
    const nodes = this.#nodes;
    const byName = new Map<string, number>();
    for (let node = 1; node < nodes.flat.nodeCount; node++) {
      const kind = nodes.kind(node);
      if (kind === DOCUMENT) byName.clear();
      if (kind === ANCHOR) byName.set(nodes.name(node), nodes.flat.parent(node));
      const target = kind === ALIAS ? byName.get(nodes.name(node)) : undefined;
      if (target === undefined) continue;
      this.#targets.set(node, target);
      pushTo(this.#aliases, target, node);
    }
  }

  /** The mappings, or aliases of mappings, that a mapping inherits from, the first with priority. */
  #sourcesOf(mapping: WrittenEntry): WrittenEntry[] {
    return this.mergesOf(mapping).flatMap((merge) => {
      const source = this.follow(merge);
      return source?.valueKind === 'array' ? source.children : (source ?? []);
    });
  }

  /** Under `<<` or in a key, an alias changes the whole mapping. */
  #valueHolding(holder: WrittenEntry, alias: number): WrittenEntry {
    let found = holder.valueId === alias ? holder : (holder.parent as WrittenEntry);
    for (let entry = holder; entry.parent; entry = entry.parent)
      if (this.#nodes.isMergeKey(entry.keyId)) found = entry.parent;
    return found;
  }

  /** The innermost entry that a node is part of. */
  #entryOf(node: number): WrittenEntry {
    const { flat } = this.#nodes;
    for (let entry: WrittenEntry = this.#outline.root; ; ) {
      const { children } = entry;
      const child = children[firstIndexWhere(children.length, (at) => children[at].id > node) - 1];
      if (!child || node >= flat.after(child.id)) return entry;
      entry = child;
    }
  }
}
