import type { Respelling } from '../format';
import type { Path, Step } from '../path';
import { type Container, isContainer, put, type Table, type Value } from '../value';

/** The text of the comments above an entry and beside it. */
export interface Remarks {
  readonly above: readonly string[];
  readonly beside: readonly string[];
}

/** One value in a draft: what it is to be, and where the text has it. Only those near an edit have a `Part`. */
export class Part {
  declare readonly parent: Part | undefined;
  /** Its key or index in the text. Undefined while the text does not have it. */
  declare step: Step | undefined;
  /** Once `members` has been asked for, this only tells a table from an array. */
  declare value: Value | undefined;
  /** Whether the text has another value here. */
  isReplaced = false;
  /** A spelling that the text does not have yet. */
  literal: string | undefined;
  /** The same, where the format carries it over itself. */
  respelling: Respelling | undefined;
  /** Comments that the text does not have yet. */
  remarks: Remarks | undefined;
  /** Whether it was made only to hold what was set. */
  isParent = false;
  /** Whether members may have come, gone or changed their keys since the text was written. */
  isRearranged = false;
  /** Whether its members are to be written in another order. */
  isReordered = false;
  /** The members that the text has, in its order. Undefined until `members` has been asked for. */
  written: Part[] | undefined;
  #members: Map<string, Part> | Part[] | undefined;

  constructor(parent: Part | undefined, value: Value | undefined, step?: Step) {
    this.parent = parent;
    this.value = value;
    this.step = step;
  }

  /** What a table or an array is to hold. */
  get members(): Map<string, Part> | Part[] {
    if (!this.#members) {
      const value = this.value as Table;
      const members = new Map<string, Part>();
      if (!Array.isArray(value))
        for (const key of Object.keys(value)) members.set(key, new Part(this, value[key], key));
      this.#members = Array.isArray(value)
        ? value.map((item, index) => new Part(this, item, index))
        : members;
      this.written = [...this.#members.values()];
    }
    return this.#members;
  }

  set members(members: Map<string, Part> | Part[]) {
    this.#members = members;
    this.isRearranged = true;
  }

  /** `members`, for the caller to change. */
  rearrange(): Map<string, Part> | Part[] {
    this.isRearranged = true;
    return this.members;
  }

  /** Its path in the text. */
  get path(): Path {
    const steps: Step[] = [];
    for (let part: Part = this; part.parent; part = part.parent) steps.push(part.step as Step);
    return steps.reverse();
  }

  /** Whether `path` leads to it in the text, and nothing on the way is to be written anew. */
  get isInText(): boolean {
    for (let part: Part | undefined = this; part; part = part.parent)
      if (part.isReplaced || part.literal !== undefined || (part.parent && part.step === undefined))
        return false;
    return true;
  }

  member(step: Step): Part | undefined {
    if (!isContainer(this.value)) return undefined;
    const { members } = this;
    if (!Array.isArray(members)) return members.get(step as string);
    return typeof step === 'number' ? members[step] : undefined;
  }

  replace(value: Value): void {
    this.value = value;
    this.isReplaced = true;
    this.isReordered = false;
    this.literal = this.respelling = this.written = this.#members = undefined;
  }

  /** Notes that the text has its members as they are now, with a stand-in for each literal. */
  settle(): void {
    for (const pending: Part[] = [this]; pending.length > 0; ) {
      const part = pending.pop() as Part;
      part.isReplaced = part.isReordered = false;
      if (!part.#members) continue;
      part.written = [];
      for (const [step, member] of part.#members.entries()) {
        member.step = step;
        part.written.push(member);
        pending.push(member);
      }
    }
  }

  /** The value that it is to be. With `standIn`, that takes the place of each literal. */
  toValue(standIn?: Value): Value {
    const unfilled: [Part, Container][] = [];
    const begin = (part: Part): Value => {
      if (standIn !== undefined && part.literal !== undefined) return standIn;
      if (!part.#members) return part.value as Value;
      const container = Array.isArray(part.value) ? [] : {};
      unfilled.push([part, container]);
      return container;
    };
    const value = begin(this);
    for (const [{ members }, container] of unfilled) {
      if (Array.isArray(members)) for (const item of members) (container as Value[]).push(begin(item));
      else for (const [key, member] of members) put(container, key, begin(member));
    }
    return value;
  }
}
