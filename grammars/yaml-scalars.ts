// biome-ignore-all lint/suspicious/noControlCharactersInRegex: YAML forbids most control characters by range
import type { RuleReferences } from '../backends/peg/grammar';
import {
  alias,
  blank,
  choice,
  duringRecovery,
  type ExpressionLike,
  endOfInput,
  not,
  optional,
  peek,
  repeat,
  repeat1,
  seq,
  times,
  token,
} from '../backends/peg/model/combinators';
import { indent, withIndent } from '../backends/peg/model/context-combinators';
import type { Expression } from '../backends/peg/model/expression';
import { FLOW_INDICATORS, INDICATORS, printable, visibleExcept } from './yaml-characters';
import { mistakes } from './yaml-mistakes';
import { atLineEnd, blanks, documentMarker, gap, lineBreak, restOfInput, tabs } from './yaml-spacing';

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
  // A line with a key cannot go on with a scalar, and is better reported as a line than at its colon.
  const hasNoKey = isInFlow ? blank() : not(duringRecovery($._key_ahead));
  const nextLine = seq(gap, indent('deeper'), tabs, not(documentMarker), hasNoKey, wordStart);
  const line = repeat(onThisLine);
  const text = isOneLine ? seq(first, line) : seq(first, line, repeat(seq(nextLine, line)));
  const typed = choice(...Object.entries(TYPED).map(([type, form]) => alias(token(form), $[type])));
  const ends = not(isOneLine ? onThisLine : choice(onThisLine, nextLine));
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

const spaces = / */;
const chomping = optional(/[+-]/);

/** Empty lines before the first text, of which none may be longer than its indentation. Each is read once. */
const emptyLine = seq(lineBreak, spaces, peek(/[\r\n]/));
const leadingLines = repeat(
  seq(
    emptyLine,
    withIndent(
      seq(repeat(seq(emptyLine, not(indent('not-less')))), peek(seq(lineBreak, spaces, indent('not-less')))),
    ),
  ),
);

/** From the end of a header: what stands on the next line that is not empty. */
const firstLine = (test: ExpressionLike): Expression => seq(blanks, /[ \r\n]*/, test);
const indentedText = seq(indent('deeper'), not(documentMarker), /[^ \r\n]/);

const blankText = repeat(choice(/[ \r\n]/, seq(/(?=\t)/, indent('not-less'), /[ \t]+[\r\n]/)));

function blockScalar($: RuleReferences): Expression {
  const header = (indicators: ExpressionLike): Expression =>
    seq(choice(...['|', '>'].map((style) => alias(token(seq(style, indicators)), style))), $._header_end);
  const withWidth = (width: number): Expression =>
    seq(
      header(choice(seq(`${width}`, chomping), seq(/[+-]/, `${width}`))),
      optional(seq($._to_least_indentation, times(/ /, width - 1), $._block_text)),
    );
  const detected = choice(
    seq(token(seq(blanks, leadingLines, lineBreak, spaces, peek(indentedText))), $._block_text),
    $._blank_text_ahead,
    not(firstLine(choice(indentedText, /\t/))),
    mistakes.blockText,
  );
  const widths = [1, 2, 3, 4, 5, 6, 7, 8, 9].map(withWidth);
  return seq(choice(seq(header(chomping), detected), ...widths), optional(restOfInput));
}

export const scalarRules = {
  escape_sequence: token(
    seq(/\\/, choice(/[0abtnvfre "/\\N_LP\t]|x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}/, peek(/[\r\n]/))),
  ),

  block_scalar: blockScalar,
  _header_end: ($: RuleReferences) => choice(seq(blanks, $.comment), peek(seq(blanks, atLineEnd))),
  _to_least_indentation: token(
    seq(blanks, repeat(emptyLine), lineBreak, repeat(seq(not(indent('deeper')), / /)), indent('deeper')),
  ),
  // The node ends with the last line that has more than blanks.
  _block_text: token(
    withIndent(
      repeat1(
        seq(blankText, indent('not-less'), not(documentMarker), tabs, visibleExcept(''), repeat(printable)),
      ),
    ),
  ),
  // The text is only tabs and spaces.
  _blank_text_ahead: peek(
    seq(blanks, leadingLines, lineBreak, spaces, indent('deeper'), /\t[ \t]*/, choice(lineBreak, endOfInput)),
  ),
};
