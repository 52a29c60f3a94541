import { ArgumentError } from '../../tree/errors';
import { EditError } from '../errors';
import type { Format } from '../format';
import { describePath, type Path, type Step } from '../path';
import { resolvePath } from '../resolve-path';
import { copyValue, isContainer, isTable, memberOf, tableOf, type Value } from '../value';
import { carryText } from './carry';
import { tooDeep, toValue } from './input';
import { Part } from './part';
import { reconcile } from './reconcile';
import { type Editable, writeDraft } from './write-draft';

/** A document while `edit` changes it. Each call sees what those before it did. */
export interface Draft {
  get(path: Path | string): Value | undefined;
  set(path: Path | string, value: unknown): void;
  setLiteral(path: Path | string, literal: string): void;
  remove(path: Path | string): void;
  insert(path: Path | string, index: number, value: unknown): void;
  append(path: Path | string, value: unknown): void;
  rename(path: Path | string, key: string): void;
}

/** A format in which one edit may bring about others has an editor of its own. */
export interface EditedFormat extends Format {
  readonly Editor?: typeof Editor;
}

/** Checks that edits make sense and makes them on values. The text follows when they are committed. */
export class Editor<Document extends Editable<Document>> implements Draft {
  declare protected document: Document;
  readonly #maxDepth: number;
  readonly #title: string;
  #root: Part;
  /** The edits that the text does not have yet. */
  #pending: (() => void)[] = [];
  #isClosed = false;
  /** A failed commit has lost edits, so catching its error must not let the rest through. */
  #failure: unknown;

  constructor(document: Document, maxDepth: number) {
    this.document = document;
    this.#maxDepth = maxDepth;
    this.#title = document.format.title ?? document.language;
    this.#root = rootOf(document);
  }

