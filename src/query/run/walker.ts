import { type FlatTree, NO_NODE } from '../../tree/flat-tree';
import { ERROR_TYPE_ID, type NodeKind } from '../../tree/node-types';
import { MISSING } from '../../tree/records';
import type { Place } from '../compile/place';
import type { NodeTest, Step } from '../compile/step';

/** Stands on one node of a subtree, and answers what steps ask about it. The subtree's root has no context. */
export class Walker {
  readonly flat: FlatTree;
  node: number;
  kind: NodeKind;
  depth = 0;
  /** The nodes above this one. */
  readonly #ancestors: number[] = [];
  /** By depth: the sibling that the last search for a later named node stopped at. */
  readonly #nextNamed: number[] = [];
  /** The index just past the last sibling. */
  #siblingsEnd: number;

  constructor(flat: FlatTree, root: number) {
    this.flat = flat;
    this.node = root;
    this.kind = flat.kind(root);
    this.#siblingsEnd = flat.after(root);
  }

  /** Only below the root. */
  get parent(): number {
    return this.#ancestors[this.depth - 1];
  }

  toFirstChild(): void {
    this.#nextNamed[this.depth] = 0;
    this.#ancestors[this.depth++] = this.node;
    this.#siblingsEnd = this.flat.after(this.node);
    this.toSibling(this.node + 1);
  }

  toSibling(node: number): void {
    this.node = node;
    this.kind = this.flat.kind(node);
  }

  toParent(): void {
    this.toSibling(this.#ancestors[--this.depth]);
    this.#siblingsEnd = this.flat.after(this.depth > 0 ? this.parent : this.node);
  }

  hasLaterSibling(): boolean {
    return this.flat.after(this.node) < this.#siblingsEnd;
  }

  hasLaterNamedSibling(): boolean {
    const { flat, node, depth } = this;
    if (depth === 0) return false;
    let sibling = this.#nextNamed[depth - 1];
    if (sibling <= node) {
      sibling = flat.after(node);
      while (sibling < this.#siblingsEnd && !flat.kind(sibling).named) sibling = flat.after(sibling);
      this.#nextNamed[depth - 1] = sibling;
    }
    return sibling < this.#siblingsEnd;
  }

  hasChildLike({ test: { type }, field }: Step): boolean {
    const { flat, node } = this;
    for (let child = node + 1, end = flat.after(node); child < end; child = flat.after(child)) {
      if (flat.kind(child).type === type && (field === undefined || flat.fieldName(child) === field))
        return true;
    }
    return false;
  }

  hasLaterSiblingLike({ test }: Step): boolean {
    const { flat } = this;
    for (let sibling = flat.after(this.node); sibling < this.#siblingsEnd; sibling = flat.after(sibling)) {
      if (fitsKind(test, flat.kind(sibling))) return true;
    }
    return false;
  }

  isInField(field: string): boolean {
    return this.depth > 0 && this.flat.fieldName(this.node) === field;
  }

  satisfies(step: Step): boolean {
    const { flat, node } = this;
    const { supertype, missing } = step.test;
    return (
      fitsKind(step.test, this.kind) &&
      (!missing || (flat.tag(node) & MISSING) !== 0) &&
      (step.field === undefined || this.isInField(step.field)) &&
      (supertype === undefined || this.#hasSupertype(supertype)) &&
      (!step.isLast || !this.hasLaterNamedSibling()) &&
      (step.absentFields.length === 0 || !hasAnyField(flat, node, step.absentFields))
    );
  }

  /** Whether a thread at the place may pass over this node, to try a later sibling. */
  mayBePassed({ step, isUrgent, isUnanchored }: Place): boolean {
    if (isUrgent || (step.isAnchored && !isUnanchored && this.kind.named)) return false;
    if (step.field === undefined || !this.isInField(step.field)) return this.hasLaterSibling();
    return this.#recursLater(step.field);
  }

  #hasSupertype(name: string): boolean {
    return this.depth > 0 && this.kind.supertypes.some((id) => this.flat.nodeTypes.types[id].name === name);
  }

  #recursLater(field: string): boolean {
    for (
      let sibling = this.flat.after(this.node);
      sibling < this.#siblingsEnd;
      sibling = this.flat.after(sibling)
    ) {
      if (this.flat.fieldName(sibling) === field) return true;
    }
    return false;
  }
}

export function fitsKind({ type, named, missing }: NodeTest, kind: NodeKind): boolean {
  if (type !== undefined) return kind.type === type && kind.named === named;
  return missing || (kind.typeId !== ERROR_TYPE_ID && (kind.named || !named));
}

export function hasAnyField(flat: FlatTree, node: number, fields: readonly string[]): boolean {
  return fields.some((field) => flat.childByField(node, flat.nodeTypes.fields.indexOf(field)) !== NO_NODE);
}
