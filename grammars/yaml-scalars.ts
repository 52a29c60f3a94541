// biome-ignore-all lint/suspicious/noControlCharactersInRegex: YAML forbids most control characters by range
import type { RuleReferences } from '../backends/peg/grammar';
import {
  alias,
  blank,
  choice,
  duringRecovery,
  type ExpressionLike,
  not,
  optional,
  peek,
  repeat,
  seq,
  token,
} from '../backends/peg/model/combinators';
import { indent } from '../backends/peg/model/context-combinators';
import type { Expression } from '../backends/peg/model/expression';
import { FLOW_INDICATORS, INDICATORS, visibleExcept } from './yaml-characters';
import { mistakes } from './yaml-mistakes';
import { documentMarker, gap, tabs } from './yaml-spacing';

/** Where a node stands, which decides what ends it. */
export interface Place {
  readonly isInFlow: boolean;
  /** A key with no `?` before it must end on its line. */
  readonly isOneLine: boolean;
}

/** The types of the core schema. Any other plain scalar is a string. */
const TYPED = {
  null_scalar: /~|null|Null|NULL/,
  boolean_scalar: /true|True|TRUE|false|False|FALSE/,
  float_scalar: choice(
    seq(/[+-]?/, choice(/\d+\.\d*/, /\.\d+/), optional(/[eE][+-]?\d+/)),
    /[+-]?\d+[eE][+-]?\d+/,
    /[+-]?\.(inf|Inf|INF)/,
    /\.(nan|NaN|NAN)/,
  ),
  integer_scalar: /0x[\da-fA-F]+|0o[0-7]+|[+-]?\d+/,
  // tree-sitter-yaml has this type, so queries name it, though only its other schemas make such nodes.
  timestamp_scalar: choice(),
};

export function plainScalar($: RuleReferences, { isInFlow, isOneLine }: Place): Expression {
  const stops = isInFlow ? FLOW_INDICATORS : '';
  const beforeText = peek(visibleExcept(stops));
  const colon = seq(/:/, beforeText);
  const first = choice(
    visibleExcept(`${INDICATORS}.`),
    seq(not(documentMarker), choice(/\./, seq(/[-?:]/, beforeText))),
  );
  const wordStart = choice(visibleExcept(`${stops}:#`), colon);
  const onThisLine = choice(visibleExcept(`${stops}:`), colon, seq(/[ \t]+/, wordStart));
  const line = repeat(onThisLine);
  // A line with a key cannot go on with a scalar, and is better reported as a line than at its colon.
  const hasNoKey = isInFlow ? blank() : not(duringRecovery(seq(optional(seq(wordStart, line)), /[ \t]*:/)));
  const nextLine = seq(gap, indent('deeper'), tabs, not(documentMarker), hasNoKey, wordStart);
  const text = isOneLine ? seq(first, line) : seq(first, line, repeat(seq(nextLine, line)));
  const typed = choice(...Object.entries(TYPED).map(([type, form]) => alias(token(form), $[type])));
  // tree-sitter-yaml calls anything a string if a tab follows it.
  const ends = not(choice(/ *\t/, onThisLine, isOneLine ? choice() : nextLine));
  return alias(seq(choice(seq(typed, ends), alias(token(text), $.string_scalar))), $.plain_scalar);
}

export function quotedScalar($: RuleReferences, { isOneLine }: Place): Expression {
  const fold = isOneLine ? choice() : token(seq(/[\r\n]/, gap, indent('deeper'), not(documentMarker)));
  const quoted = (quote: string, type: string, ...parts: ExpressionLike[]): Expression =>
    alias(seq(quote, repeat(choice(...parts, fold)), quote), $[type]);
  return choice(
    quoted('"', 'double_quote_scalar', /[^"\\\x00-\x08\x0a-\x1f]+/, $.escape_sequence, mistakes.escape),
    quoted("'", 'single_quote_scalar', /[^'\x00-\x08\x0a-\x1f]+/, alias(/''/, $.escape_sequence)),
  );
}

export const escapeSequence = token(
  seq(/\\/, choice(/[0abtnvfre "/\\N_LP\t]|x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}/, peek(/[\r\n]/))),
);