  get(path: Path | string): Value | undefined {
    return copyValue(this.partAt(this.#resolve(path))?.toValue());
  }

  set(given: Path | string, input: unknown): void {
    const path = this.#resolve(given);
    this.setValue(path, this.#toValue(path, input));
  }

  setLiteral(given: Path | string, literal: string): void {
    const path = this.#resolve(given);
    const text = String(literal).trim();
    const read = this.document.readLiteral(text);
    if ('reason' in read) throw new EditError(`${text} is not a ${this.#title} value. ${read.reason}`);
    this.make(path, () => {
      const old = this.partAt(path);
      const hasScalar = old && !old.isReplaced && old.value !== undefined && !isContainer(old.value);
      const part = hasScalar ? old : this.put(path, null);
      part.value = read.value;
      part.literal = text;
    });
  }

  insert(given: Path | string, index: number, input: unknown): void {
    this.#insert(this.#resolve(given), index, input);
  }

  append(given: Path | string, input: unknown): void {
    this.#insert(this.#resolve(given), undefined, input);
  }

  remove(given: Path | string): void {
    this.removeAt(this.#resolve(given));
  }

  rename(given: Path | string, key: string): void {
    if (typeof key !== 'string') throw new ArgumentError('The new key must be a string.');
    const path = this.#resolve(given);
    const { members, written } = this.#parentOf('rename', path);
    const last = path.at(-1);
    if (key === last) return;
    if (Array.isArray(members) || members.has(key)) {
      const reason = Array.isArray(members)
        ? 'an item has no key'
        : `${describePath([key])} is there already`;
      throw new EditError(`Cannot rename ${describePath(path)}: ${reason}.`);
    }
    // The text must be rid of the key before another entry takes it.
    if (written?.some(({ step }) => step === key)) this.commit();
    this.make(path, () => {
      const parent = this.#parentOf('rename', path);
      const renamed = new Map<string, Part>();
      for (const [name, part] of parent.members as Map<string, Part>)
        renamed.set(name === last ? key : name, part);
      parent.members = renamed;
    });
  }

  /** Writes the edits so far into the text. */
  commit(): Document {
    this.write();
    return this.document;
  }

  close(): void {
    this.#isClosed = true;
  }

  protected setValue(path: Path, value: Value): void {
    this.make(path, () => {
      this.put(path, value, (part) => carryText(this.document.contents, reconcile(part, value)));
    });
  }

  protected removeAt(path: Path): void {
    this.make(path, () => {
      const members = this.#parentOf('remove', path).rearrange();
      if (Array.isArray(members)) members.splice(path.at(-1) as number, 1);
      else members.delete(path.at(-1) as string);
    });
  }

  /** Tells whether other values may have changed with those that were edited. */
  protected write(): boolean {
    if (this.#failure) throw this.#failure;
    if (this.#pending.length === 0) return false;
    try {
      let written = writeDraft(this.document, this.#root, false);
      if (written.fault) {
        // Changes can be at odds though their texts do not touch.
        this.#root = rootOf(this.document);
        for (const edit of this.#pending) edit();
        written = writeDraft(this.document, this.#root, true);
      }
      if (written.fault) throw new EditError(written.fault);
      this.document = written.document;
      this.#root = rootOf(written.document);
      this.#pending = [];
      return written.hasSideEffects;
    } catch (error) {
      this.#failure = error;
      throw error;
    }
  }

  /** Makes an edit at a path, and keeps it to be made again. */
  protected make(path: Path, edit: () => void): void {
    this.writeLiterals(path);
    edit();
    this.#pending.push(edit);
  }

  /** A literal has no parts to change until it is written. */
  protected writeLiterals(path: Path): void {
    if (this.along(path).some((part) => part.literal !== undefined && isContainer(part.value))) this.commit();
  }

  /** Gives the part at the path. `change` is for one that is there already. */
  protected put(
    path: Path,
    value: Value,
    change: (part: Part) => void = (part) => part.replace(value),
  ): Part {
    const parts = this.along(path);
    const depth = parts.length - 1;
    const part = parts[depth];
    const step = path[depth];
    if (path.length - depth > this.#maxDepth) throw tooDeep(this.#maxDepth);
    const unmatched = path.findIndex((each) => typeof each === 'object');
    if (unmatched >= 0)
      throw new EditError(
        `Cannot set ${describePath(path)}: there is no ${describePath(path.slice(0, unmatched + 1))}.`,
      );
    if (step === undefined) {
      change(part);
      return part;
    }
    if (this.#isVacant(part)) {
      part.replace(nest(path, depth, value));
    } else if (typeof step === 'string' ? isTable(part.value) : Array.isArray(part.value)) {
      const members = part.rearrange();
      if (Array.isArray(members)) checkIndex(path.slice(0, depth), step as number, members.length);
      const member = new Part(part, nest(path, depth + 1, value));
      member.isParent = depth + 1 < path.length;
      if (Array.isArray(members)) members.push(member);
      else members.set(step as string, member);
    } else {
      const needed = typeof step === 'number' ? 'an array' : (this.document.format.tableNoun ?? 'a table');
      throw new EditError(
        `Cannot set ${describePath(path)}: ${describePath(path.slice(0, depth))} is not ${needed}${Array.isArray(part.value) ? ' but an array, so it needs an index' : ''}.`,
      );
    }
    return this.partAt(path) as Part;
  }

  #insert(path: Path, index: number | undefined, input: unknown): void {
    const arrayPart = (): Part | undefined => {
      const part = this.partAt(path);
      return part && !this.#isVacant(part) ? part : undefined;
    };
    const found = arrayPart();
    if (found && !Array.isArray(found.value))
      throw new EditError(`Cannot add an item to ${describePath(path)}: it is not an array.`);
    const length = found ? (found.members as Part[]).length : 0;
    const at = index ?? length;
    checkIndex(path, at, length);
    const value = this.#toValue([...path, at], input);
    this.make([...path, length], () => {
      const array = arrayPart();
      if (array) (array.rearrange() as Part[]).splice(at, 0, new Part(array, value));
      else this.put(path, [value]);
    });
  }

  #isVacant(part: Part): boolean {
    if (part.value !== null) return part.value === undefined;
    return part.isInText && (this.document.contents.isVacant?.(part.path) ?? false);
  }

  /** The parts along a path, from the root's, as far as the path exists. */
  protected along(path: Path): Part[] {
    const parts = [this.#root];
    for (const step of path) {
      const member = parts[parts.length - 1].member(step);
      if (!member) break;
      parts.push(member);
    }
    return parts;
  }

  protected partAt(path: Path): Part | undefined {
    return this.along(path)[path.length];
  }

  #parentOf(action: string, path: Path): Part {
    const parent = this.partAt(path)?.parent;
    if (parent) return parent;
    const needsIndex = typeof path[0] === 'string' && Array.isArray(this.#root.value);
    const reason = needsIndex
      ? ': the document is an array, so it needs an index'
      : ': there is no such entry';
    throw new EditError(`Cannot ${action} ${describePath(path)}${path.length > 0 ? reason : ''}.`);
  }

  #resolve(path: Path | string): Path {
    if (this.#isClosed) throw new ArgumentError('A draft cannot be used after its edit has ended.');
    return resolvePath(path, (array, key) => {
      const part = this.partAt(array);
      const items = Array.isArray(part?.value) ? (part.members as Part[]) : [];
      return items.map((item) => (item.written ? item.member(key)?.value : memberOf(item.value, key)));
    });
  }

  #toValue(path: Path, input: unknown): Value {
    return toValue(input, this.document.format, this.#title, path, this.#maxDepth);
  }
}

/** A text with no value yet may be given one. Any other mistake throws. */
function rootOf({ contents, values }: Editable<unknown>): Part {
  const isBlank = values.diagnostics.length > 0 && contents.isVacant?.([]);
  return new Part(undefined, isBlank ? undefined : values.shared);
}

function checkIndex(array: Path, index: number, length: number): void {
  if (Number.isInteger(index) && index >= 0 && index <= length) return;
  throw new EditError(
    `Cannot put an item at index ${index} of ${describePath(array)}, whose length is ${length}.`,
  );
}

/** The value inside the parents that the steps of `path` need, from `depth` on. */
function nest(path: Path, depth: number, value: Value): Value {
  let nested = value;
  for (let at = path.length - 1; at >= depth; at--) {
    const step: Step = path[at];
    if (typeof step === 'number' && step !== 0) checkIndex(path.slice(0, at), step, 0);
    nested = typeof step === 'number' ? [nested] : tableOf(step, nested);
  }
  return nested;
}
