import { decode } from '../parser/decode';
import { checkInputLength } from '../parser/limits';
import { checkCallbacks, optionsOf } from '../tree/arguments';
import { ArgumentError } from '../tree/errors';
import { LanguageInfo } from '../tree/language-info';
import { Node } from '../tree/node';
import { isBytes } from '../tree/realm';
import { firstIndexWhere } from '../tree/search';
import { type CaptureQuantifier, toQuantifier } from './compile/capture-counts';
import { consultGrammar, type GrammarAdvice } from './compile/consult-grammar';
import { type Entry, findEntries } from './compile/entries';
import { compilePredicates, type PatternPredicates } from './compile/predicates';
import { QueryReader, type WrittenPattern, type WrittenQuery } from './compile/read-query';
import { DEFAULT_QUERY_LIMITS, type RunLimits, withQueryLimits } from './limits';
import { QueryError, QueryErrorKind } from './query-error';
import { CaptureCollector, MatchCollector } from './run/collectors';
import { type Collector, Search } from './run/search';
import { Starters } from './run/starters';
import type {
  PatternProperties,
  QueryCapture,
  QueryLimits,
  QueryMatch,
  QueryOptions,
  QueryPredicate,
  QueryProperties,
} from './types';

const NO_MATCH_LIMIT = 2 ** 32 - 1;

/** Patterns in tree-sitter's query language, ready to run on the trees of a language from any backend. */
export class Query {
  /** In the order of their first use. */
  readonly captureNames: string[];
  /** By pattern: the predicates that are not built in, for the caller to apply. */
  readonly predicates: QueryPredicate[][];
  /** By pattern: what `#set!` says. A pattern without one has no entry. */
  readonly setProperties: QueryProperties[];
  /** By pattern: what `#is?` says. */
  readonly assertedProperties: QueryProperties[];
  /** By pattern: what `#is-not?` says. */
  readonly refutedProperties: QueryProperties[];
  /** The match limit of the last run. */
  matchLimit?: number;
  readonly #written: WrittenQuery;
  readonly #limits: RunLimits;
  readonly #compiled: readonly PatternPredicates[];
  /** By pattern; a disabled one has none. */
  readonly #entries: (readonly Entry[])[];
  readonly #nonLocal: readonly boolean[];
  readonly #outline: GrammarAdvice['outline'];
  #starters: Starters | undefined;
  #captureQuantifiers: CaptureQuantifier[][] | undefined;
  #hasExceededMatchLimit = false;

