import type { Problem } from './diagnostic';

/** Keeps the diagnostics of a huge text that is wrong throughout from filling the heap. */
const MOST_PROBLEMS = 500_000;

/** The mistakes that a backend reports in one parse. */
export class ProblemList {
  readonly problems: Problem[] = [];
  #wordings: Map<string, Problem> | undefined;

  /** Adds a diagnostic. Give one for each mistake; with none, they are made from ERROR and missing nodes. */
  report(problem: Problem): void {
    const { problems } = this;
    const { startIndex, endIndex } = problem;
    if (problems.length < MOST_PROBLEMS) {
      const { message, expected } = this.#wordingOf(problem);
      problems.push({ message, expected, startIndex, endIndex });
    } else if (problems.length === MOST_PROBLEMS) {
      const message = `More than ${MOST_PROBLEMS} mistakes: those from here on are not listed`;
      problems.push({ message, startIndex, endIndex });
    }
  }

  /** A text with very many mistakes repeats a few messages, so they are held once. */
  #wordingOf(problem: Problem): Problem {
    this.#wordings ??= new Map();
    const known = this.#wordings.get(problem.message);
    if (known && known.expected?.join() === problem.expected?.join()) return known;
    this.#wordings.set(problem.message, problem);
    return problem;
  }
}
