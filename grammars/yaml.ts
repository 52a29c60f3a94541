import { type GrammarOptions, grammar, type RuleReferences } from '../backends/peg/grammar';
import {
  alias,
  choice,
  duringRecovery,
  type ExpressionLike,
  endOfInput,
  field,
  not,
  optional,
  peek,
  repeat,
  repeat1,
  seq,
  token,
} from '../backends/peg/model/combinators';
import { indent, withIndent, withoutExtras } from '../backends/peg/model/context-combinators';
import type { Expression, IndentRelation } from '../backends/peg/model/expression';
import { blockScalarRules } from './yaml-block-scalars';
import { visibleExcept } from './yaml-characters';
import { flowNode, flowRules, KEY, tagCharacter, tagHandle, uriCharacter, VALUE } from './yaml-flow';
import { mistakeRules, mistakes } from './yaml-mistakes';
import { escapeSequence } from './yaml-scalars';
import {
  atLineEnd,
  atLineStart,
  beforeBlank,
  blanks,
  comments,
  documentMarker,
  gap,
  restOfInput,
  spacingRules,
  tabs,
  toNextLine,
  toNextToken,
} from './yaml-spacing';

const someBlanks = /[ \t]+/;
const blockNode = ($: RuleReferences, ...items: ExpressionLike[]): Expression =>
  alias(seq(...items), $.block_node);

/** As in tree-sitter-yaml, the innermost collection takes the comments after it, and the last one the end of the text. */
function blockCollection(
  $: RuleReferences,
  entry: Expression,
  badStart: Expression,
  mistake: Expression,
): Expression {
  const next = seq(gap, choice(seq(indent('same'), entry), seq(tabs, $.comment)));
  return withIndent(
    seq(
      choice(entry, duringRecovery(badStart)),
      repeat(choice(next, duringRecovery(mistake))),
      optional(restOfInput),
    ),
  );
}

/** What a node belongs to. A list may stand at the indentation of its key, but not at that of a dash. */
type Owner = 'key' | 'dash';
const LIST_INDENTATION: Record<Owner, IndentRelation> = { key: 'not-less', dash: 'deeper' };

function collectionUnder($: RuleReferences, owner: Owner): Expression {
  return choice(
    seq(indent(LIST_INDENTATION[owner]), $.block_sequence),
    seq(indent('deeper'), $.block_mapping),
  );
}

/** The rules for the node after a key or a dash. */
function nodeRules(owner: Owner): GrammarOptions['rules'] {
  const part = ($: RuleReferences, name: string): Expression => $[`_${name}_after_${owner}`];
  /** A node that may start anywhere in a line. */
  const inLine = ($: RuleReferences): Expression =>
    choice(blockNode($, choice($.block_scalar, part($, 'properties'))), flowNode($, VALUE));
  return {
    [`_node_after_${owner}`]: ($) =>
      choice(
        seq(someBlanks, inLine($)),
        seq(
          toNextLine($),
          choice(
            blockNode($, collectionUnder($, owner)),
            seq(indent('deeper'), not(duringRecovery($._bad_line_ahead)), tabs, inLine($)),
          ),
        ),
      ),
    // The second property comes last, since on a line of its own it may be that of a first key.
    [`_properties_after_${owner}`]: ($) => {
      const block = part($, 'block');
      const then = (other: Expression): Expression =>
        choice(block, seq(beforeBlank, toNextToken($), other, block));
      return choice(seq($.anchor, then($.tag)), seq($.tag, then($.anchor)));
    },
    [`_block_after_${owner}`]: ($) =>
      choice(seq(toNextLine($), collectionUnder($, owner)), seq(beforeBlank, toNextToken($), $.block_scalar)),
  };
}

/** `-`, `?`, or the `:` after a `?`. A collection may start on the line of these. */
function withIndicator($: RuleReferences, indicator: string, node: Expression, name?: string): Expression {
  const content = choice(seq(/ +/, blockNode($, choice($.block_sequence, $.block_mapping))), node);
  return seq(indicator, beforeBlank, optional(name ? field(name, content) : content));
}