  constructor(language: LanguageInfo, input: string | Uint8Array, options?: { limits?: QueryLimits }) {
    if (!(language instanceof LanguageInfo)) {
      throw new ArgumentError('A query needs a Language, such as `parser.language`, before its source.');
    }
    const source = sourceOf(input);
    this.#limits = withQueryLimits(DEFAULT_QUERY_LIMITS, optionsOf(options, '{ limits }'));
    checkInputLength(source.length, this.#limits);
    const written = new QueryReader(language, source, this.#limits.maxDepth);
    this.#written = written;
    this.#entries = written.patterns.map(({ firstStep }) => findEntries(written.list, firstStep));
    const { nonLocal, outline } = consultGrammar(language, written);
    this.#outline = outline;
    this.#nonLocal =
      nonLocal ??
      this.#entries.map((entries) => entries.some(({ step, isRooted }) => !isRooted && step.test.type));
    this.#compiled = written.patterns.map(({ predicates }) => compilePredicates(source, predicates));
    this.captureNames = [...written.captureNames];
    this.predicates = this.#compiled.map(({ custom }) => custom);
    this.setProperties = this.#propertiesByPattern('setProperties');
    this.assertedProperties = this.#propertiesByPattern('assertedProperties');
    this.refutedProperties = this.#propertiesByPattern('refutedProperties');
  }

  /** By pattern, then by the capture's index in `captureNames`. */
  get captureQuantifiers(): CaptureQuantifier[][] {
    this.#captureQuantifiers ??= this.#written.patterns.map(({ counts }) =>
      this.captureNames.map((name) => toQuantifier(counts.get(name))),
    );
    return this.#captureQuantifiers;
  }

  /** The matches at or below a node, in the order in which they are completed. */
  matches(node: Node, options?: QueryOptions): QueryMatch[] {
    return this.#run(node, options, ({ budget }) => new MatchCollector(node.tree, this.#compiled, budget))
      .matches;
  }

  /** The captures of all matches at or below a node, in document order. */
  captures(node: Node, options?: QueryOptions): QueryCapture[] {
    const arePromisesKept = (): boolean => this.#outline?.describes(node.tree.flat) ?? true;
    return this.#run(
      node,
      options,
      (search) => new CaptureCollector(node.tree, this.#compiled, search, arePromisesKept),
    ).captures;
  }

  /** Whether the last run gave up a match because of `matchLimit`. */
  didExceedMatchLimit(): boolean {
    return this.#hasExceededMatchLimit;
  }

  /** Leaves a capture out of all later results. Predicates no longer see it either. */
  disableCapture(captureName: string): void {
    for (const step of this.#written.list.steps) {
      step.captures = step.captures.filter((name) => name !== captureName);
    }
    this.#starters = undefined;
  }

  disablePattern(patternIndex: number): void {
    this.#pattern(patternIndex);
    this.#entries[patternIndex] = [];
    this.#starters = undefined;
  }

  patternCount(): number {
    return this.#written.patterns.length;
  }

  predicatesForPattern(patternIndex: number): QueryPredicate[] {
    return this.predicates[patternIndex];
  }

  /** The capture's index in `captureNames`, or -1. */
  captureIndexForName(captureName: string): number {
    return this.captureNames.indexOf(captureName);
  }

  /** Where the pattern starts in the query's source. */
  startIndexForPattern(patternIndex: number): number {
    return this.#pattern(patternIndex).start;
  }

  /** Where the pattern ends in the query's source, with the blanks and comments after it. */
  endIndexForPattern(patternIndex: number): number {
    return this.#pattern(patternIndex).end;
  }

  /** Whether the pattern has a single root node. */
  isPatternRooted(patternIndex: number): boolean {
    return this.#entries[patternIndex]?.every((entry) => entry.isRooted) ?? true;
  }

  /** Whether a match can be made of several siblings in a list. */
  isPatternNonLocal(patternIndex: number): boolean {
    return this.#nonLocal[patternIndex] ?? false;
  }

  /** Whether a pattern that has matched up to this index of the source is sure to match to its end. */
  isPatternGuaranteedAtStep(index: number): boolean {
    const { marks, list } = this.#written;
    const mark = marks[firstIndexWhere(marks.length, (at) => marks[at].index > index) - 1];
    return list.steps[mark?.step]?.isCertain ?? false;
  }

  /** Never needed; it exists for programs written for web-tree-sitter. */
  delete(): void {}

  #run<Result extends Collector>(
    node: Node,
    givenOptions: QueryOptions | undefined,
    createCollector: (search: Search) => Result,
  ): Result {
    if (!(node instanceof Node)) throw new ArgumentError('A query runs on a Node, such as `tree.rootNode`.');
    const options = optionsOf(givenOptions, '{ startPosition, endPosition }');
    checkCallbacks(options, ['progressCallback']);
    if (('startByte' in options || 'endByte' in options) && !('startIndex' in options)) {
      throw new ArgumentError("A query's range is given by indexes or positions, not by bytes.");
    }
    const limits = withQueryLimits(this.#limits, options);
    this.#starters ??= new Starters(this.#written.list.steps, this.#entries);
    const search = new Search(node.tree.flat, node.id, this.#starters, options, limits);
    this.matchLimit = options.matchLimit ?? NO_MATCH_LIMIT;
    const collector = createCollector(search);
    search.run(collector);
    this.#hasExceededMatchLimit = search.hasExceededMatchLimit;
    return collector;
  }

  #pattern(index: number): WrittenPattern {
    const { patterns } = this.#written;
    if (patterns[index]) return patterns[index];
    throw new ArgumentError(`Pattern index is ${index} but the pattern count is ${patterns.length}`);
  }

  #propertiesByPattern(group: keyof PatternProperties): QueryProperties[] {
    const byPattern = new Array<QueryProperties>(this.#compiled.length);
    this.#compiled.forEach(({ properties: { [group]: properties } }, pattern) => {
      if (properties) byPattern[pattern] = properties;
    });
    return byPattern;
  }
}

function sourceOf(input: string | Uint8Array): string {
  if (typeof input === 'string') return input;
  if (!isBytes(input)) {
    throw new ArgumentError('The source of a query must be a string or a Uint8Array.');
  }
  const { source, problem } = decode(input);
  if (!problem) return source.text;
  throw new QueryError(
    QueryErrorKind.Syntax,
    source.text,
    problem.startIndex,
    problem.message,
    problem.message,
  );
}
