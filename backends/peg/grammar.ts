import type { LoadedGrammar, ParseSession } from '../../src/parser/backend';
import { GrammarError, TreeswapError } from '../../src/tree/errors';
import { compileModule } from './compiler/compile';
import { checkGrammar } from './findings/check';
import type { Finding } from './findings/finding';
import { findSkippedTokens } from './findings/skipped-tokens';
import { SourceNotes } from './findings/source-notes';
import { checkType } from './model/check-arguments';
import { type ExpressionLike, rule, toExpression } from './model/combinators';
import type { GrammarDefinition } from './model/definition';
import type { Expression } from './model/expression';
import { PreparedGrammar } from './prepare';
import { describe } from './program/terminals';
import { toLoadedGrammar } from './runtime/session';
import { provideValues } from './values/evaluate';
import type { Evaluator } from './values/match';

/** Stands among the names of rules that are not known one by one. Unlike an index signature, it outlasts a spread. */
type AnyName = '(any rule)';

/** `$.name` refers to the rule of that name. */
export type RuleReferences<Name extends string = string> = Readonly<
  Record<AnyName extends Name ? string : Name, Expression>
>;
type OrFromRules<T, Name extends string = string> = T | (($: RuleReferences<NoInfer<Name>>) => T);
type Rules<Name extends string> = { readonly [Key in Name]: OrFromRules<ExpressionLike, Name> };

export interface GrammarOptions<Name extends string = string> {
  readonly name?: string;
  /** The first is the root. A name that starts with `_` makes no node. */
  readonly rules: string extends Name ? Rules<string> & Partial<Rules<AnyName>> : Rules<Name>;
  /** What may stand between any two tokens. As in tree-sitter, the default is whitespace. */
  readonly extras?: OrFromRules<readonly ExpressionLike[], Name>;
  /** Rules that make no node, but that queries can name. */
  readonly supertypes?: OrFromRules<readonly Expression[], Name>;
  /** The rule for names. With it, the keyword `'let'` does not match the start of `letter`. */
  readonly word?: OrFromRules<Expression, Name>;
}

/** @internal What a grammar that was read from text has beyond its definition. */
export interface Origin {
  /** The same grammar, closer to its text. */
  readonly written: GrammarDefinition;
  readonly notes: SourceNotes;
  /** Gives rules their values when no action does. */
  readonly evaluator?: Evaluator;
}

/** A checked PEG grammar. Give it to `Language.load` or to a registry. */
export class Grammar {
  /** @internal */
  readonly definition: GrammarDefinition;
  readonly #prepared: PreparedGrammar;
  readonly #origin: Origin;

  /** @internal */
  constructor(
    definition: GrammarDefinition,
    origin: Origin = { written: definition, notes: new SourceNotes() },
  ) {
    this.definition = definition;
    this.#prepared = new PreparedGrammar(definition, 'nodes');
    this.#origin = origin;
    if (origin.evaluator) provideValues(this.#prepared.nodeTypes, origin.evaluator);
  }

  get name(): string | null {
    return this.definition.name;
  }

  /** What its author should know: alternatives that are unreachable, rules that are unused, and so on. */
  check(): Finding[] {
    return checkGrammar(this.#origin.written, this.#origin.notes, this.definition);
  }

  /** The source of an ES module that `Language.load` takes. It parses the same, and needs no `eval`. */
  compile(): string {
    const { name, nodeTypes, program, isDynamic } = this.#prepared;
    if (isDynamic)
      throw new GrammarError('A grammar that uses flatMap runs its own code, so it cannot be compiled.');
    return compileModule(name, nodeTypes, program);
  }

  /** @internal The backend calls this, so that the main entry need not import the compiler. */
  toLoadedGrammar(interprets: boolean): LoadedGrammar {
    const { nodeTypes, isDynamic } = this.#prepared;
    const afresh = (): LoadedGrammar =>
      toLoadedGrammar(new PreparedGrammar(this.definition, 'nodes', true, nodeTypes));
    if (!isDynamic) return interprets ? afresh() : toLoadedGrammar(this.#prepared);
    const parse: ParseSession['parse'] = (request, builder) =>
      afresh().createSession().parse(request, builder);
    return { name: this.name, nodeTypes, createSession: () => ({ parse }) };
  }
}

const REFERENCES: RuleReferences = new Proxy({}, { get: (_, name) => rule(String(name)) });
const KNOWN_OPTIONS = ['name', 'rules', 'extras', 'supertypes', 'word'];

/** Makes a grammar from rules in tree-sitter's vocabulary. A wrong one throws a `GrammarError` that names the rule. */
export function grammar<Name extends string = string>(
  given: Omit<GrammarOptions<Name>, 'rules'> & { readonly rules: Partial<Rules<Name>> },
): Grammar {
  const options = given as unknown as GrammarOptions;
  checkType('options of grammar()', options, 'object');
  checkType('name of a grammar', options.name ?? '', 'string');
  const unknown = Object.keys(options).find((key) => !KNOWN_OPTIONS.includes(key));
  if (unknown)
    throw new GrammarError(`A PEG grammar has no "${unknown}"; it takes ${KNOWN_OPTIONS.join(', ')}.`);
  const rules = new Map(
    Object.entries(options.rules ?? {}).map(([name, body]) => [name, buildRule(name, body)]),
  );
  const [root] = rules.keys();
  if (root === undefined) throw new GrammarError('A grammar needs at least one rule.');
  const supertypes = resolveList('supertypes', options.supertypes ?? []).map((supertype) => {
    if (supertype?.kind !== 'reference')
      throw new GrammarError('Each supertype must be a rule, such as $._value.');
    return supertype.name;
  });
  const extras = resolveList('extras', options.extras ?? [/\s/]).map(toExpression);
  const word = options.word === undefined ? undefined : resolve(options.word);
  if (options.word !== undefined && word?.kind !== 'reference')
    throw new GrammarError('The word must be a rule, as in word: ($) => $.identifier.');
  const made = new Grammar({
    name: options.name ?? null,
    rules,
    root,
    extras,
    supertypes,
    word: word?.kind === 'reference' ? word.name : undefined,
  });
  reportSkippedTokens(made.definition);
  return made;
}

function reportSkippedTokens(definition: GrammarDefinition): void {
  const [skipped] = findSkippedTokens(definition);
  if (!skipped) return;
  throw new GrammarError(
    `In rule "${skipped.rule}", ${describe(skipped.token)} can never match, because the extras skip it first. Leave it out of the rule or out of the extras; where line breaks matter, use extras: [/[ \\t]/].`,
    { rule: skipped.rule },
  );
}

function resolve<T extends object | string>(given: OrFromRules<T>): T {
  return typeof given === 'function' ? given(REFERENCES) : given;
}

function resolveList<T>(option: string, given: OrFromRules<readonly T[]>): readonly T[] {
  const list = resolve(given);
  if (!Array.isArray(list))
    throw new GrammarError(`"${option}" must be an array, or a function of $ that gives one.`);
  return list;
}

function buildRule(name: string, body: OrFromRules<ExpressionLike>): Expression {
  try {
    return toExpression(resolve(body));
  } catch (cause) {
    if (!(cause instanceof TreeswapError)) throw cause;
    throw new GrammarError(`In rule "${name}": ${cause.message}`, { rule: name, cause });
  }
}
