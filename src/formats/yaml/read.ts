import { END, KIND_MASK, RECORD_WORDS, SIZE, START } from '../../tree/records';
import type { Finding } from '../errors';
import { type Container, copyValue, isTable, put, type Table, type Value } from '../value';
import { Anchors } from './anchors';
import { Directives } from './directives';
import { Keys } from './keys';
import {
  ALIAS,
  ANCHOR,
  BLOCK_MAPPING,
  BLOCK_SEQUENCE,
  COLON,
  DOCUMENT,
  DOUBLE_QUOTED,
  FLOW_MAPPING,
  ITEM,
  NODE,
  type Nodes,
  PAIR,
  PLAIN,
  SINGLE_QUOTED,
  TAG,
} from './nodes';
import { foldLines, readScalar } from './scalars';
import { coreSchema, fitsCollection, resolveTagged, type Schema, type YamlVersion } from './schema';
import { templateAt } from './syntax-problems';

export interface ReadOptions {
  readonly version?: YamlVersion;
  readonly maxAliasLength?: number;
  /** For merges: a repeated key is only a warning. */
  readonly allowsRepeatedKeys?: boolean;
}

/** A collection whose members are being read. */
interface Open {
  readonly container: Container;
  readonly node: number;
  /** The id just past its last node. */
  readonly stop: number;
  readonly outer: Open | undefined;
  readonly onClose: ((value: Container) => void) | undefined;
  /** The keys that it has only through `<<`, so far. */
  inherited: Set<string> | undefined;
  hasDuplicates: boolean;
}

/** Builds and checks the values of a stream in one pass over the nodes, which lie in document order. */
export class Reader {
  readonly problems: Finding[] = [];
  readonly warnings: Finding[] = [];
  readonly keys: Keys;
  readonly #nodes: Nodes;
  readonly #version: YamlVersion | undefined;
  readonly #anchors: Anchors;
  readonly #documents: Value[] = [];
  readonly #byNode: Map<number, Value> | undefined;
  #open: Open;
  #directives: Directives | undefined;
  #schema: Schema = coreSchema;

  /** `byNode` is filled with the value of each NODE, simple keys apart. The values share their parts. */
  constructor(nodes: Nodes, options: ReadOptions, byNode?: Map<number, Value>) {
    const { version, maxAliasLength } = options;
    this.keys = new Keys(nodes, options.allowsRepeatedKeys);
    this.#byNode = byNode;
    this.#nodes = nodes;
    this.#version = version;
    this.#anchors = new Anchors(nodes, maxAliasLength);
    this.#open = opened(this.#documents, 0, nodes.flat.nodeCount, undefined, undefined);
    this.#readAll();
  }

  /** Throws a `LimitError` if the aliases expand too far. */
  checkAliases(): void {
    if (this.#anchors.overflow) throw this.#anchors.overflow;
  }

  /** One value for each document, with a copy for each alias. */
  expand(): Value[] {
    this.checkAliases();
    return this.#anchors.isSharing ? copyValue(this.#documents) : this.#documents;
  }

  #readAll(): void {
    const nodes = this.#nodes;
    const { kinds, flat } = nodes;
    const { records, nodeCount } = flat;
    for (let node = 1; node < nodeCount; ) {
      while (node >= this.#open.stop) this.#close();
      const at = node * RECORD_WORDS;
      const after = node + records[at + SIZE];
      switch (kinds[records[at] & KIND_MASK]) {
        case PAIR:
          node = this.#readPair(node, after);
          break;
        case NODE:
          // In `{a}`, the node is a key with no value.
          node = Array.isArray(this.#open.container)
            ? this.#readValue(node, '')
            : this.#readUnusualPair(node);
          break;
        case DOCUMENT:
          this.#startDocument(node);
          node = nodes.isDocument(node) ? this.#readFirstValue(node + 1, after, '') : after;
          break;
        case ITEM:
          node = this.#readFirstValue(node + 2, after, '');
          break;
        default:
          node = after;
      }
    }
    while (this.#open.outer) this.#close();
  }

  #startDocument(document: number): void {
    this.#directives = new Directives(this.#nodes, document, this.#version, (node, message) =>
      this.#report(node, message),
    );
    this.#schema = this.#directives.schema;
    this.#anchors.startDocument();
  }

  #close(): void {
    const { container, node, outer, onClose, hasDuplicates } = this.#open;
    this.#open = outer as Open;
    if (hasDuplicates) this.keys.findDuplicates(node, this.problems, this.warnings);
    onClose?.(container);
  }

