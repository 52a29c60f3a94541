import { Editor } from '../edit/editor';
import type { Part } from '../edit/part';
import type { Editable } from '../edit/write-draft';
import type { Path } from '../path';
import { isTable } from '../value';

/** Edits a document in which a table that is only there in the keys of its members goes with the last of them. */
export class PruningEditor<Document extends Editable<Document>> extends Editor<Document> {
  /** The tables and arrays that have lost a member since the last commit. */
  readonly #thinned: Path[] = [];

  override commit(): Document {
    const { contents } = this.document;
    for (let path = this.#thinned.pop(); path; path = this.#thinned.pop()) {
      const part = this.partAt(path);
      const isEmpty = isTable(part?.value) && (part.members as Map<string, Part>).size === 0;
      if (isEmpty && part.isInText && contents.find(part.path)?.isDefinition === false) this.removeAt(path);
    }
    return super.commit();
  }

  protected override removeAt(path: Path): void {
    super.removeAt(path);
    this.#thinned.push(path.slice(0, -1));
  }
}
