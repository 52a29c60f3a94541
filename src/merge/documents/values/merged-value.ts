import type { Path } from '../../../formats/path';
import type { ConflictKind } from '../../result';
import { BASE, mapThree, OURS, THEIRS, type Three, VERSIONS, type Version } from '../../sides';
import type { Member, Omitted } from '../model/member';

export type ClashKind = Exclude<ConflictKind, 'lines'>;

export interface Clash {
  readonly kind: ClashKind;
  readonly value: MergedValue;
  /** Given where the kind and the path do not tell the cause. */
  readonly cause?: { readonly path: Path; readonly message: string };
  /** Set if the entry seems to have a new name or place: what the side that did not rename it did. */
  readonly againstRename?: 'changed' | 'deleted' | 'renamed';
}

/** One path of the merged document. A merge has three outcomes: with the base, ours or theirs kept in each conflict. */
export class MergedValue {
  readonly parent: MergedValue | undefined;
  /** Its key, or its index in the base or else in a side. */
  readonly step: string | number;
  readonly versions: Three<Member | undefined>;
  /** The conflict that it is part of. */
  clash: Clash | undefined;
  /** Whether the order of a merged table's children is part of its value. */
  isOrdered = false;
  /** The version that it holds. Undefined in a conflict, where each outcome holds its own. */
  #chosen: Version | undefined = BASE;
  /** What is inside, when that was merged: one list or, after a conflict of order, one for each outcome. */
  #merged: readonly (readonly MergedValue[])[] | undefined;
  #emptyIn: readonly Version[] | undefined;
  #taken: (readonly MergedValue[] | undefined)[] | undefined;

  constructor(parent: MergedValue | undefined, step: string | number, versions: Three<Member | undefined>) {
    this.parent = parent;
    this.step = step;
    this.versions = versions;
  }

  get path(): Path {
    const steps: (string | number)[] = [];
    for (let value: MergedValue = this; value.parent; value = value.parent) steps.push(value.step);
    return steps.reverse();
  }

  get isMerged(): boolean {
    return this.#merged !== undefined;
  }

  get omitted(): Omitted | undefined {
    return this.versions[BASE]?.omitted;
  }

  /** Uses one version as it is, which leaves the value empty if that version lacks it. */
  take(version: Version): this {
    this.#chosen = version;
    return this;
  }

  /** Leaves each outcome with its own version. */
  dispute(clash: Clash): void {
    this.#chosen = undefined;
    this.#merged = undefined;
    this.#emptyIn = undefined;
    this.clash = clash;
  }

  combine(orders: readonly (readonly MergedValue[])[]): void {
    this.take(this.versions[OURS] ? OURS : THEIRS).#merged = orders;
  }

  /** Leaves a merged table or array out of the outcomes in which nothing is inside it. */
  dropIfEmpty(): void {
    this.#emptyIn = VERSIONS.filter(
      (outcome) => !this.children(outcome).some((child) => child.member(outcome)),
    );
  }

  /** The version that an outcome has here. When that was merged, only its shape counts. */
  member(outcome: Version): Member | undefined {
    return this.#emptyIn?.includes(outcome) ? undefined : this.versions[this.#version(outcome)];
  }

  /** The versions that have a say in what is inside. */
  contributors(outcome: Version): Three<Member | undefined> {
    const taken = this.#version(outcome);
    return this.#merged
      ? this.versions
      : mapThree(this.versions, (each, at) => (at === taken ? each : undefined));
  }

  /** What is inside, with the values that the merge left empty. An array's are in their order. */
  children(outcome: Version): readonly MergedValue[] {
    if (this.#merged) return this.#merged[outcome] ?? this.#merged[0];
    const version = this.#version(outcome);
    this.#taken ??= [];
    this.#taken[version] ??= this.#childrenOf(version);
    return this.#taken[version];
  }

  #version(outcome: Version): Version {
    return this.#chosen ?? outcome;
  }

  #childrenOf(version: Version): MergedValue[] {
    const member = this.versions[version] as Member;
    const children: Iterable<[string | number, Member]> =
      member.shape === 'table' ? member.members : member.items.entries();
    return Array.from(children, ([step, child]) => {
      const versions = mapThree(this.versions, (_, each) => (each === version ? child : undefined));
      const value = new MergedValue(this, step, versions).take(version);
      value.clash = this.clash;
      return value;
    });
  }
}

/** Whether it is a table in every version that has it. */
export function isTable({ versions }: MergedValue): boolean {
  return versions.every((member) => !member || member.shape === 'table');
}

/** A merged value for each key that any of the tables has. */
export function valuesByKey(parent: MergedValue): MergedValue[] {
  const tables = mapThree(parent.versions, (table) => table?.members);
  const keys = new Set(tables.flatMap((members) => (members ? [...members.keys()] : [])));
  return Array.from(
    keys,
    (key) =>
      new MergedValue(
        parent,
        key,
        mapThree(tables, (members) => members?.get(key)),
      ),
  );
}

/** For each entry that some of these versions lack, the nearest one above it that all of them have. */
export function precedingSiblings(
  siblings: readonly MergedValue[],
  among: readonly Version[],
): Map<MergedValue, MergedValue | undefined> {
  const places = new Map<MergedValue, MergedValue | undefined>();
  for (const version of among) {
    const startOf = ({ versions }: MergedValue): number => versions[version]?.start ?? -1;
    let kept: MergedValue | undefined;
    for (const value of siblings
      .filter((each) => startOf(each) >= 0)
      .sort((a, b) => startOf(a) - startOf(b))) {
      if (among.every((each) => value.versions[each])) kept = value;
      else places.set(value, kept);
    }
  }
  return places;
}
