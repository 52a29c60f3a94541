import { HAS_ERROR } from '../../tree/records';
import type { ValueKind } from '../entry';
import { DocumentError, type Finding } from '../errors';
import type { EntryNodes, Structure } from '../outline/structure';
import { textStart } from '../text/lines';
import type { Span } from '../text/splice';
import type { Value } from '../value';
import type { Values } from '../values';
import type { Dialect } from './dialect';
import type { Syntax } from './syntax';

/** Finds entries by the roles of their nodes. */
export class RoleStructure implements Structure {
  declare readonly rootValue: number | undefined;
  readonly #syntax: Syntax;
  readonly #dialect: Dialect;
  readonly #values: Values;
  readonly #isBroken: boolean;

  constructor(syntax: Syntax, dialect: Dialect, values: Values, syntaxProblems: readonly Finding[]) {
    this.#syntax = syntax;
    this.#dialect = dialect;
    this.#values = values;
    this.#isBroken = syntaxProblems.length > 0;
    this.rootValue = dialect.isOneValue ? syntax.firstValue(0) : undefined;
  }

  isComment(node: number): boolean {
    return this.#syntax.role(node) === 'comment';
  }

  childrenOf({ id, valueId: container = id }: EntryNodes): EntryNodes[] {
    const syntax = this.#syntax;
    const { flat } = syntax;
    const isArray = syntax.role(container) === 'array';
    const children: (EntryNodes & { commaId?: number })[] = [];
    for (let node = container + 1; node < flat.after(container); node = flat.after(node)) {
      const last = children.at(-1);
      if (last && syntax.role(node) === 'comma') last.commaId ??= node;
      else if (last && syntax.isStrayComma(node)) last.commaId ??= node + 1;
      const child = isArray
        ? syntax.isValue(node) && nodesOf('item', node, undefined, node)
        : this.#keyed(node);
      if (child) children.push(child);
    }
    return children;
  }

  keyIds({ keyId }: EntryNodes): number[] {
    return keyId === undefined ? [] : this.#syntax.segments(keyId);
  }

  readKey(segment: number): string {
    return this.#dialect.readKey(this.#syntax, segment);
  }

  valueKind({ valueId }: EntryNodes): ValueKind {
    return valueId === undefined ? 'table' : (this.#syntax.role(valueId) as ValueKind);
  }

  end({ id, keyId, valueId }: EntryNodes): number {
    const { flat } = this.#syntax;
    if (keyId === undefined || valueId !== undefined) return flat.end(valueId ?? 0);
    return flat.end(Math.min(flat.after(keyId), flat.after(id) - 1));
  }

  interior({ valueId }: EntryNodes): Span {
    const { flat, text } = this.#syntax;
    if (valueId === undefined) return [textStart(text), text.length];
    return [flat.start(valueId) + 1, flat.end(valueId) - 1];
  }

  readValue({ valueId }: EntryNodes): Value | undefined {
    if (valueId === undefined) return undefined;
    if (this.#isBroken && this.#syntax.flat.tag(valueId) & HAS_ERROR)
      throw new DocumentError(this.#values.diagnostics);
    const { value, problems } = this.#dialect.read(this.#syntax, valueId);
    if (problems.length > 0) throw new DocumentError(this.#values.place(problems));
    return value;
  }

  #keyed(node: number): EntryNodes | undefined {
    const syntax = this.#syntax;
    const kind = syntax.role(node);
    if (kind !== 'pair' && kind !== 'table' && kind !== 'array-table') return undefined;
    const key = kind === 'pair' ? node + 1 : node + 2;
    const role = key < syntax.flat.after(node) ? syntax.role(key) : undefined;
    if (role !== 'key' && role !== 'dotted-key' && role !== 'string') return undefined;
    if (kind !== 'pair') return nodesOf(kind, node, key);
    const value = syntax.firstValue(node, syntax.flat.after(key));
    return value === undefined ? undefined : nodesOf(kind, node, key, value);
  }
}

function nodesOf(kind: EntryNodes['kind'], id: number, keyId?: number, valueId?: number): EntryNodes {
  return { kind, id, keyId, valueId, commaId: undefined };
}
