import type { Tree } from '../../../tree/tree';
import { NONE } from './nodes';
import { type Captures, type ProfileQuery, type Properties, ROLES_BY_CAPTURE, Role } from './profile';
import type { Syntax } from './syntax';

/** What a profile says of one member or attached node, gathered from all the patterns that match it. */
export interface Description {
  readonly keys: number[];
  readonly signature: number[];
  readonly unique: number[];
  /** What `#set!` says. */
  properties: Properties;
}

/**
 * Runs a profile on a tree. A merge looks at few nodes, so the query runs on one level at a time, when a node of that
 * level is first asked about.
 */
export class Roles {
  readonly #tree: Tree;
  readonly #syntax: Syntax;
  readonly #query: ProfileQuery | undefined;
  /** The roles that the query can give at all. */
  readonly #possible: number;
  /** These three go by the nodes of the parser's tree. */
  readonly #isExpanded: Uint8Array;
  readonly #roles: Uint16Array;
  readonly #descriptions = new Map<number, Description>();
  readonly #definitions: number[] = [];
  readonly #wildcards: number[] = [];

  constructor(tree: Tree, syntax: Syntax, query: ProfileQuery | undefined) {
    this.#tree = tree;
    this.#syntax = syntax;
    this.#query = query;
    this.#possible =
      query?.captureNames.reduce((roles, name) => roles | (ROLES_BY_CAPTURE.get(name) ?? 0), 0) ?? 0;
    this.#isExpanded = new Uint8Array(query ? tree.flat.nodeCount : 0);
    this.#roles = new Uint16Array(this.#isExpanded.length);
  }

  /** Whether the node has any of these roles. */
  has(node: number, roles: number): boolean {
    const origin = this.#syntax.origin(node);
    if (!(roles & this.#possible) || origin === NONE) return false;
    this.#expand(origin === 0 ? 0 : this.#tree.flat.parent(origin));
    return (this.#roles[origin] & roles) !== 0;
  }

  describe(node: number): Description | undefined {
    return this.has(node, Role.member | Role.attached)
      ? this.#descriptions.get(this.#syntax.origin(node))
      : undefined;
  }

  /** The nodes that name something for the whole file, in order. Their patterns start at the root or a child of it. */
  get definitions(): readonly number[] {
    if (this.#query) this.#expand(0);
    return this.#definitions;
  }

  /** The imports that bring in names without listing them. Their patterns start there too. */
  get wildcards(): readonly number[] {
    if (this.#query) this.#expand(0);
    return this.#wildcards;
  }

  #expand(origin: number): void {
    if (this.#isExpanded[origin]) return;
    const { flat } = this.#tree;
    const path: number[] = [];
    for (let each = origin; each >= 0 && !this.#isExpanded[each]; each = flat.parent(each)) path.push(each);
    for (const each of path.reverse()) {
      this.#isExpanded[each] = 1;
      this.#query?.matchChildren(this.#tree, each, (captures, properties) =>
        this.#record(each === 0, captures, properties),
      );
      if (each === 0) this.#definitions.sort((a, b) => a - b);
    }
  }

  #record(isAtRoot: boolean, captures: Captures, setProperties: Properties | undefined): void {
    let owner = NONE;
    for (const { name, node } of captures) {
      const roles = ROLES_BY_CAPTURE.get(name) ?? 0;
      const fresh = isAtRoot ? roles & ~this.#roles[node] : 0;
      if (fresh & Role.definition) this.#addTo(this.#definitions, node);
      if (fresh & Role.wildcard) this.#addTo(this.#wildcards, node);
      this.#roles[node] |= roles;
      if (roles & (Role.member | Role.attached)) owner = node;
    }
    if (owner === NONE) return;
    const description = this.#descriptions.get(owner) ?? {
      keys: [],
      signature: [],
      unique: [],
      properties: {},
    };
    this.#descriptions.set(owner, description);
    if (setProperties) description.properties = { ...description.properties, ...setProperties };
    for (const { name, node } of captures) {
      if (name === 'key') this.#addTo(description.keys, node);
      else if (name === 'signature' || name === 'unique') this.#addTo(description[name], node);
    }
  }

  #addTo(nodes: number[], origin: number): void {
    const node = this.#syntax.nodeFrom(origin);
    if (node !== NONE) nodes.push(node);
  }
}
