import { NodeTypes } from '../../src/entries/core';
import type { NodeTypeInfo } from './addon';
import type { KindName } from './messages';

/** The binding lists no symbols and shows no hidden nodes, so both come from the package's node-types.json. */
export class NativeKinds {
  readonly nodeTypes: NodeTypes;
  /** By type id. */
  readonly #infos: readonly (NodeTypeInfo | undefined)[];
  readonly #kinds = new Map<string, number>();

  constructor(listed: readonly NodeTypeInfo[]) {
    const keyOf = ({ type, named }: NodeTypeInfo): string => `${named} ${type}`;
    const byKey = new Map(listed.map((info) => [keyOf(info), info]));
    // Some aliases are named only among the children of other types.
    for (const { fields = {}, children } of listed) {
      for (const child of [...Object.values(fields), children].flatMap((slot) => slot?.types ?? [])) {
        if (!byKey.has(keyOf(child))) byKey.set(keyOf(child), child);
      }
    }
    const ids = new Map([...byKey.keys()].map((key, at) => [key, at + 1]));
    const types = [...byKey.values()].map(({ type, named, subtypes }) => ({
      name: type,
      named,
      visible: !subtypes,
      subtypes: subtypes?.flatMap((subtype) => ids.get(keyOf(subtype)) ?? []),
    }));
    const fields = new Set(listed.flatMap((info) => Object.keys(info.fields ?? {})));
    this.nodeTypes = new NodeTypes(
      [{ name: 'end', named: false, visible: false }, ...types],
      [null, ...[...fields].sort()],
    );
    this.#infos = [undefined, ...byKey.values()];
  }

  /** The kind for a node, which depends on where it stands. The root has no parent. */
  kindOf(name: KindName, parent: KindName | undefined, field: string | undefined): number {
    const key = JSON.stringify([name, parent?.type, parent?.named, field]);
    let kind = this.#kinds.get(key);
    if (kind === undefined) {
      const { nodeTypes } = this;
      const typeId = nodeTypes.typeId(name.type, name.named);
      const grammarId = name.grammarType === name.type ? typeId : this.#aliasedTypeId(name.grammarType);
      kind = nodeTypes.kindOf(typeId, grammarId, parent ? this.#supertypesOf(typeId, parent, field) : []);
      this.#kinds.set(key, kind);
    }
    return kind;
  }

  /** The supertypes that lead from what the parent allows in this place down to the node's type. */
  #supertypesOf(typeId: number, parent: KindName, field: string | undefined): number[] {
    const { nodeTypes } = this;
    const info = this.#infos[nodeTypes.typeId(parent.type, parent.named)];
    const slot = field === undefined ? info?.children : info?.fields?.[field];
    const allowed = new Set(slot?.types.map(({ type, named }) => nodeTypes.typeId(type, named)));
    const withSubtypes = (ids: Set<number>): Set<number> => {
      for (const id of ids) for (const subtype of nodeTypes.types[id]?.subtypes ?? []) ids.add(subtype);
      return ids;
    };
    return [...withSubtypes(allowed)].filter(
      (id) => id !== typeId && withSubtypes(new Set([id])).has(typeId),
    );
  }

  #aliasedTypeId(name: string): number {
    const { types } = this.nodeTypes;
    const id = types.findIndex((type) => type.name === name);
    return id >= 0 ? id : types.push({ name, named: true, visible: false }) - 1;
  }
}
