import { checkCallbacks, optionsOf } from '../tree/arguments';
import { ArgumentError } from '../tree/errors';
import { FlatTree } from '../tree/flat-tree';
import { problemsShownBy } from '../tree/problems-shown';
import { HAS_ERROR, TAG } from '../tree/records';
import type { Range } from '../tree/source-text';
import { describeRanges, Tree } from '../tree/tree';
import { TreeBuilder } from '../tree/tree-builder';
import type { InitOptions, Limits, LogCallback, ParseRequest, ParseSession, RuleOptions } from './backend';
import type { Decoded } from './decode';
import { fitRanges, JoinedRanges } from './included-ranges';
import { type ParseInput, readInput } from './input';
import { canStartAtRule, grammarOf, type Language, sharedLoader } from './language';
import { DEFAULT_LIMITS, startDeadline, withLimitsOf } from './limits';
import { finishTree } from './plain-parser';
import { CANCELLED, type ParseState, Progress } from './progress';

export interface ParserOptions {
  readonly limits?: Partial<Limits>;
}

export interface ParseOptions extends RuleOptions, ParserOptions {
  /** Parse only these parts of the text, as if they were joined. */
  includedRanges?: Range[];
  /** Called now and then. If it returns true, the parse stops and gives null. */
  progressCallback?: (state: ParseState) => unknown;
}

type UncancellableOptions = ParseOptions & { progressCallback?: undefined };

const CALLBACKS = ['progressCallback', 'trace', 'onMemoStatistics'] as const;

export class Parser {
  #language: Language | null = null;
  #session: ParseSession | undefined;
  readonly #limits: Limits;
  /** `maxDepth`, if the caller set it. */
  readonly #statedDepth: number | undefined;
  #logger: LogCallback | null = null;
  #includedRanges: readonly Range[] | undefined;
  #cancelled: Progress | undefined;

  /** Needed only before `Language.loadSync`, or to say where web-tree-sitter's runtime is. */
  static async init(options?: InitOptions): Promise<void> {
    await sharedLoader().init(options);
  }

  constructor(language: Language | null = null, givenOptions?: ParserOptions) {
    const options = optionsOf(givenOptions, '{ limits }');
    this.#limits = withLimitsOf(DEFAULT_LIMITS, options);
    this.#statedDepth = options.limits?.maxDepth;
    this.setLanguage(language);
  }

  get language(): Language | null {
    return this.#language;
  }

  set language(language: Language | null) {
    this.setLanguage(language);
  }

