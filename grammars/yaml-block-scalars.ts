import type { GrammarOptions, RuleReferences } from '../backends/peg/grammar';
import {
  alias,
  choice,
  type ExpressionLike,
  not,
  optional,
  peek,
  repeat,
  repeat1,
  seq,
  token,
} from '../backends/peg/model/combinators';
import { indent, withIndent } from '../backends/peg/model/context-combinators';
import type { Expression } from '../backends/peg/model/expression';
import { visibleExcept } from './yaml-characters';
import { mistakes } from './yaml-mistakes';
import {
  atLineEnd,
  blanks,
  comments,
  documentMarker,
  gap,
  lineBreak,
  restOfInput,
  tabs,
} from './yaml-spacing';

const WIDTHS = [1, 2, 3, 4, 5, 6, 7, 8, 9];

const chomping = optional(/[+-]/);
const nextLine = seq(lineBreak, / */);
const emptyLine = seq(nextLine, peek(/[\r\n]/));
const indentedText = seq(indent('deeper'), not(documentMarker), /[^ \r\n]/);

/**
 * The empty lines before the first text, of which none may be longer than its indentation. Each one answers for the
 * shorter ones after it, so that they are read once.
 */
const leadingLines = repeat(
  seq(
    emptyLine,
    withIndent(seq(repeat(seq(emptyLine, not(indent('not-less')))), peek(seq(nextLine, indent('not-less'))))),
  ),
);

/** A line of blanks may have tabs only after the indentation. */
const betweenLines = repeat(choice(/[ \r\n]/, seq(peek(/\t/), indent('not-less'), /[ \t]+[\r\n]/)));
const word = repeat1(visibleExcept(''));
const words = seq(not(documentMarker), tabs, word, repeat(seq(/[ \t]+/, word)));
/** tree-sitter-yaml takes one blank more after what starts like a document marker. */
const halfMarker = /(?<=[\r\n])(--?|\.\.?)[ \t\r\n](?=[ \t]*[\r\n])/;
const line = seq(indent('not-less'), choice(halfMarker, words));

/** An empty line that a tab indents, with more text after it. */
const tabBeforeText = seq(/\t[ \t]*[\r\n]/, gap, indent('not-less'), not(documentMarker), tabs, word);

const indentedComment = seq(gap, indent('deeper'), tabs, /#/);
/** Here, as in tree-sitter-yaml, `\r\n` is two line breaks. */
const toEndOfEmptyLine = seq(/[\r\n] */, peek(/[\r\n]/));

function header($: RuleReferences, indicators: ExpressionLike): Expression {
  const styles = ['|', '>'].map((style) => alias(token(seq(style, indicators)), style));
  return seq(choice(...styles), $._header_end);
}

const withWidth = (width: ExpressionLike): Expression => choice(seq(width, chomping), seq(/[+-]/, width));

export const blockScalarRules: GrammarOptions['rules'] = {
  // As in tree-sitter-yaml, it ends with its last visible character, or at the end of the text.
  block_scalar: ($) => {
    const detected = choice(
      seq($._detected_text, not(indentedComment)),
      seq(
        peek(seq($._detected_text, comments($), not(seq(gap, indent('deeper'), words)))),
        $._text_with_comments,
      ),
      $._detected_text,
      mistakes.blockText,
    );
    const hasNoText = withIndent(not(seq(betweenLines, choice(line, tabBeforeText))));
    const stated = choice(
      seq($._to_stated_indentation, $._block_text),
      seq(peek(seq($._to_stated_indentation, hasNoText)), header($, withWidth(/[1-9]/))),
      seq(
        not($._to_stated_indentation),
        header($, withWidth(/[1-9]/)),
        choice(not(seq(blanks, /[ \r\n]*\t/)), mistakes.blockText),
      ),
    );
    return seq(choice(seq(header($, chomping), detected), stated), optional(restOfInput));
  },
  _to_stated_indentation: ($) =>
    choice(
      ...WIDTHS.map((width) =>
        seq(header($, withWidth(`${width}`)), $._to_least_indentation, token(seq(' '.repeat(width - 1)))),
      ),
    ),
  _header_end: ($) => choice(seq(blanks, $.comment), peek(seq(blanks, atLineEnd))),
  _detected_text: ($) =>
    choice(
      seq($._to_first_line, $._block_text),
      peek(seq($._to_first_line, /\t[ \t]*/, atLineEnd)),
      not(seq(blanks, /[ \r\n]*/, choice(indentedText, /\t/))),
    ),
  // tree-sitter-yaml stops looking for the indentation at an empty line that is not indented, or is shorter than the
  // one before. Its node then takes in the comments after the text that are indented as far as it had come.
  _text_with_comments: ($) =>
    seq(
      choice(
        seq(peek(seq(blanks, toEndOfEmptyLine, not(indent('deeper')))), $._to_least_indentation),
        seq(
          blanks,
          toEndOfEmptyLine,
          repeat(withIndent(seq(toEndOfEmptyLine, indent('not-less')))),
          peek(toEndOfEmptyLine),
        ),
      ),
      $._block_text,
    ),
  _to_first_line: token(seq(blanks, leadingLines, nextLine, peek(indentedText))),
  _to_least_indentation: token(
    seq(blanks, repeat(emptyLine), lineBreak, repeat(seq(not(indent('deeper')), / /)), indent('deeper')),
  ),
  _block_text: withIndent(
    seq(
      token(repeat1(seq(betweenLines, line))),
      choice(not(seq(betweenLines, tabBeforeText)), seq(betweenLines, mistakes.tabLine)),
    ),
  ),
};
