import type { FlatTree } from '../../tree/flat-tree';
import { FIELD_MASK, FIELD_SHIFT, KIND_MASK, RECORD_WORDS, SIZE, TAG } from '../../tree/records';
import { OPTIONAL } from '../compile/capture-counts';
import { findEntries } from '../compile/entries';
import { Place } from '../compile/place';
import type { PatternPredicates } from '../compile/predicates';
import type { WrittenPattern } from '../compile/read-query';
import type { Step } from '../compile/step';
import type { StepList } from '../compile/step-list';
import type { QueryProperties } from '../types';
import { type Captured, capture } from './capture-list';
import { passesTests } from './text-tests';
import { fitsKind, hasAnyField } from './walker';

export interface CapturedNode {
  readonly name: string;
  readonly node: number;
}

export type OnMatch = (captures: readonly CapturedNode[], properties: QueryProperties | undefined) => void;

type Pattern = Pick<WrittenPattern, 'firstStep' | 'endStep' | 'counts'> & PatternPredicates;

interface Entry {
  readonly place: Place;
  readonly pattern: Pattern;
}

/** Each step takes a frame of the call stack. */
const MOST_STEPS = 200;
/** How many nodes a pattern may try for each one in the subtree. More means that it tries pairs of siblings. */
const TRIES_PER_NODE = 16;

/** Whether the pattern has one root and no repetition, and no shorter match can say what the longest does not. */
export function isPlain(list: StepList, { firstStep, endStep, counts, isFiltered }: Pattern): boolean {
  const steps = list.steps.slice(firstStep, endStep);
  const entries = findEntries(list, firstStep);
  const roots = steps.filter(({ role, depth }) => role === 'node' && depth === 0);
  // Beside an anchor, a step that is skipped has rules of its own.
  const hasAnchor = steps.some(({ isAnchored, isLast }) => isAnchored || isLast);
  const isPlainStep = ({ role, test, depth, isSkippable }: Step): boolean =>
    role !== 'loop' &&
    !test.supertype &&
    !test.missing &&
    !(isSkippable && (hasAnchor || isFiltered || depth === 0));
  return (
    steps.length <= MOST_STEPS &&
    steps.every(isPlainStep) &&
    roots.length === entries.length &&
    entries.every(({ step }) => step.depth === 0) &&
    !(isFiltered && [...counts.values()].some((count) => count & OPTIONAL))
  );
}

/** Tries plain patterns one after another, each in every way. */
export class Backtracker {
  readonly #entries: readonly Entry[];
  /** By the index of a kind: the entries that fit it. */
  readonly #byKind: Entry[][] = [];
  /** By depth in the pattern: the node that was taken last. */
  readonly #path: number[] = [];
  /** The steps with captures that have taken a node so far, and those nodes. */
  readonly #steps: Step[] = [];
  readonly #nodes: number[] = [];
  #flat!: FlatTree;
  #pattern!: Pattern;
  #onMatch!: OnMatch;
  #triesLeft = 0;

  constructor(list: StepList, patterns: readonly Pattern[]) {
    this.#entries = patterns.flatMap((pattern) =>
      findEntries(list, pattern.firstStep).map(({ step }) => ({
        place: Place.atEntry(list.steps, step),
        pattern,
      })),
    );
  }

  /** False if it gave up, since a pattern took more than linear time. */
  matchChildren(flat: FlatTree, parent: number, onMatch: OnMatch): boolean {
    this.#flat = flat;
    this.#onMatch = onMatch;
    if (parent === 0 && !this.#matchAt(0)) return false;
    for (let child = parent + 1, stop = flat.after(parent); child < stop; child = flat.after(child)) {
      if (!this.#matchAt(child)) return false;
    }
    return true;
  }

  #matchAt(node: number): boolean {
    const flat = this.#flat;
    const kind = flat.tag(node) & KIND_MASK;
    this.#byKind[kind] ??= this.#entries.filter(({ place }) => fitsKind(place.step.test, flat.kinds[kind]));
    const entries = this.#byKind[kind];
    if (entries.length === 0) return true;
    const tries = TRIES_PER_NODE * (flat.after(node) - node);
    for (let at = 0; at < entries.length; at++) {
      const { place, pattern } = entries[at];
      const { field, absentFields } = place.step;
      if (field !== undefined && flat.fieldName(node) !== field) continue;
      if (absentFields.length > 0 && hasAnyField(flat, node, absentFields)) continue;
      this.#pattern = pattern;
      this.#triesLeft = tries;
      this.#take(place, node);
      if (this.#triesLeft < 0) return false;
    }
    return true;
  }

  /** Goes on from a step that has taken the node. */
  #take({ step, next }: Place, node: number): void {
    const path = this.#path;
    const previous = path[step.depth];
    const captures = step.captures.length > 0;
    path[step.depth] = node;
    if (captures) {
      this.#steps.push(step);
      this.#nodes.push(node);
    }
    for (let at = 0; at < next.length; at++) {
      if (next[at].isEnd) this.#finish();
      else this.#offerSiblings(next[at], step.depth);
    }
    if (captures) {
      this.#steps.pop();
      this.#nodes.pop();
    }
    path[step.depth] = previous;
  }

  /** Reads the records itself, since it mostly runs before the engine would inline a call. */
  #offerSiblings(place: Place, depthTaken: number): void {
    const { records, kinds, nodeTypes } = this.#flat;
    const { step } = place;
    const { depth, field } = step;
    const parent = this.#path[depth - 1];
    const stop = parent + records[parent * RECORD_WORDS + SIZE];
    let node = depth > depthTaken ? parent + 1 : this.#flat.after(this.#path[depth]);
    for (; node < stop && this.#triesLeft-- > 0; node += records[node * RECORD_WORDS + SIZE]) {
      const tag = records[node * RECORD_WORDS + TAG];
      const kind = kinds[tag & KIND_MASK];
      if (
        (field === undefined || nodeTypes.fields[(tag >> FIELD_SHIFT) & FIELD_MASK] === field) &&
        fitsKind(step.test, kind) &&
        !(step.isLast && this.#hasLaterNamedSibling(node, stop)) &&
        !(step.absentFields.length > 0 && hasAnyField(this.#flat, node, step.absentFields))
      ) {
        this.#take(place, node);
        if (!place.leavesThreadBehind) return;
      }
      if (place.isUrgent || (step.isAnchored && kind.named)) return;
    }
  }

  #finish(): void {
    const pattern = this.#pattern;
    const captures: CapturedNode[] = [];
    let list: Captured | null = null;
    for (let at = 0; at < this.#steps.length; at++) {
      const names = this.#steps[at].captures;
      const node = this.#nodes[at];
      for (let each = 0; each < names.length; each++) captures.push({ name: names[each], node });
      if (pattern.isFiltered) list = capture(list, names, node, this.#flat);
    }
    if (!pattern.isFiltered || passesTests(list, this.#flat.source.text, pattern))
      this.#onMatch(captures, pattern.properties.setProperties);
  }

  #hasLaterNamedSibling(node: number, stop: number): boolean {
    const flat = this.#flat;
    let sibling = flat.after(node);
    while (sibling < stop && !flat.kind(sibling).named) sibling = flat.after(sibling);
    return sibling < stop;
  }
}
