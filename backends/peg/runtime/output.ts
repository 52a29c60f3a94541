import type { Problem } from '../../../src/tree/diagnostic';
import { grown } from '../../../src/tree/grown';
import { ERROR_KIND } from '../../../src/tree/node-types';
import { END, HAS_ERROR, MISSING, RECORD_WORDS, SIZE, START, TAG } from '../../../src/tree/records';

/** Thrown when the records outgrow their buffer. The parse starts again with a larger one. */
export const OVERFLOW = Symbol('overflow');

/** Records that are not nodes. START and END are a link's bounds in the archive, and a problem's wording and index. */
const LINK = -1;
const PROBLEM = -2;
/** A node that was never finished. */
const DISSOLVED = -3;
/** Results up to this size are copied back rather than linked to. */
const LARGEST_COPIED_WORDS = 4 * RECORD_WORDS;
/** In words. Below this, a loop copies faster than `set`. */
const SHORTEST_BLOCK = 64;
const NO_WORDS = new Int32Array(0);

/**
 * The records of a parse in progress. Engines write past the end of the buffer unchecked, since typed arrays
 * ignore such writes; whatever reads records back checks for that first.
 */
export class Output {
  declare readonly records: Int32Array;
  /** In words. Backtracking resets it. */
  length = 0;
  /** Whether the records are the finished tree as they stand. */
  isPlain = true;
  /** The mistakes in the finished tree. `flatten` adds those that are records. */
  readonly problems: Problem[] = [];
  #archive: Int32Array = NO_WORDS;
  archived = 0;
  /** One problem for each wording, so that a text that is wrong throughout does not fill the heap. */
  readonly #wordings: Problem[] = [];
  #wordingIds: Map<string, number> | undefined;

  constructor(records: Int32Array) {
    this.records = records;
  }

  checkCapacity(): void {
    if (this.length > this.records.length) throw OVERFLOW;
  }

  /** Fills in the record at `at`, as the parent of all that follow it. */
  closeNode(at: number, tag: number, start: number, end: number): void {
    const { records } = this;
    records[at + TAG] = tag;
    records[at + START] = start;
    records[at + END] = end;
    records[at + SIZE] = (this.length - at) / RECORD_WORDS;
  }

  addLeaf(tag: number, start: number, end: number): void {
    this.length += RECORD_WORDS;
    this.closeNode(this.length - RECORD_WORDS, tag, start, end);
  }

  append(words: Int32Array): void {
    this.length += words.length;
    this.checkCapacity();
    this.records.set(words, this.length - words.length);
  }

  /** Drops the open node at `at`, and leaves its children. */
  dissolve(at: number): void {
    this.records[at + TAG] = DISSOLVED;
    this.records[at + SIZE] = 1;
  }

  /** A problem is a record, so that backtracking drops it. */
  addProblem(problem: Problem): void {
    const wording = `${problem.endIndex - problem.startIndex} ${problem.message} ${problem.expected}`;
    this.#wordingIds ??= new Map();
    const id = this.#wordingIds.get(wording) ?? this.#wordings.push(problem) - 1;
    this.#wordingIds.set(wording, id);
    this.isPlain = false;
    this.addLeaf(PROBLEM, id, problem.startIndex);
  }

