import type { Syntax } from '../brackets/syntax';
import type { Finding } from '../errors';
import { describePath } from '../path';
import { type Container, put, type Table, type Value } from '../value';
import { type EscapeCheck, readKey } from './scalars';

/** How a table, or an array of tables, came to be. One that was written as a value has no origin, and is closed. */
type Origin = 'header' | 'implied' | 'dotted' | 'array';

/** TOML's rules for what may be defined where. After a mistake, reading goes on into a table that is thrown away. */
export class Tables {
  /** The node of the last segment of the key that was followed last, and that segment. */
  segment = 0;
  name = '';
  #key = 0;
  readonly #isPrototypeFrozen = !Object.isExtensible(Object.prototype);
  readonly #syntax: Syntax;
  readonly #problems: Finding[];
  readonly #checkEscape: EscapeCheck;
  readonly #origins = new Map<Value, Origin>();
  /** Tables with their origins, not yet in the map. Most are never asked about, and a map costs more than a list. */
  readonly #latest: Value[] = [];
  /** The names that the last header led through, each with its table. The next one mostly starts alike. */
  readonly #trail: Value[] = [];
  #trailLength = 0;
  /** The node that defined each key. Only a second reading, after a mistake, pays for it. */
  readonly #definitions: Map<Table, Map<string, number>> | undefined;

  constructor(syntax: Syntax, problems: Finding[], checkEscape: EscapeCheck, isTracking: boolean) {
    this.#syntax = syntax;
    this.#problems = problems;
    this.#checkEscape = checkEscape;
    this.#definitions = isTracking ? new Map() : undefined;
  }

  /** Follows a key up to its last segment, making tables on the way, and gives the table that it ends in. */
  follow(from: Table, key: number, origin: 'implied' | 'dotted'): Table {
    const syntax = this.#syntax;
    const stop = syntax.flat.after(key);
    let table = from;
    this.#key = key;
    const trail = origin === 'implied' ? this.#trail : undefined;
    for (let node = key, at = 0; ; node++) {
      if ((syntax.role(node) ?? 'comment') !== 'key') continue;
      this.segment = node;
      this.name = readKey(syntax, node, this.#checkEscape);
      const isLast = syntax.flat.after(node) === stop;
      if (!trail) {
        if (isLast) return table;
        table = this.#enter(table, origin);
        continue;
      }
      if (at < this.#trailLength && !isLast && trail[at] === this.name && this.#problems.length === 0) {
        table = trail[at + 1] as Table;
      } else {
        this.#trailLength = isLast ? at : at + 2;
        if (isLast) return table;
        trail[at] = this.name;
        trail[at + 1] = table = this.#enter(table, origin);
      }
      at += 2;
    }
  }

  /** The same for the key of a pair. Most are one bare word. */
  followPair(table: Table, key: number): Table {
    const syntax = this.#syntax;
    if (syntax.flat.after(key) > key + 1) return this.follow(table, key, 'dotted');
    this.#key = this.segment = key;
    this.name = syntax.textOf(key);
    return table;
  }

  /** Gives the key that was followed last a value. */
  define(table: Table, value: Value): void {
    if (Object.hasOwn(table, this.name)) this.#reject(table, 'is already defined');
    else this.#store(table, value);
  }

  /** The table that a `[header]` opens. */
  openTable(root: Table, key: number): Table {
    const parent = this.follow(root, key, 'implied');
    const existing = this.#existing(parent);
    if (existing === undefined) return this.#make(parent, {}, 'header');
    if (this.#originOf(existing) !== 'implied') {
      this.#reject(parent, 'is already defined');
      return {};
    }
    this.#latest.push(existing, 'header');
    this.#track(parent);
    return existing as Table;
  }

  /** The table that a `[[header]]` adds. */
  appendTable(root: Table, key: number): Table {
    const parent = this.follow(root, key, 'implied');
    const existing = this.#existing(parent);
    const table = {};
    if (existing === undefined) this.#make(parent, [table], 'array');
    else if (this.#originOf(existing) === 'array') (existing as Value[]).push(table);
    else this.#reject(parent, 'is already defined');
    return table;
  }

  #enter(parent: Table, origin: 'implied' | 'dotted'): Table {
    const existing = this.#existing(parent);
    if (existing === undefined) return this.#make(parent, {}, origin);
    const found = this.#originOf(existing);
    if (found && origin === 'implied')
      return (found === 'array' ? (existing as Value[]).at(-1) : existing) as Table;
    if (found === 'implied') this.#latest.push(existing, 'dotted');
    if (found === 'implied' || found === 'dotted') return existing as Table;
    this.#reject(
      parent,
      found
        ? 'is already defined by a header, so dotted keys cannot add to it'
        : 'is already defined as a value, so nothing can be added to it',
    );
    return {};
  }

  #originOf(table: Value): Origin | undefined {
    const latest = this.#latest;
    if (latest.length > 1000) {
      for (let at = 0; at < latest.length; at += 2) this.#origins.set(latest[at], latest[at + 1] as Origin);
      latest.length = 0;
    }
    const at = typeof table === 'object' ? latest.lastIndexOf(table) : -1;
    return at < 0 ? this.#origins.get(table) : (latest[at + 1] as Origin);
  }

  #existing(table: Table): Value | undefined {
    return Object.hasOwn(table, this.name) ? table[this.name] : undefined;
  }

  /** The name must be free. */
  #make<Made extends Container>(parent: Table, made: Made, origin: Origin): Made {
    this.#store(parent, made);
    this.#latest.push(made, origin);
    return made;
  }

  #store(table: Table, value: Value): void {
    const { name } = this;
    // Assigning is much faster, and is safe unless the prototype has a setter or is frozen.
    if (name === '__proto__' || this.#isPrototypeFrozen) put(table, name, value);
    else table[name] = value;
    if (this.#definitions) this.#track(table);
  }

  #track(table: Table): void {
    this.#definitions?.set(table, (this.#definitions.get(table) ?? new Map()).set(this.name, this.segment));
  }

  #reject(table: Table, complaint: string): void {
    const syntax = this.#syntax;
    const { flat } = syntax;
    const segments = syntax.segments(this.#key).filter((node) => node <= this.segment);
    const first = this.#definitions?.get(table)?.get(this.name) ?? this.segment;
    const line = flat.source.pointAt(flat.start(first)).row + 1;
    this.#problems.push({
      message: `${describePath(segments.map((node) => readKey(syntax, node)))} ${complaint} (see line ${line})`,
      startIndex: flat.start(this.#key),
      endIndex: flat.end(this.segment),
      related: {
        message: 'The first definition is here',
        startIndex: flat.start(first),
        endIndex: flat.end(first),
      },
    });
  }
}
