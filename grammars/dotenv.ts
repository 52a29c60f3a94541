import { grammar } from '../backends/peg/grammar';
import {
  choice,
  endOfInput,
  field,
  named,
  optional,
  peek,
  recover,
  repeat,
  seq,
  token,
} from '../backends/peg/model/combinators';

const { immediate } = token;
const lineBreak = /\r\n?|\n/;

/** `.env` files. A quote that is not closed at the end of a value is an ordinary character, as other readers have it. */
export const dotenvGrammar = grammar({
  name: 'dotenv',
  extras: [/[^\S\r\n]/],

  rules: {
    document: ($) => repeat(choice(named('', lineBreak), recover($._line, /[^\r\n]+/))),

    _line: ($) =>
      seq(
        choice(named('', $.comment), seq($.variable, optional($.comment))),
        named('end of line', choice(lineBreak, endOfInput)),
      ),

    variable: ($) =>
      seq(
        optional(named('', seq('export', immediate(peek(/[ \t]+[\w.-]/))))),
        field('name', named('a name', $.name)),
        choice('=', named('', seq(immediate(':'), immediate(peek(/[ \t]/))))),
        optional(field('value', choice($.quoted, $.unquoted))),
      ),

    name: /[\w.-]+/,
    quoted: /(?:'(?:\\'|[^'])*'|"(?:\\"|[^"])*"|`(?:\\`|[^`])*`)(?=[^\S\r\n]*(?:[#\r\n]|$))/,
    unquoted: /[^\s#]+(?:[^\S\r\n]+[^\s#]+)*/,
    comment: /#[^\r\n]*/,
  },
});