  // Each of the methods that read a node gives the id of the node to go on from.

  #readPair(pair: number, after: number): number {
    if (Array.isArray(this.#open.container)) {
      // `[a: 1]` holds a mapping of one pair.
      const mapping: Table = {};
      this.#open.container.push(mapping);
      this.#byNode?.set(pair, mapping);
      this.#open = opened(mapping, pair, after, this.#open, undefined);
    }
    const key = this.#simpleKey(pair);
    if (key === undefined) return this.#readUnusualPair(pair);
    return this.#readFirstValue(this.#nodes.flat.after(pair + 1) + 1, after, key);
  }

  /** The key of the usual pair, which starts with a scalar and a colon. */
  #simpleKey(pair: number): string | undefined {
    const { kinds, flat, text } = this.#nodes;
    const { records } = flat;
    const wrapper = (pair + 1) * RECORD_WORDS;
    const scalar = wrapper + RECORD_WORDS;
    if (kinds[records[wrapper] & KIND_MASK] !== NODE) return undefined;
    if (kinds[records[wrapper + records[wrapper + SIZE] * RECORD_WORDS] & KIND_MASK] !== COLON)
      return undefined;
    const kind = kinds[records[scalar] & KIND_MASK];
    if (kind === SINGLE_QUOTED || kind === DOUBLE_QUOTED) return readScalar(this.#nodes, pair + 2);
    if (kind !== PLAIN) return undefined;
    const written = text.slice(records[scalar + START], records[scalar + END]);
    if (written === '<<') return undefined;
    const key = this.#schema(
      this.#nodes.kind(this.#open.node) === BLOCK_MAPPING ? written : foldLines(written),
    );
    return typeof key === 'string' ? key : undefined;
  }

  /** Its key and its value are gathered as if they were items, and put in place when both have been read. */
  #readUnusualPair(pair: number): number {
    const nodes = this.#nodes;
    const { flat } = nodes;
    const keyNode = nodes.key(pair);
    if (keyNode === pair && nodes.text.startsWith('{{', flat.start(pair) - 1)) {
      const mapping = this.#open.node;
      if (flat.end(pair) + 1 === flat.end(mapping) && nodes.kind(pair + 1) === FLOW_MAPPING)
        this.problems.push(templateAt(flat.start(mapping), flat.end(mapping)));
    }
    const parts: Value[] = keyNode === undefined ? [null] : [];
    this.#open = opened(parts, pair, flat.after(pair), this.#open, () => {
      const [keyValue, value = null] = parts;
      const key = this.keys.note(keyNode, keyValue);
      if (nodes.isMergeKey(keyNode)) this.#inherit(pair, value);
      else this.#store(key, value);
    });
    return keyNode === pair ? pair : pair + 1;
  }

  #inherit(pair: number, sources: Value): void {
    const open = this.#open;
    open.hasDuplicates ||= open.inherited !== undefined;
    open.inherited ??= new Set();
    for (const source of Array.isArray(sources) ? sources : [sources]) {
      if (!isTable(source)) {
        this.#report(pair + 1, 'The value of << must be a mapping, or a sequence of mappings');
        return;
      }
      for (const key of Object.keys(source)) {
        if (Object.hasOwn(open.container, key)) continue;
        put(open.container, key, source[key]);
        open.inherited.add(key);
      }
    }
  }

  /** Where nothing is written, the value is null. */
  #readFirstValue(from: number, stop: number, key: string): number {
    const nodes = this.#nodes;
    for (let node = from; node < stop; node = nodes.flat.after(node)) {
      if (nodes.kind(node) === NODE) return this.#readValue(node, key);
    }
    this.#store(key, null);
    return stop;
  }

  #readValue(wrapper: number, key: string): number {
    const nodes = this.#nodes;
    const { flat } = nodes;
    const content = wrapper + 1;
    const kind = nodes.kind(content);
    if (kind < PLAIN) return this.#readWithProperties(wrapper, key);
    if (kind >= BLOCK_MAPPING) return this.#startCollection(wrapper, content, key, undefined);
    const value = this.#untagged(content, kind);
    this.#byNode?.set(wrapper, value);
    this.#store(key, value);
    return flat.after(wrapper);
  }

  #readWithProperties(wrapper: number, key: string): number {
    const nodes = this.#nodes;
    const { flat } = nodes;
    const [anchor, tagNode, content] = [
      nodes.child(wrapper, ANCHOR),
      nodes.child(wrapper, TAG),
      nodes.content(wrapper),
    ];
    const kind = nodes.kind(content);
    const length = flat.end(wrapper) - flat.start(wrapper);
    const finish = anchor === undefined ? undefined : this.#anchors.define(nodes.name(anchor), length);
    const tag = tagNode === undefined ? undefined : this.#expandTag(tagNode);
    const reportMisfit = (): void =>
      this.#report(tagNode as number, `This value cannot have the tag ${nodes.textOf(tagNode as number)}`);
    if (content !== undefined && kind >= BLOCK_MAPPING) {
      if (tag && !fitsCollection(tag, kind >= BLOCK_SEQUENCE)) reportMisfit();
      return this.#startCollection(wrapper, content, key, finish);
    }
    let value: Value | undefined = null;
    if (tag)
      value = resolveTagged(tag, content === undefined ? '' : readScalar(nodes, content), this.#schema);
    else if (content !== undefined) value = this.#untagged(content, kind);
    if (value === undefined) reportMisfit();
    finish?.(value ?? null);
    this.#byNode?.set(wrapper, value ?? null);
    this.#store(key, value ?? null);
    return flat.after(wrapper);
  }

  #startCollection(wrapper: number, node: number, key: string, onClose: Open['onClose']): number {
    const container = this.#nodes.kind(node) >= BLOCK_SEQUENCE ? [] : {};
    this.#byNode?.set(wrapper, container);
    this.#store(key, container);
    this.#open = opened(container, node, this.#nodes.flat.after(node), this.#open, onClose);
    return node + 1;
  }

  #untagged(node: number, kind: number): Value {
    const nodes = this.#nodes;
    if (kind === PLAIN) return this.#schema(foldLines(nodes.textOf(node)));
    if (kind !== ALIAS) return readScalar(nodes, node);
    const value = this.#anchors.resolve(node);
    if (value !== undefined) return value;
    this.#report(
      node,
      `Unknown alias ${nodes.textOf(node)}: no anchor &${nodes.name(node)} stands before it`,
    );
    // A mapping, so that `<<` has nothing to add to the message.
    return {};
  }

  #expandTag(node: number): string | undefined {
    const written = this.#nodes.textOf(node);
    const tag = this.#directives?.expand(written);
    if (tag === undefined) this.#report(node, `No %TAG directive declares the handle of ${written}`);
    return tag;
  }

  /** The key is ignored in a sequence. */
  #store(key: string, value: Value): void {
    const open = this.#open;
    const { container } = open;
    if (Array.isArray(container)) {
      container.push(value);
    } else if (container[key] === undefined) {
      container[key] = value;
    } else {
      if (Object.hasOwn(container, key) && !open.inherited?.delete(key)) open.hasDuplicates = true;
      put(container, key, value);
    }
  }

  #report(node: number, message: string): void {
    this.problems.push(this.#nodes.problem(node, message));
  }
}

function opened(
  container: Container,
  node: number,
  stop: number,
  outer: Open | undefined,
  onClose: Open['onClose'],
): Open {
  return { container, node, stop, outer, onClose, inherited: undefined, hasDuplicates: false };
}
