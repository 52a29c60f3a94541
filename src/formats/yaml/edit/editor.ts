import { carrySpelling, carryText } from '../../edit/carry';
import { Editor } from '../../edit/editor';
import type { Part } from '../../edit/part';
import { reconcile, type Turnover } from '../../edit/reconcile';
import type { Editable } from '../../edit/write-draft';
import { EditError } from '../../errors';
import type { Contents } from '../../format';
import { describePath, type Path } from '../../path';
import { isContainer, sameValue, type Value, valueAt } from '../../value';

const MOST_RETRIES = 3;

/** Edits a document in which a value may follow another, as an alias follows its anchor. */
export class LinkedEditor<Document extends Editable<Document>> extends Editor<Document> {
  protected override make(path: Path, edit: () => void): void {
    this.#make(path, edit, false);
  }

  protected override setValue(path: Path, value: Value): void {
    let original = this.document.contents;
    let hasFollowers = false;
    const change = (part: Part): void => {
      original = this.document.contents;
      const mayHaveLinks = isContainer(value) && original.planner().linked;
      const [turnover, isLeftOut] = mayHaveLinks
        ? reconcileLinked(original, part, value)
        : [reconcile(part, value), false];
      hasFollowers = isLeftOut;
      carryText(original, turnover);
    };
    if (!this.#make(path, () => this.put(path, value, change), isContainer(value)) && !hasFollowers) return;
    // A part of the value may have followed another part that changed. It is set once more, on its own.
    const changeAgain = (part: Part): void => restoreText(original, reconcile(part, value));
    for (let tries = 0; !sameValue(valueAt(this.document.values.shared, path), value); tries++) {
      if (tries === MOST_RETRIES)
        throw new EditError(`Cannot set ${describePath(path)}: it would not read back as it was given.`);
      this.#make(path, () => this.put(path, value, changeAgain), true);
    }
  }

  /** An edit that may have side effects is written at once, so that the next one sees them. Tells if it had any. */
  #make(path: Path, edit: () => void, reachesInside: boolean): boolean {
    this.writeLiterals(path);
    const isAlone = this.#mayBeLinked(path, reachesInside);
    if (isAlone) this.commit();
    super.make(path, edit);
    return isAlone && this.write();
  }

  #mayBeLinked(path: Path, reachesInside: boolean): boolean {
    const planner = this.document.contents.planner();
    if (!planner.linked) return false;
    const parts = this.along(path);
    if (reachesInside && isContainer(parts[path.length]?.value)) return true;
    const unwritten = parts.findIndex((part) => part.parent && part.step === undefined);
    const depth = unwritten < 0 ? parts.length - 1 : unwritten - 1;
    return planner.linked([...parts[depth].path, ...path.slice(depth, depth + 1)]).length > 0;
  }
}

/** Leaves a part as it is if the one that it has its value from is to have the same new value. Tells if it left any. */
function reconcileLinked(contents: Contents, top: Part, value: Value): [Turnover, hasFollowers: boolean] {
  const wantedByPath = new Map<string, Value>();
  /** These wait until it is known what becomes of their sources. */
  const borrowers: [Part, Value, source: Path][] = [];
  const turnover = reconcile(top, value, (part, wanted) => {
    if (!part.isInText) return false;
    const source = contents.find(part.path, true)?.source?.path;
    if (source) borrowers.push([part, wanted, source]);
    else wantedByPath.set(JSON.stringify(part.path), wanted);
    return source !== undefined;
  });
  const strays = borrowers.filter(
    ([, wanted, source]) => !sameValue(wantedByPath.get(JSON.stringify(source)), wanted),
  );
  for (const [part, wanted] of strays) {
    const { dropped, added } = reconcile(part, wanted);
    for (const each of dropped) turnover.dropped.push(each);
    for (const each of added) turnover.added.push(each);
  }
  return [turnover, strays.length < borrowers.length];
}

/** Gives what is put back, after it followed another value, the spelling that it had in `original`. */
function restoreText(original: Contents, { added, changed }: Turnover): void {
  const pending = [
    ...changed.map((part): [Part, Path] => [part, part.path]),
    ...added.map(([part, step]): [Part, Path] => [
      part,
      step === undefined ? part.path : [...(part.parent as Part).path, step],
    ]),
  ];
  for (const [part, path] of pending) {
    const place = original.find(path, true);
    if (!place?.source) continue;
    carrySpelling(original, place, part);
    if (isContainer(part.value))
      for (const [step, member] of part.members.entries()) pending.push([member, [...path, step]]);
  }
}
