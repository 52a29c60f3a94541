import { firstIndexWhere } from '../../../tree/search';
import type { Tree } from '../../../tree/tree';
import { type Item, itemsOf } from './items';
import { NONE } from './nodes';
import { type Profile, Role } from './profile';
import { Roles } from './roles';
import { Syntax } from './syntax';

/** What a member is known by. */
export interface Name {
  /** Its keys, as people would say them. */
  readonly text: string;
  /** With its namespace and signature. Two members of one list that share this are defined twice. */
  readonly identity: string;
}

/** Many languages let this stand for a name that nobody needs. */
const PLACEHOLDER = '_';
/** Most lists are this short. Grouping them again costs less than keeping them all. */
const SHORT_LIST = 12;

/** One version of a file: its syntax, and what a profile says about it. */
export class SourceTree extends Syntax {
  readonly roles: Roles;
  readonly #readUsage: () => Roles;
  #usage: Roles | undefined;
  readonly #names = new Map<number, Name>();
  readonly #items = new Map<number, Item[]>();

  constructor(tree: Tree, profile?: Profile, similar?: Syntax) {
    super(tree.flat, similar);
    this.roles = new Roles(tree, this, profile?.structure);
    this.#readUsage = () => new Roles(tree, this, profile?.usage);
  }

  /** The roles that tell uses of names from local definitions. */
  get usage(): Roles {
    this.#usage ??= this.#readUsage();
    return this.#usage;
  }

  /** The node's children, each with its comments and decorators. */
  items(node: number): readonly Item[] {
    const items = this.#items.get(node) ?? itemsOf(this, this.roles, node);
    if (items.length > SHORT_LIST) this.#items.set(node, items);
    return items;
  }

  /** Whether the node is matched and merged as a whole, or line by line. */
  isAtom(node: number): boolean {
    return this.isToken(node) || this.isLiteral(node) || this.roles.has(node, Role.atom);
  }

  isUnordered(node: number): boolean {
    return (
      this.roles.has(node, Role.unordered) &&
      ![node, ...this.decorators(node)].some((each) => this.roles.has(each, Role.ordered))
    );
  }

  /** What `#set!` gives a member. */
  property(node: number, name: string): string | undefined {
    return this.roles.describe(node)?.properties[name] ?? undefined;
  }

  /** Undefined unless the node is a member with a key. */
  name(node: number): Name | undefined {
    const description = this.roles.describe(node);
    if (!description || (description.keys.length === 0 && !description.properties.key)) return undefined;
    let name = this.#names.get(node);
    if (!name) {
      const keys = inOrder(description.keys);
      const conditions = this.decorators(node).flatMap((each) => this.roles.describe(each)?.signature ?? []);
      const signature = inOrder([...description.signature, ...conditions]);
      const parts = keys.map((key) => unquoted(this.isLiteral(key) ? this.textOf(key) : this.#spell(key)));
      if (description.properties.key) parts.push(description.properties.key);
      const identity = [
        description.properties.namespace,
        ...parts,
        '',
        ...signature.map((part) => this.#spell(part)),
      ];
      name = { text: parts.join(' '), identity: identity.join('\0') };
      this.#names.set(node, name);
    }
    return name.text === PLACEHOLDER ? undefined : name;
  }

  /** What a member has, besides its name, that none of its siblings may have too. */
  uniqueValue(node: number): string {
    return inOrder(this.roles.describe(node)?.unique ?? [])
      .map((part) => this.#spell(part))
      .join(' ');
  }

  /** The members that are or hold the node, outermost first. Those with an empty label are too small to mention. */
  owners(node: number): number[] {
    const owners: number[] = [];
    for (let each = node; each !== NONE; each = this.parent(each)) {
      const key = this.name(each) && this.roles.describe(each)?.keys[0];
      if (key === undefined || this.property(each, 'label') === '') continue;
      // An export or a decorated definition is named by the member inside it.
      const inner = owners.at(-1);
      if (inner === undefined || !this.roles.describe(inner)?.keys.includes(key)) owners.push(each);
    }
    return owners.reverse();
  }

  /** Such as `class Cart > total`. Empty outside all members. */
  label(node: number): string {
    return this.owners(node)
      .map((owner) => [this.property(owner, 'label'), this.name(owner)?.text].filter(Boolean).join(' '))
      .join(' > ');
  }

  /** The names that the node defines for the whole file. */
  definitionsIn(node: number): string[] {
    const { definitions } = this.roles;
    const [from, to] = [node, this.after(node)].map((limit) =>
      firstIndexWhere(definitions.length, (at) => definitions[at] >= limit),
    );
    return definitions
      .slice(from, to)
      .map((definition) => this.#definedName(definition))
      .filter((name) => name !== PLACEHOLDER);
  }

  /** A definition that is a path in quotes defines its last word. */
  #definedName(definition: number): string {
    const text = this.textOf(definition);
    return this.isLiteral(definition) ? (/(\w+)\W*$/.exec(text)?.[1] ?? text) : text;
  }

  /** The attached siblings before the node. */
  decorators(node: number): number[] {
    const decorators: number[] = [];
    for (let before = this.previousSibling(node); before !== NONE; before = this.previousSibling(before)) {
      if (this.isComment(before)) continue;
      if (!this.roles.has(before, Role.attached)) break;
      decorators.push(before);
    }
    return decorators;
  }

  /** The node's tokens, with a space only between words. */
  #spell(node: number): string {
    let text = '';
    let followsWord = false;
    for (let token = node, stop = this.after(node); token < stop; token++) {
      if (!this.isToken(token) || this.isComment(token) || this.roles.has(token, Role.parameter)) continue;
      text += (followsWord && this.isWord(token) ? ' ' : '') + this.textOf(token);
      followsWord = this.isWord(token);
    }
    return text;
  }
}

function inOrder(nodes: readonly number[]): readonly number[] {
  return nodes.length < 2 ? nodes : [...new Set(nodes)].sort((a, b) => a - b);
}

/** `b`, `'b'` and the symbol `:b` are one key. */
function unquoted(text: string): string {
  return /^(["'`]).*\1$/s.test(text) ? text.slice(1, -1) : text.replace(/^:(?=\w+$)/, '');
}
