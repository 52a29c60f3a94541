import type { Syntax } from '../model/syntax';
import { hashText } from '../model/traits';

/** The least likeness of a node and its edited self: in the same place, and after it moved. */
export const LIKE_IN_PLACE = 0.5;
export const LIKE_ELSEWHERE = 0.7;

/** The words of the nodes of one tree, as sorted hashes. */
export class Words {
  readonly #syntax: Syntax;
  readonly #known = new Map<number, Int32Array>();
  #kept = 0;

  constructor(syntax: Syntax) {
    this.#syntax = syntax;
  }

  of(node: number): Int32Array {
    let words = this.#known.get(node);
    if (words) return words;
    words = new Int32Array(this.#list(node)).sort();
    // Nested nodes repeat each other's words, so keeping them all would take quadratic memory.
    this.#kept += words.length;
    if (this.#kept > 4 * this.#syntax.count) {
      this.#known.clear();
      this.#kept = words.length;
    }
    this.#known.set(node, words);
    return words;
  }

  #list(node: number): number[] {
    const syntax = this.#syntax;
    if (syntax.isComment(node) || syntax.isLiteral(node)) {
      return (syntax.textOf(node).match(/[\w\u0080-\uffff]+/g) ?? []).map((word) =>
        hashText(word, 0, word.length, 0),
      );
    }
    const words: number[] = [];
    for (let each = node, stop = syntax.after(node); each < stop; each++) {
      if (syntax.isWord(each)) words.push(syntax.shape(each));
    }
    return words;
  }
}

export function sharedWords(a: Int32Array, b: Int32Array): number {
  let shared = 0;
  for (let inA = 0, inB = 0; inA < a.length && inB < b.length; ) {
    if (a[inA] < b[inB]) inA++;
    else if (a[inA] > b[inB]) inB++;
    else {
      shared++;
      inA++;
      inB++;
    }
  }
  return shared;
}

/** The share of words that two nodes have in common, from 0 to 1. */
export function likeness(a: Int32Array, b: Int32Array): number {
  return (2 * sharedWords(a, b)) / (a.length + b.length || 1);
}

/** How much better than its rivals a pair must be, so that choosing it is no guess. */
const MARGIN = 0.05;
/** In long lists, only candidates this near to the same relative place are compared. */
const REACH = 24;

/** The pairs of indexes in which each is clearly the other's best. A score of 0 rules a pair out. */
export function clearPairs(
  count: number,
  newCount: number,
  score: (at: number, newAt: number) => number,
): [number, number][] {
  const [old, fresh] = [new Ranking(count), new Ranking(newCount)];
  const reach = REACH + Math.ceil(newCount / count);
  for (let at = 0; at < count; at++) {
    const middle = Math.floor((at * newCount) / count);
    for (let newAt = Math.max(0, middle - reach); newAt < Math.min(newCount, middle + reach); newAt++) {
      const value = score(at, newAt);
      if (value === 0) continue;
      // Where as many stand as stood, the place decides between equals.
      const rank = count === newCount && at === newAt ? value + MARGIN * 1.01 : value;
      old.offer(at, newAt, rank);
      fresh.offer(newAt, at, rank);
    }
  }
  const pairs: [number, number][] = [];
  for (let at = 0; at < count; at++) {
    const newAt = old.clearBest(at);
    if (newAt >= 0 && fresh.clearBest(newAt) === at) pairs.push([at, newAt]);
  }
  return pairs;
}

class Ranking {
  readonly #best: number[];
  readonly #first: number[];
  readonly #second: number[];

  constructor(count: number) {
    this.#best = new Array(count).fill(-1);
    this.#first = new Array(count).fill(0);
    this.#second = new Array(count).fill(0);
  }

  offer(at: number, candidate: number, score: number): void {
    this.#second[at] = Math.max(this.#second[at], Math.min(score, this.#first[at]));
    if (score <= this.#first[at]) return;
    this.#first[at] = score;
    this.#best[at] = candidate;
  }

  clearBest(at: number): number {
    return this.#first[at] - this.#second[at] >= MARGIN ? this.#best[at] : -1;
  }
}
