import { type Path, parsePath } from '../../../formats/path';
import { ArgumentError } from '../../../tree/errors';

const ANY_STEP = '*';
const ANY_STEPS = '**';

/** A pattern, with how much of it the path so far has matched. */
interface Progress<T> {
  readonly steps: Path;
  readonly at: number;
  readonly payload: T;
}

/** Follows a path down a document, one step at a time, and tells which patterns match it. */
export class PathPatterns<T> {
  readonly #open: readonly Progress<T>[];
  /** Where each step leads. All the steps that no pattern names lead to the same place. */
  readonly #next = new Map<string | number, PathPatterns<T>>();

  private constructor(open: readonly Progress<T>[]) {
    const all: Progress<T>[] = [];
    for (const progress of open) {
      for (let { at } = progress; ; at++) {
        // The states of one pattern stand together, in rising order.
        const last = all.at(-1);
        if (last?.steps !== progress.steps || last.at < at) all.push({ ...progress, at });
        if (progress.steps[at] !== ANY_STEPS) break;
      }
    }
    this.#open = all;
  }

  /** In a pattern, `*` or `[*]` stands for one key or index, and `**` for any number of them. */
  static of<T>(patterns: readonly (readonly [pattern: string, payload: T])[]): PathPatterns<T> {
    return new PathPatterns(
      patterns.map(([pattern, payload]) => ({ steps: PathPatterns.stepsOf(pattern), at: 0, payload })),
    );
  }

  static stepsOf(pattern: string): Path {
    const steps = parsePath(pattern.replace(/^\[\*\]/, ANY_STEP).replaceAll('[*]', `.${ANY_STEP}`));
    if (steps.every((step) => typeof step !== 'object')) return steps;
    throw new ArgumentError(
      `The pattern ${pattern} picks an item by its contents. Write [*] for every item.`,
    );
  }

  /** The payloads of the patterns that match here, in the order given. */
  get matches(): T[] {
    return this.#open.filter(({ steps, at }) => at === steps.length).map(({ payload }) => payload);
  }

  into(step: string | number): PathPatterns<T> {
    const known = this.#open.some(({ steps, at }) => steps[at] === step) ? step : ANY_STEP;
    const next = this.#next.get(known) ?? this.#follow(known);
    this.#next.set(known, next);
    return next;
  }

  #follow(step: string | number): PathPatterns<T> {
    const open: Progress<T>[] = [];
    for (const progress of this.#open) {
      const wanted = progress.steps[progress.at];
      if (wanted === ANY_STEPS) open.push(progress);
      else if (wanted === ANY_STEP || wanted === step) open.push({ ...progress, at: progress.at + 1 });
    }
    return new PathPatterns(open);
  }
}