  /** Moves the records from `at` on to the end of the archive, so that each is copied once however deep it lies. */
  archiveFrom(at: number): void {
    this.checkCapacity();
    const { records, length } = this;
    const archive = grown(this.#archive, this.archived + length - at);
    for (let word = at; word < length; word++) archive[this.archived++] = records[word];
    this.#archive = archive;
    this.length = at;
  }

  /** Adds archived records again. Empty matches are always copied, since `retract` may move them. */
  restore(from: number, to: number, isEmptyMatch: boolean): void {
    if (to - from > LARGEST_COPIED_WORDS && !isEmptyMatch) {
      this.isPlain = false;
      this.addLeaf(LINK, from, to);
    } else {
      for (let word = from; word < to; word++) this.records[this.length++] = this.#archive[word];
    }
  }

  /** Drops the extras in `[extrasAt, nodesAt)`, and puts the empty nodes after them at `index`. */
  retract(extrasAt: number, nodesAt: number, index: number): void {
    this.checkCapacity();
    const { records } = this;
    records.copyWithin(extrasAt, nodesAt, this.length);
    this.length -= nodesAt - extrasAt;
    for (let at = extrasAt; at < this.length; at += RECORD_WORDS) {
      if (records[at + TAG] >= 0) records.fill(index, at + START, at + END + 1);
    }
  }

  /** Turns each marker (a record of size 0) from `from` on into the parent of everything before it. */
  fold(from: number, start: number): void {
    this.checkCapacity();
    const { records, length } = this;
    const parents: number[] = [];
    // Everything before a marker moves right to close its gap, which leaves room for the parents in front.
    for (let at = length - RECORD_WORDS; at >= from; at -= RECORD_WORDS) {
      if (records[at + SIZE] === 0)
        parents.push(records[at + TAG], start, records[at + END], (at - from) / RECORD_WORDS + 1);
      else
        for (let word = at; word < at + RECORD_WORDS; word++) records[word + parents.length] = records[word];
    }
    for (let word = 0; word < parents.length; word++) records[from + word] = parents[word];
  }

  /** The records from `from` on as a tree has them: nodes only, marked if they hold a mistake. */
  flatten(from: number): Int32Array {
    this.checkCapacity();
    let tree: Int32Array = new Int32Array(this.length - from);
    let length = 0;
    let errors = 0;
    const outer: {
      words: Int32Array;
      at: number;
      stop: number;
      limit: number;
      odd: number;
      to: number;
      errors: number;
    }[] = [];
    // `odd` is the next record before `limit` that is no ordinary node. The subtrees before it are copied whole.
    let [words, at, stop, limit, odd] = [this.records, from, this.length, this.length, -1];
    for (;;) {
      if (odd < at) for (odd = at; odd < limit && isOrdinary(words[odd + TAG]); ) odd += RECORD_WORDS;
      const first = at;
      while (at < stop && at + words[at + SIZE] * RECORD_WORDS <= odd) at += words[at + SIZE] * RECORD_WORDS;
      const tag = at < stop ? words[at + TAG] : DISSOLVED;
      const last = tag >= 0 ? at + RECORD_WORDS : at;
      tree = grown(tree, length + last - first);
      for (let word = first; word < last && last - first < SHORTEST_BLOCK; word++)
        tree[length + word - first] = words[word];
      if (last - first >= SHORTEST_BLOCK) tree.set(words.subarray(first, last), length);
      length += last - first;
      if (at < stop) {
        const after = at + words[at + SIZE] * RECORD_WORDS;
        outer.push({ words, at: after, stop, limit, odd, to: tag >= 0 ? length - RECORD_WORDS : -1, errors });
        if (tag === PROBLEM) this.problems.push(movedTo(this.#wordings[words[at + START]], words[at + END]));
        if (tag >= 0 && !isOrdinary(tag)) errors++;
        if (tag !== LINK) [at, stop] = [at + RECORD_WORDS, after];
        else
          [at, stop, limit, odd, words] = [
            words[at + START],
            words[at + END],
            words[at + END],
            -1,
            this.#archive,
          ];
        continue;
      }
      const parent = outer.pop();
      if (!parent)
        return tree.length > length + length / 8 ? tree.slice(0, length) : tree.subarray(0, length);
      ({ words, at, stop, limit } = parent);
      if (parent.to < 0) {
        odd = parent.odd;
      } else {
        tree[parent.to + SIZE] = (length - parent.to) / RECORD_WORDS;
        if (errors > parent.errors) tree[parent.to + TAG] |= HAS_ERROR;
      }
    }
  }
}

function movedTo(problem: Problem, startIndex: number): Problem {
  return { ...problem, startIndex, endIndex: startIndex + problem.endIndex - problem.startIndex };
}

function isOrdinary(tag: number): boolean {
  return tag >= 0 && tag !== ERROR_KIND && !(tag & (MISSING | HAS_ERROR));
}