  setLanguage(language: Language | null): this {
    if (language === this.#language) return this;
    const session = language ? grammarOf(language).createSession() : undefined;
    this.reset();
    this.#session = session;
    this.#language = language ?? null;
    return this;
  }

  /**
   * Bytes are read as UTF-8 or UTF-16. Mistakes in the text become `tree.diagnostics`. An old tree can make
   * the parse faster, and never changes its result.
   */
  parse(input: ParseInput, oldTree?: Tree | null, options?: UncancellableOptions): Tree;
  parse(input: ParseInput, oldTree?: Tree | null, options?: ParseOptions): Tree | null;
  parse(input: ParseInput, oldTree?: Tree | null, givenOptions?: ParseOptions): Tree | null {
    const language = this.#language;
    if (!language) throw new ArgumentError('Parser must have a language: call setLanguage first.');
    if (oldTree && !(oldTree instanceof Tree)) {
      throw new ArgumentError('The second argument of parse is an old Tree or null; options come third.');
    }
    const options = optionsOf(givenOptions, '{ root }');
    checkCallbacks(options, CALLBACKS);
    const limits = withLimitsOf(this.#limits, options);
    const checkDeadline = startDeadline(limits);
    const whole = typeof input === 'function' ? undefined : readInput(input, limits, checkDeadline);
    const progress = options.progressCallback
      ? new Progress(whole?.source.text, options.progressCallback, this.#cancelled)
      : undefined;
    this.#cancelled = undefined;
    try {
      const decoded =
        whole ??
        readInput(input, limits, (index) => {
          checkDeadline();
          progress?.reportPiece(index);
        });
      const { text } = decoded.source;
      const request: ParseRequest = {
        text,
        oldTree: oldTree?.language === language ? oldTree : null,
        options: this.#ruleOptions(language, options),
        limits,
        logger: this.#logger ?? undefined,
        checkpoint(index, hasError = false) {
          checkDeadline();
          progress?.report(index, hasError);
        },
      };
      const maxDepth = options.limits?.maxDepth ?? this.#statedDepth;
      const tree = this.#build(language, decoded, request, maxDepth, options.includedRanges);
      progress?.finish(text.length, tree.rootNode.hasError);
      return tree;
    } catch (thrown) {
      if (thrown !== CANCELLED) throw thrown;
      this.#cancelled = progress;
      return null;
    }
  }

  /** Parses a new version of an old tree's text. There is no need to describe the edit. */
  reparse(oldTree: Tree, input: ParseInput, options?: UncancellableOptions): Tree;
  reparse(oldTree: Tree, input: ParseInput, options?: ParseOptions): Tree | null;
  reparse(oldTree: Tree, input: ParseInput, options?: ParseOptions): Tree | null {
    if (!(oldTree instanceof Tree)) throw new ArgumentError('reparse takes the old Tree, then the new text.');
    return this.parse(input, oldTree, options);
  }

  /** The ranges that the latest parse was given. */
  getIncludedRanges(): Range[] {
    return describeRanges(this.#includedRanges);
  }

  setLogger(callback: LogCallback | boolean | null): this {
    if (callback && typeof callback !== 'function')
      throw new ArgumentError('Logger callback must be a function');
    this.#logger = callback || null;
    return this;
  }

  getLogger(): LogCallback | null {
    return this.#logger;
  }

  /** Drops what is kept from earlier parses. */
  reset(): void {
    this.#cancelled = undefined;
    this.#session?.reset?.();
  }

  /** Never needed; it exists for programs written for web-tree-sitter. */
  delete(): void {
    this.reset();
  }

  #ruleOptions(language: Language, options: RuleOptions): RuleOptions {
    const logger = this.#logger;
    if (canStartAtRule(language)) {
      if (!logger || options.trace) return options;
      return {
        ...options,
        trace: ({ type, rule, endIndex }) => logger(`${type} rule:${rule}, index:${endIndex}`, false),
      };
    }
    if (options.root === undefined && options.consume !== false) return options;
    throw new ArgumentError(
      `The ${language.backend} backend cannot start at a rule or stop early. The root and consume options need peg.`,
    );
  }

  #build(
    language: Language,
    { source, problem }: Decoded,
    request: ParseRequest,
    maxDepth: number | undefined,
    given?: readonly Range[],
  ): Tree {
    const ranges = given && given.length !== 0 ? fitRanges(given, source) : undefined;
    const includedRanges = ranges && describeRanges(given);
    this.#includedRanges = includedRanges;
    const joined =
      ranges && !grammarOf(language).readsIncludedRanges && new JoinedRanges(ranges, source.text);
    const builder = new TreeBuilder();
    if (joined) {
      const checkpoint: ParseRequest['checkpoint'] = (index, hasError) =>
        request.checkpoint(joined.indexInWhole(index, true), hasError);
      this.#session?.parse({ ...request, text: joined.text, oldTree: null, checkpoint }, builder);
    } else {
      this.#session?.parse(ranges ? { ...request, includedRanges: ranges } : request, builder);
    }
    const records = joined ? joined.recordsInWhole(builder.finish()) : builder.finish();
    const flat = new FlatTree(records, language.nodeTypes, source, builder.remarks);
    let { problems } = builder;
    if (problems.length === 0 && records[TAG] & HAS_ERROR) problems = problemsShownBy(flat);
    else if (joined)
      problems = problems.map((one) => ({ ...one, ...joined.spanInWhole(one.startIndex, one.endIndex) }));
    return finishTree(language, flat, problems, problem, maxDepth, includedRanges);
  }
}
