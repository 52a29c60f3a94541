import type { Node } from '../../tree/node';
import { firstIndexWhere } from '../../tree/search';
import type { Tree } from '../../tree/tree';
import type { Entry } from '../entry';
import type { Place } from '../format';
import type { Path } from '../path';
import type { Values } from '../values';
import { Comments } from './comments';
import { PathIndex } from './path-index';
import type { Structure } from './structure';
import { type EntryContext, WrittenEntry } from './written-entry';

/** The entries of one document, for a format to build its `Contents` on. They are found as they are asked for. */
export class Outline implements EntryContext {
  declare readonly tree: Tree;
  declare readonly text: string;
  declare readonly structure: Structure;
  declare readonly values: Values;
  declare readonly root: WrittenEntry & Entry;
  declare readonly paths: PathIndex;
  #ownership: Comments | undefined;
  #comments: readonly Node[] | undefined;

  constructor(tree: Tree, structure: Structure, values: Values) {
    this.tree = tree;
    this.text = tree.text;
    this.structure = structure;
    this.values = values;
    const nodes = { kind: 'document', id: 0, valueId: structure.rootValue } as const;
    this.root = new WrittenEntry(this, undefined, 0, nodes) as WrittenEntry & Entry;
    this.paths = new PathIndex(this.root);
  }

  get ownership(): Comments {
    this.#ownership ??= new Comments(this.tree.flat, this.structure);
    return this.#ownership;
  }

  get comments(): readonly Node[] {
    this.#comments ??= this.ownership.between(0, Infinity).map((id) => this.tree.nodeAt(id));
    return this.#comments;
  }

  find(path: Path): Place | undefined {
    const slot = this.paths.at(path);
    return (
      slot && {
        entry: (slot.definition ?? slot.mentions[0]) as Entry,
        isDefinition: Boolean(slot.definition),
      }
    );
  }

  entryAround(index: number): WrittenEntry & Entry {
    for (let entry: WrittenEntry = this.root; ; ) {
      const { children } = entry;
      const child = children[firstIndexWhere(children.length, (at) => children[at].owned[0] > index) - 1];
      if (!child || index >= child.owned[1]) return entry as WrittenEntry & Entry;
      entry = child;
    }
  }
}
