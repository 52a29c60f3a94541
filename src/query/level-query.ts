import { DEFAULT_LIMITS } from '../parser/limits';
import type { LanguageInfo } from '../tree/language-info';
import type { Tree } from '../tree/tree';
import { compilePredicates } from './compile/predicates';
import { QueryReader, type WrittenPattern, type WrittenQuery } from './compile/read-query';
import { Query } from './query';
import { Backtracker, isPlain, type OnMatch } from './run/backtracker';

/**
 * A query that is run on one level of a tree at a time, for a caller that adds up what the matches say. They come in
 * no fixed order, and one may come twice or be part of another. That freedom makes it ten times cheaper than `Query`.
 */
export class LevelQuery {
  readonly captureNames: readonly string[];
  readonly #language: LanguageInfo;
  readonly #written: WrittenQuery;
  readonly #patterns: readonly WrittenPattern[];
  readonly #backtracker: Backtracker | undefined;
  #general: Query | undefined;

  /** Throws a `QueryError` for a source with a mistake. */
  static read(language: LanguageInfo, source: string): LevelQuery {
    const written = new QueryReader(language, source, DEFAULT_LIMITS.maxDepth);
    return new LevelQuery(language, written, written.patterns);
  }

  private constructor(language: LanguageInfo, written: WrittenQuery, patterns: readonly WrittenPattern[]) {
    this.captureNames = [...new Set(patterns.flatMap(({ counts }) => [...counts.keys()]))];
    this.#language = language;
    this.#written = written;
    this.#patterns = patterns;
    const compiled = patterns.map((pattern) => ({
      ...pattern,
      ...compilePredicates(written.source, pattern.predicates),
    }));
    const { list } = written;
    if (compiled.every((pattern) => isPlain(list, pattern)))
      this.#backtracker = new Backtracker(list, compiled);
  }

  /** Whether it can do without `Query`. */
  get isPlain(): boolean {
    return this.#backtracker !== undefined;
  }

  /** The patterns that have such a capture. */
  withCapture(isWanted: (name: string) => boolean): LevelQuery {
    const patterns = this.#patterns.filter(({ counts }) => [...counts.keys()].some(isWanted));
    return new LevelQuery(this.#language, this.#written, patterns);
  }

  /** Finds the matches that start at a child of the node. For the root, those that start at itself come too. */
  matchChildren(tree: Tree, node: number, onMatch: OnMatch): void {
    if (this.#backtracker?.matchChildren(tree.flat, node, onMatch)) return;
    const { source } = this.#written;
    this.#general ??= new Query(
      this.#language,
      this.#patterns.map(({ start, end }) => source.slice(start, end)).join('\n'),
    );
    for (const { captures, setProperties } of this.#general.matches(tree.nodeAt(node), {
      maxStartDepth: 1,
    })) {
      onMatch(
        captures.map(({ name, node: { id } }) => ({ name, node: id })),
        setProperties,
      );
    }
  }
}
