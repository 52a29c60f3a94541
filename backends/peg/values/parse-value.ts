import type { Limits, ParseRequest } from '../../../src/parser/backend';
import { checkInputLength, DEFAULT_LIMITS, startDeadline, withLimits } from '../../../src/parser/limits';
import { Diagnostic } from '../../../src/tree/diagnostic';
import { ArgumentError, GrammarError } from '../../../src/tree/errors';
import { RECORD_WORDS } from '../../../src/tree/records';
import { SourceText } from '../../../src/tree/source-text';
import type { Grammar } from '../grammar';
import { isGrammar } from '../is-grammar';
import { checkType } from '../model/check-arguments';
import { type ExpressionLike, toExpression, type ValueOf } from '../model/combinators';
import type { Expression } from '../model/expression';
import { PreparedGrammar } from '../prepare';
import { runPass } from '../runtime/run-pass';
import { returnScratch, takeScratch } from '../runtime/scratch';
import { findEntry } from '../runtime/session';
import { readValue } from './read-value';

export type ValueResult<T> =
  | { readonly ok: true; readonly value: T; readonly rest: string; readonly endIndex: number }
  | { readonly ok: false; readonly message: string; readonly diagnostic: Diagnostic };

export interface ValueOptions {
  /** Whether all of the text must match. By default, what is left over is the `rest`. */
  readonly consume?: boolean;
  /** For a grammar: the rule to start at. */
  readonly root?: string;
  readonly limits?: Partial<Limits>;
}

const prepared = new WeakMap<object, PreparedGrammar>();

/** Runs a parser for its value instead of a tree. It is compiled on first use, so keep it for the next call. */
export function parseValue<E extends ExpressionLike>(
  parser: E,
  text: string,
  options?: ValueOptions,
): ValueResult<ValueOf<E>>;
export function parseValue(parser: Grammar, text: string, options?: ValueOptions): ValueResult<unknown>;
export function parseValue(
  parser: ExpressionLike | Grammar,
  text: string,
  options: ValueOptions = {},
): ValueResult<unknown> {
  if (typeof text !== 'string') throw new ArgumentError('parseValue takes a parser, then a string.');
  checkType('options of parseValue()', options, 'object');
  const limits = withLimits(DEFAULT_LIMITS, options.limits);
  checkInputLength(text.length, limits);
  const grammar = prepare(isGrammar(parser) ? parser : toExpression(parser));
  const entry = findEntry(grammar, options.root);
  const checkpoint = startDeadline(limits);
  const request: ParseRequest = {
    text,
    oldTree: null,
    options: { consume: options.consume ?? false },
    limits,
    checkpoint,
  };
  const job = { grammar, entry, request, scratch: takeScratch(text) };
  try {
    const { machine, end, succeeded } = runPass(job, grammar.fastEngine(entry));
    if (succeeded) {
      return {
        ok: true,
        value: readValue(machine, RECORD_WORDS, grammar.marked),
        rest: text.slice(end),
        endIndex: end,
      };
    }
    const { failure } = runPass(job, grammar.interpreter()).machine;
    const diagnostic = new Diagnostic(new SourceText(text), failure.toProblem(text, 0));
    return { ok: false, message: diagnostic.format(), diagnostic };
  } finally {
    returnScratch(job.scratch);
  }
}

function prepare(parser: Expression | Grammar): PreparedGrammar {
  const known = prepared.get(parser);
  if (known) return known;
  const grammar = isGrammar(parser) ? new PreparedGrammar(parser.definition, 'values') : prepareAlone(parser);
  if (!grammar.isDynamic) prepared.set(parser, grammar);
  return grammar;
}

function prepareAlone(expression: Expression): PreparedGrammar {
  // Behind `lazy`, the rule is not described by its made-up name.
  const rules = new Map<string, Expression>([['parser', { kind: 'lazy', resolve: () => expression }]]);
  try {
    return new PreparedGrammar({ name: null, rules, root: 'parser', extras: [], supertypes: [] }, 'values');
  } catch (thrown) {
    if (!(thrown instanceof GrammarError)) throw thrown;
    throw new GrammarError(thrown.message.replace('Rule "parser"', 'The parser'));
  }
}