const marker = (text: string): Expression => seq(peek(documentMarker), text);
const endOfDirective = peek(seq(blanks, choice(atLineEnd, /(?<=[ \t])#/)));
const word = token(repeat1(visibleExcept('')));
/** Files that were joined keep their marks. One before content would hide its column, so that is refused. */
const byteOrderMark = optional(/(?<=[\r\n])\ufeff(?=---\s|[%#\r\n])/);
const betweenDocuments = ($: RuleReferences): Expression =>
  seq(comments($), gap, byteOrderMark, comments($), gap, tabs);

const rules: GrammarOptions['rules'] = {
  stream: ($) => seq(repeat(seq(betweenDocuments($), $.document)), betweenDocuments($)),
  document: ($) =>
    choice(
      $._document_end,
      seq(
        choice(
          seq(repeat(seq($._directive, toNextLine($))), marker('---'), optional($._node_after_key)),
          $._bare_node,
          duringRecovery($._bad_document_start),
        ),
        repeat(duringRecovery($._mistake_in_document)),
        choice(
          seq(comments($), gap, $._document_end),
          peek(seq(betweenDocuments($), choice(endOfInput, marker('---')))),
        ),
      ),
    ),
  _document_end: seq(
    marker('...'),
    choice(endOfDirective, duringRecovery(seq(blanks, mistakes.afterEndMarker))),
  ),
  _bare_node: ($) =>
    choice(
      seq(/(?<!\t *)/, blockNode($, choice($.block_sequence, $.block_mapping))),
      seq(
        not(duringRecovery(choice($._key_ahead, $._template_line_ahead))),
        choice(blockNode($, choice($.block_scalar, $._properties_after_key)), flowNode($, VALUE)),
      ),
    ),

  _directive: ($) =>
    seq(
      peek(/%/),
      atLineStart,
      choice(
        seq(choice($.yaml_directive, $.tag_directive, $.reserved_directive), endOfDirective),
        mistakes.directive,
      ),
    ),
  yaml_directive: ($) => seq(/%YAML[ \t]+/, alias(/\d+\.\d+/, $.yaml_version)),
  tag_directive: ($) =>
    seq(
      /%TAG[ \t]+/,
      alias(token(tagHandle), $.tag_handle),
      someBlanks,
      alias(token(seq(choice('!', tagCharacter), repeat(uriCharacter))), $.tag_prefix),
    ),
  reserved_directive: ($) =>
    seq(
      not(seq(/%(YAML|TAG)/, beforeBlank)),
      alias(token(seq('%', word)), $.directive_name),
      repeat(seq(someBlanks, not(/#/), alias(word, $.directive_parameter))),
    ),

  block_mapping: ($) => blockCollection($, $.block_mapping_pair, $._bad_first_key, $._mistake_in_mapping),
  block_mapping_pair: ($) =>
    choice(
      seq(
        optional(seq(field('key', flowNode($, KEY)), blanks)),
        ':',
        beforeBlank,
        optional(field('value', $._node_after_key)),
      ),
      seq(
        withIndicator($, '?', $._node_after_key, 'key'),
        optional(seq(comments($), gap, indent('same'), withIndicator($, ':', $._node_after_key, 'value'))),
      ),
    ),
  block_sequence: ($) => blockCollection($, $.block_sequence_item, choice(), $._mistake_in_sequence),
  block_sequence_item: ($) => withIndicator($, '-', $._node_after_dash),

  ...nodeRules('key'),
  ...nodeRules('dash'),
  ...flowRules,
  ...blockScalarRules,
  escape_sequence: escapeSequence,
  ...spacingRules,
  ...mistakeRules,
};

/** YAML 1.2. The trees are those of tree-sitter-yaml. */
export const yamlGrammar = grammar({
  name: 'yaml',
  // These are skipped only around the root: blank space has meaning, so the rules say where it stands.
  extras: ($) => [/[ \t\r\n]/, $.comment],
  rules: Object.fromEntries(
    Object.entries(rules).map(([name, body]) => [
      name,
      ($: RuleReferences) => withoutExtras(typeof body === 'function' ? body($) : body),
    ]),
  ),
});
