import { createRequire } from 'node:module';
import { defineFormat, parseDocument } from '../../src/entries/formats';
import { Registry } from '../../src/entries/index';
import {
  choice,
  endOfInput,
  field,
  grammar,
  optional,
  peek,
  repeat,
  repeat1,
  seq,
} from '../../src/entries/peg';

const endOfLine = choice(/\r?\n/, endOfInput);

const iniRules = {
  _line: ($) => choice(/\r?\n/, seq(choice($.comment, $.setting), endOfLine)),
  setting: ($) => seq(field('key', $.key), '=', optional(field('value', $.value))),
  name: /[^\]\r\n]+/,
  key: /[\w.-]+/,
  value: /\S+(?:[ \t]+\S+)*/,
  comment: /[;#][^\r\n]*/,
};

export const iniGrammar = grammar({
  extras: [/[ \t]/],
  rules: {
    document: ($) => seq(repeat($._line), repeat($.section)),
    section: ($) => seq('[', field('name', $.name), ']', endOfLine, repeat($._line)),
    ...iniRules,
  },
});

/** A header's node does not hold the lines below it. */
const flatIniGrammar = grammar({
  extras: [/[ \t]/],
  rules: {
    document: ($) => repeat(choice($._line, seq($.section, endOfLine))),
    section: ($) => seq('[', field('name', $.name), ']'),
    ...iniRules,
  },
});

export const INI_QUERY = `(section name: (_) @key) @table
(setting key: (_) @key value: (_)? @value) @pair
(comment) @comment`;

/** Blocks in braces that nest and may have a label, with lists in brackets. */
const blocksGrammar = grammar({
  extras: ($) => [/\s/, $.comment],
  rules: {
    file: ($) => repeat($._member),
    _member: ($) => choice($.block, $.setting),
    block: ($) => seq(field('name', $.word), optional(field('label', $.word)), '{', repeat($._member), '}'),
    setting: ($) => seq(field('key', $.word), field('value', choice($.word, $.list)), ';'),
    list: ($) => seq('[', optional(seq($.word, repeat(seq(',', $.word)))), ']'),
    word: /[\w./-]+/,
    comment: /#.*/,
  },
});

/** Tables are closed by their names, and the last setting in one needs no semicolon. */
const tagsGrammar = grammar({
  rules: {
    file: ($) => repeat($.table),
    table: ($) => seq('<', field('name', $.word), '>', repeat($.setting), '</', $.word, '>'),
    setting: ($) => seq(field('key', $.word), ':', field('value', $.word), choice(';', peek('</'))),
    word: /\w+/,
  },
});

/** A directive's words are an array with no brackets, and a block may have any number of labels. */
const directivesGrammar = grammar({
  extras: ($) => [/\s/, $.comment],
  rules: {
    file: ($) => repeat(choice($.directive, $.block)),
    block: ($) => seq(repeat1($.word), '{', repeat(choice($.directive, $.block)), '}'),
    directive: ($) => seq($.word, $.words, ';'),
    words: ($) => repeat1($.word),
    word: /[^\s;{}#]+/,
    comment: /#.*/,
  },
});

const propertiesGrammar = grammar({
  extras: [/[ \t]/],
  rules: {
    file: ($) => repeat(choice($.property, /\r?\n/)),
    property: ($) => seq($.key, '=', $.value),
    key: /[\w.]+/,
    value: /.+/,
  },
});

export const registry = new Registry()
  .registerLanguage({
    name: 'ini',
    grammars: { peg: iniGrammar },
    format: defineFormat({ query: INI_QUERY }),
  })
  .registerLanguage({
    name: 'flat-ini',
    grammars: { peg: flatIniGrammar },
    format: defineFormat({ query: INI_QUERY }),
  })
  .registerLanguage({
    name: 'blocks',
    grammars: { peg: blocksGrammar },
    format: defineFormat({
      query: `((block name: (_) @key label: (_)? @key) @table (#set! template "$key {$value}"))
              ((setting key: (_) @key value: (_) @value) @pair (#set! template "$key $value;"))
              (list) @array
              (list (_) @item)
              (comment) @comment`,
    }),
  })
  .registerLanguage({
    name: 'tags',
    grammars: { peg: tagsGrammar },
    format: defineFormat({
      query: '(table name: (_) @key) @table (setting key: (_) @key value: (_) @value) @pair',
    }),
  })
  .registerLanguage({
    name: 'directives',
    grammars: { peg: directivesGrammar },
    format: defineFormat({
      query: `(block (word) @key) @table (directive (word) @key (words) @value) @pair
              (words) @array (words (word) @item) (comment) @comment`,
    }),
  })
  .registerLanguage({
    name: 'properties',
    grammars: { peg: propertiesGrammar },
    format: defineFormat({
      query: '(property (key) @key (value) @value) @pair',
      readValue: (text) => (/^\d+$/.test(text) ? Number(text) : text.replace(/\\(.)/g, '$1')),
      writeValue: (value) => String(value).replace(/\\| $/g, '\\$&'),
    }),
  })
  .registerLanguage({
    name: 'css',
    grammars: {
      'web-tree-sitter': createRequire(import.meta.url).resolve('tree-sitter-css/tree-sitter-css.wasm'),
    },
    format: defineFormat({
      query: `(rule_set (selectors) @key) @table
              (declaration (property_name) @key (_) @value) @pair
              (comment) @comment`,
    }),
  })
  // The built-in grammars with a format of the user's, which runs on both backends.
  .registerLanguage({
    name: 'json',
    grammars: {},
    format: defineFormat({
      query: `(object) @table
              (pair key: (_) @key value: (_) @value) @pair
              (array) @array
              (array (_) @item)
              (comment) @comment`,
      readValue: JSON.parse,
      readKey: JSON.parse,
      writeValue: (value) => JSON.stringify(value),
      writeKey: (key) => JSON.stringify(key),
    }),
  });

export const open = (language, text, backend = undefined) =>
  parseDocument(text, { language, registry, backend });
