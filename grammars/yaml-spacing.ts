import type { RuleReferences } from '../backends/peg/grammar';
import {
  choice,
  endOfInput,
  not,
  optional,
  peek,
  repeat,
  seq,
  token,
} from '../backends/peg/model/combinators';
import { indent } from '../backends/peg/model/context-combinators';
import type { Expression } from '../backends/peg/model/expression';

export const blanks = /[ \t]*/;
export const lineBreak = /\r\n?|\n/;
export const atLineEnd = not(/[^\r\n]/);
/** What makes `-`, `?` and `:` indicators, and not the start of a text. */
export const beforeBlank = not(/[^ \t\r\n]/);

/**
 * Blank space up to the next token, or up to a tab that stands before that token on its line. Tabs are no
 * indentation, so this is the place to test it; `tabs` goes on from there.
 */
export const gap = token(repeat(choice(/[ \r\n]/, /\t[ \t]*[\r\n]/)));
export const tabs = optional(/\t[ \t]*/);
export const restOfInput = token(seq(gap, tabs, endOfInput));

export const atLineStart = /(?<![^\r\n\ufeff])/;
/** `---` or `...`, which end a document wherever they stand. */
export const documentMarker = /(?<![^\r\n\ufeff])(---|\.\.\.)(?![^ \t\r\n])/;

export const comments = ($: RuleReferences): Expression => repeat(seq(gap, tabs, $.comment));

/** Goes to the indentation of a later line that has a token. */
export const toNextLine = ($: RuleReferences): Expression => seq(comments($), peek(/[ \t]*[\r\n]/), gap);

/** Goes to the next token of a node, which may be on a later line if that is indented. */
export const toNextToken = ($: RuleReferences): Expression =>
  choice(/ *(?![ \t\r\n#])/, $._to_indented_token);

export const spacingRules = {
  _to_indented_token: ($: RuleReferences) => seq(comments($), gap, indent('deeper'), tabs),
  comment: token(seq(/(?<![^ \t\r\n\ufeff])#/, /[^\r\n\0]*/)),
};
