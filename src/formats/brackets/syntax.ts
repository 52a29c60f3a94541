import type { FlatTree } from '../../tree/flat-tree';
import type { NodeKind } from '../../tree/node-types';
import { KIND_MASK, MISSING } from '../../tree/records';
import type { SyntaxKind } from '../entry';

/** A node's kind, or the part it plays in one that has a kind. */
export type Role = SyntaxKind | 'dotted-key' | 'comma' | undefined;

/** The roles of a format's node types. Its grammars on every backend name their nodes alike. */
export type Roles = Readonly<Record<string, Role>>;

const NOT_VALUES: ReadonlySet<Role> = new Set([
  undefined,
  'table',
  'array-table',
  'pair',
  'key',
  'dotted-key',
  'comment',
  'comma',
] as const);

/** Most documents have the grammar of the one before. */
let latest: { kinds: readonly NodeKind[]; roles: Roles; byKind: readonly Role[] } | undefined;

/** A tree read by node id and role. It makes no `Node` objects, and is the same on every backend. */
export class Syntax {
  declare readonly flat: FlatTree;
  declare readonly text: string;
  readonly #roles: readonly Role[];

  constructor(flat: FlatTree, roles: Roles) {
    this.flat = flat;
    this.text = flat.source.text;
    if (latest?.kinds !== flat.kinds || latest.roles !== roles) {
      const byKind = flat.kinds.map(({ type, named }) =>
        (named || type === ',') && Object.hasOwn(roles, type) ? roles[type] : undefined,
      );
      latest = { kinds: flat.kinds, roles, byKind };
    }
    this.#roles = latest.byKind;
  }

  role(node: number): Role {
    const tag = this.flat.tag(node);
    return tag & MISSING ? undefined : this.#roles[tag & KIND_MASK];
  }

  /** Whether the node is an error that holds one comma and nothing else. */
  isStrayComma(node: number): boolean {
    const { flat } = this;
    return (
      flat.kind(node).type === 'ERROR' && flat.after(node) === node + 2 && this.role(node + 1) === 'comma'
    );
  }

  isValue(node: number): boolean {
    return !NOT_VALUES.has(this.role(node));
  }

  textOf(node: number): string {
    return this.text.slice(this.flat.start(node), this.flat.end(node));
  }

  /** The first value among the children of `parent`, from the child `from` on. */
  firstValue(parent: number, from: number = parent + 1): number | undefined {
    for (let node = from; node < this.flat.after(parent); node = this.flat.after(node)) {
      if (this.isValue(node)) return node;
    }
    return undefined;
  }

  /** The nodes of a key's segments. */
  segments(key: number): number[] {
    if (this.role(key) !== 'dotted-key') return [key];
    const segments: number[] = [];
    for (let node = key; node < this.flat.after(key); node++)
      if (this.role(node) === 'key') segments.push(node);
    return segments;
  }
}
