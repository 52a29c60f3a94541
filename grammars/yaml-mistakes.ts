import type { GrammarOptions, RuleReferences } from '../backends/peg/grammar';
import {
  choice,
  type ExpressionLike,
  endOfInput,
  mistake,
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
import { INDICATORS, printable, visibleExcept } from './yaml-characters';
import {
  atLineEnd,
  beforeBlank,
  blanks,
  comments,
  documentMarker,
  gap,
  tabs,
  toNextToken,
} from './yaml-spacing';

const TEMPLATE =
  'This looks like a template (Helm, Jinja or the like), which is not YAML until it is rendered';
const TAB = 'A tab cannot indent YAML; use spaces';
const INDENTATION = 'Wrong indentation: this line does not fit the keys or items above it';
const COLON =
  "A ':' and a space cannot stand in an unquoted value; quote the value, or start the key on a line of its own";
const BAD_START = 'A value cannot start with this character unless it is quoted';
const LATE_DIRECTIVE = "A directive must follow '...', which ends the document before it";
const TIGHT_COMMENT = "A comment needs a space before its '#'";
const NO_COLON = "Expected ':' and a space after this key";
const UNCLOSED = 'This quote is not closed; any further lines of the string must be indented';
const UNPRINTABLE = 'A control character can stand only as an escape, in double quotes';

const restOfLine = /[^\r\n]+/;
const template = /\{[{%#]|<%/;
/** Two braces stand elsewhere in the line, and not as the `${{` of a GitHub workflow. */
const nearTemplate = /(?<=(?<!\$)\{\{[^\r\n]{0,200})|[^\r\n]{0,200}(?<!\$)\{\{/;
const dash = seq(/-/, beforeBlank);
const unprintable = seq(not(printable), /[^\r\n]/);
const unclosedQuote = seq(
  choice(seq(/"/, repeat(/[^"\\\r\n]|\\.?/)), seq(/'/, repeat(/[^'\r\n]|''/))),
  atLineEnd,
);

const indentedLines = token(
  seq(restOfLine, repeat(seq(gap, indent('deeper'), not(documentMarker), restOfLine))),
);

/** A value in quotes that is whole, but for the indentation of its lines. */
const unindentedString =
  /(?<=[:-][ \t]+)(["'])(?=(?:(?!\1).){0,2000}[\r\n])(?:(?!\1|\n(?:---|\.\.\.)\s)[\s\S]){1,2000}(?<![\s:])\1(?=[ \t]*(?![^\r\n]))/;

/** By what stands at its start, what is wrong with the rest of a line. */
const IN_LINE: readonly (readonly [ExpressionLike, string])[] = [
  [choice(template, nearTemplate), TEMPLATE],
  [unprintable, UNPRINTABLE],
  [seq(/:/, beforeBlank), COLON],
  [/(?<![ \t])#/, TIGHT_COMMENT],
  [seq(/(?<=\t *)[-?]/, beforeBlank), TAB],
  [dash, "A list cannot start here; put its '-' on a line of its own, or quote the value"],
  [seq(/["']/, repeat(printable), unprintable), UNPRINTABLE],
  [/(?<=[:?-][ \t]+)["']/, UNCLOSED],
  [
    /(?<=[:?-][ \t]+)[|>]/,
    "After '|' or '>' a line can hold only '+' or '-', a digit from 1 to 9, and a comment",
  ],
  [/(?<=[:?-][ \t]+)/, BAD_START],
  [/(?<=[&!]\S{0,200}[ \t]+)[&!*]/, 'A value can have one anchor and one tag, and an alias neither'],
];

/** A mistake that takes the rest of its line, and the lines that are indented under it. */
function badLines($: RuleReferences, message: string, start: ExpressionLike = restOfLine): Expression {
  return seq(peek(start), mistake(message, $._stray_lines));
}

/** The mistakes that the line after an entry can have, whatever the collection. */
function inCollection($: RuleReferences, atIndentation: Expression): Expression {
  return choice(
    seq(blanks, not(atLineEnd), $._bad_rest_of_line),
    seq(
      gap,
      not(choice(documentMarker, seq(tabs, endOfInput), /\ufeff/)),
      choice(
        seq(peek(/\t/), mistake(TAB, $._tabbed_lines)),
        badLines($, TEMPLATE, $._template_line_ahead),
        seq(indent('deeper'), choice(badLines($, TEMPLATE, template), badLines($, INDENTATION))),
        seq(indent('same'), atIndentation),
      ),
    ),
  );
}

const badLine = ($: RuleReferences, otherwise: string): Expression =>
  choice(
    badLines($, TEMPLATE, choice(template, nearTemplate)),
    badLines($, UNCLOSED, unclosedQuote),
    badLines($, UNPRINTABLE, seq(repeat(printable), unprintable)),
    badLines($, otherwise),
  );

/** The mistakes that other rules name where they can occur. Each matches only in a text that is known to be wrong. */
export const mistakes = {
  escape: mistake("Unknown escape; write '\\\\' for a backslash, or use single quotes", /\\[^\r\n]?/),
  comma: mistake("Expected a value before this ','", /,( *,)*/),
  directive: mistake("Expected a directive such as '%YAML 1.2' or '%TAG !name! prefix'", restOfLine),
  afterEndMarker: mistake("Only a comment can follow '...' on its line", restOfLine),
  tabLine: mistake(TAB, seq(/[ \t]+/, gap, indentedLines)),
  blockText: seq(
    /[ \t]*[ \r\n]*/,
    choice(
      seq(peek(/\t/), mistake(TAB, seq(/[^\r\n]+/, repeat(/[\r\n]+\t[^\r\n]*/)))),
      seq(peek(unprintable), mistake(UNPRINTABLE, indentedLines)),
      mistake('An empty line above has more spaces than this first line of the text', indentedLines),
    ),
  ),

  inFlow($: RuleReferences, close: string, entry: Expression): Expression {
    const debris = choice(entry, /[^,[\]{}\r\n]+/);
    const rest = repeat1(seq(blanks, not(/(?<=[ \t])#/), debris));
    const untilBracket = /[^[\]{}]{1,2000}(?=[\]}])/;
    return choice(
      seq(
        toNextToken($),
        not(documentMarker),
        choice(
          seq(peek(unclosedQuote), mistake(UNCLOSED, rest)),
          seq(peek(/#/), mistake(TIGHT_COMMENT, restOfLine)),
          seq(/(?<=[,:[{]\s{0,200})/, mistake(BAD_START, rest)),
          mistake(`Expected ',' or '${close}'`, rest),
        ),
      ),
      seq(
        comments($),
        gap,
        not(choice(indent('deeper'), documentMarker)),
        mistake(
          'Wrong indentation: inside brackets, a line must be indented more than their key',
          untilBracket,
        ),
      ),
      // Or each bracket that is left open would read the comments again.
      repeat1(seq(gap, tabs, $.comment)),
    );
  },
};

/** The rules that only take part in error recovery. */
export const mistakeRules: GrammarOptions['rules'] = {
  _mistake_in_mapping: ($) =>
    inCollection(
      $,
      choice(
        seq(
          peek(dash),
          mistake(
            'A list item cannot stand among keys; check its indentation',
            seq($._stray_lines, repeat(seq(comments($), gap, indent('same'), peek(dash), $._stray_lines))),
          ),
        ),
        badLines($, LATE_DIRECTIVE, /(?<=[\r\n])%/),
        badLine($, NO_COLON),
      ),
    ),
  // A key here may be the next one of the mapping that the list is in.
  _mistake_in_sequence: ($) =>
    inCollection(
      $,
      seq(
        not(choice(seq(/\?/, beforeBlank), /[^\r\n]*:(?![^ \t\r\n])/)),
        badLine($, "Expected '-' and a space before this item"),
      ),
    ),
  _mistake_in_document: ($) =>
    choice(
      seq(blanks, not(atLineEnd), not($.comment), $._bad_rest_of_line),
      seq(
        comments($),
        gap,
        not(choice(documentMarker, seq(tabs, endOfInput), /\ufeff(?=---\s|[%#\r\n])/)),
        choice(
          badLines($, TAB, /\t/),
          badLines($, TEMPLATE, template),
          badLines($, LATE_DIRECTIVE, /%/),
          badLines($, UNCLOSED, unclosedQuote),
          badLines($, INDENTATION, choice($._key_ahead, dash)),
          badLines($, "A document holds one value; start another document with '---'"),
        ),
      ),
    ),
  _bad_document_start: ($) =>
    choice(
      badLines($, "Expected '---' after the directives", /%/),
      badLines($, TAB, /(?<=\t *)[^\r\n]/),
      badLines($, TEMPLATE, template),
      badLines($, UNCLOSED, /["']/),
      badLine($, BAD_START),
    ),
  _bad_first_key: ($) =>
    seq(
      not(documentMarker),
      peek(
        seq(
          choice(visibleExcept(INDICATORS), $._template_line_ahead),
          /[^\r\n]*/,
          gap,
          indent('same'),
          $._key_ahead,
        ),
      ),
      badLine($, NO_COLON),
    ),
  _bad_rest_of_line: ($) =>
    choice(
      mistake('The further lines of a string in quotes must be indented more than its key', unindentedString),
      ...IN_LINE.map(([start, message]) => badLines($, message, start)),
      badLines($, 'Unexpected text after the value; if it is part of the value, quote the whole'),
    ),

  // Entries among them are parsed, so that one mistake does not cost what is nested under it.
  _stray_lines: ($) =>
    seq(
      $._stray_line,
      repeat(seq(comments($), gap, indent('deeper'), not(documentMarker), tabs, $._stray_line)),
    ),
  _tabbed_lines: ($) =>
    seq(tabs, $._stray_lines, repeat(seq(comments($), gap, peek(/\t/), tabs, $._stray_lines))),
  _stray_line: ($) =>
    choice(
      seq(/(?<=(?:^|[\r\n])[ \t]{0,400})/, withIndent(choice($.block_mapping_pair, $.block_sequence_item))),
      restOfLine,
    ),

  /** Only what cannot be the start of any other valid node. */
  _key_ahead: token(
    seq(
      optional(
        /"[^"\\\r\n]*"[ \t]*(?=:)|'[^'\r\n]*'[ \t]*(?=:)|[^\s"'[{#&!](?:[^:#\r\n]|:(?![ \t\r\n]|$)|(?<![ \t])#){0,1024}/,
      ),
      /:/,
      beforeBlank,
    ),
  ),
  _bad_line_ahead: ($) => choice(seq(/\t[ \t]*/, choice($._key_ahead, dash)), $._template_line_ahead),
  /** A statement of a template, which as YAML would be a mistake or a value with nothing to hold it. */
  _template_line_ahead:
    /\{%|\{\{([-/]| ?(if|else|end|range|with|define|include|template|toYaml|tpl) )|<%[^=]/,
  /** After a `{`: the start of such a statement. */
  _template_ahead: /%|\{-[ \t]|\{[^{}\r\n]{0,200}[ \t]-\}\}/,
};
