import { GrammarError } from './errors';
import { FIELD_MASK, KIND_MASK } from './records';

export const ERROR_TYPE_ID = 0xffff;
export const ERROR_KIND = 0;

export interface NodeType {
  readonly name: string;
  readonly named: boolean;
  /** False for hidden rules and supertypes, which never appear as nodes. */
  readonly visible: boolean;
  /** Where several ids have this name: the one that nodes report, if it is not this one. */
  readonly publicId?: number;
  /** Present on a supertype: the ids of the types it stands for. */
  readonly subtypes?: readonly number[];
}

/** Everything about a node that the grammar decides. Records store an index into a table of these. */
export interface NodeKind {
  readonly type: string;
  readonly named: boolean;
  readonly typeId: number;
  /** The type id before any alias. */
  readonly grammarId: number;
  /** The ids of the hidden supertypes that this node was matched through. */
  readonly supertypes: readonly number[];
  /**
   * Fields that the parent finds this node under, besides the one in its record. A negated id stands for a
   * field of this node's own children that counts as the parent's too.
   */
  readonly otherFields: readonly number[];
}

/** The node types and fields of one grammar. It may grow while a backend parses; ids never change. */
export class NodeTypes {
  declare readonly types: NodeType[];
  /** Field names by id. Id 0 means no field. */
  declare readonly fields: (string | null)[];
  readonly kinds: NodeKind[] = [];
  /** Whether a parse can make types and fields that are not known yet, so that a query may name any. */
  isOpen = false;
  readonly #typeIds = new Map<string, number>();
  readonly #kindIds = new Map<string, number>();

  constructor(
    types: readonly NodeType[] = [{ name: 'end', named: false, visible: false }],
    fields: readonly (string | null)[] = [null],
  ) {
    this.types = [...types];
    this.fields = [...fields];
    for (let id = types.length - 1; id >= 0; id--) {
      const { name, named, visible, subtypes, publicId } = types[id];
      if (visible || subtypes) this.#typeIds.set(typeKey(name, named), publicId ?? id);
    }
    this.kindOf(ERROR_TYPE_ID);
  }

  findType(name: string, named: boolean): number | undefined {
    return name === 'ERROR' && named ? ERROR_TYPE_ID : this.#typeIds.get(typeKey(name, named));
  }

  /** The id of a type, which is added if it is new. */
  typeId(name: string, named: boolean): number {
    let id = this.findType(name, named);
    if (id === undefined) {
      id = this.types.push({ name, named, visible: true }) - 1;
      this.#typeIds.set(typeKey(name, named), id);
    }
    return id;
  }

  /** The id of a field, which is added if it is new. */
  fieldId(name: string): number {
    const id = this.fields.indexOf(name);
    if (id >= 0) return id;
    if (this.fields.length > FIELD_MASK) throw new GrammarError(`A grammar can have ${FIELD_MASK} fields.`);
    return this.fields.push(name) - 1;
  }

  /** The kind to give `TreeBuilder` for a plain node of this type. */
  kind(name: string, named = true): number {
    return this.kindOf(this.typeId(name, named));
  }

  /** The kind for a node by type id, with the rule it is an alias of and the supertypes above it. */
  kindOf(
    typeId: number,
    grammarId: number = typeId,
    supertypes: readonly number[] = [],
    otherFields: readonly number[] = [],
  ): number {
    const key = `${typeId},${grammarId},${supertypes};${otherFields}`;
    let kind = this.#kindIds.get(key);
    if (kind === undefined) {
      if (this.kinds.length >= KIND_MASK) {
        throw new GrammarError(`A grammar can have ${KIND_MASK} kinds of node.`);
      }
      const { name, named } = this.types[typeId] ?? { name: 'ERROR', named: true };
      kind = this.kinds.push({ type: name, named, typeId, grammarId, supertypes, otherFields }) - 1;
      this.#kindIds.set(key, kind);
    }
    return kind;
  }
}

function typeKey(name: string, named: boolean): string {
  return (named ? 'n' : 'a') + name;
}
