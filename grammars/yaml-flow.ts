import type { GrammarOptions, RuleReferences } from '../backends/peg/grammar';
import {
  alias,
  choice,
  duringRecovery,
  type ExpressionLike,
  field,
  missing,
  not,
  optional,
  repeat,
  repeat1,
  seq,
  token,
  withMessage,
} from '../backends/peg/model/combinators';
import { indent } from '../backends/peg/model/context-combinators';
import type { Expression } from '../backends/peg/model/expression';
import { FLOW_INDICATORS, visibleExcept } from './yaml-characters';
import { mistakes } from './yaml-mistakes';
import { type Place, plainScalar, quotedScalar } from './yaml-scalars';
import { beforeBlank, blanks, comments, gap, tabs, toNextToken } from './yaml-spacing';

export const VALUE: Place = { isInFlow: false, isOneLine: false };
export const KEY: Place = { isInFlow: false, isOneLine: true };
const FLOW_VALUE: Place = { isInFlow: true, isOneLine: false };
const FLOW_KEY: Place = { isInFlow: true, isOneLine: true };

/** Each place has its own copy of these rules. */
function ruleName(part: string, { isInFlow, isOneLine }: Place): string {
  return `_${part}_in_${isInFlow ? 'flow' : 'block'}${isOneLine ? '_key' : ''}`;
}

/** A scalar, an alias or a collection in brackets, with its anchor and tag. */
export function flowNode($: RuleReferences, place: Place): Expression {
  return alias($[ruleName('node', place)], $.flow_node);
}

const spaceIn = ($: RuleReferences, { isOneLine }: Place): ExpressionLike =>
  isOneLine ? blanks : toNextToken($);

function nodeRules(place: Place): GrammarOptions['rules'] {
  const inside = { ...place, isInFlow: true };
  const content = ($: RuleReferences): Expression => $[ruleName('content', place)];
  return {
    [ruleName('node', place)]: ($) => {
      const then = (item: Expression): Expression => optional(seq(beforeBlank, spaceIn($, place), item));
      const properties = choice(seq($.anchor, then($.tag)), seq($.tag, then($.anchor)));
      return choice(content($), $.alias, seq(properties, then(content($))));
    },
    [ruleName('content', place)]: ($) =>
      choice(
        plainScalar($, place),
        quotedScalar($, place),
        alias($[ruleName('sequence', inside)], $.flow_sequence),
        alias($[ruleName('mapping', inside)], $.flow_mapping),
      ),
  };
}

function collectionRules(place: Place): GrammarOptions['rules'] {
  const part = ($: RuleReferences, name: string): Expression => $[ruleName(name, place)];
  const pair = ($: RuleReferences, ...items: ExpressionLike[]): Expression =>
    alias(seq(...items), $.flow_pair);
  const key = ($: RuleReferences, at = place): Expression => field('key', flowNode($, at));
  return {
    [ruleName('sequence', place)]: ($) => bracketed($, place, '[', ']', part($, 'item')),
    [ruleName('item', place)]: ($) =>
      choice(
        seq(flowNode($, place), not(/[ \t]*:/)),
        pair($, key($, FLOW_KEY), blanks, part($, 'value')),
        pair($, part($, 'other_pair')),
      ),
    [ruleName('mapping', place)]: ($) => bracketed($, place, '{', '}', part($, 'entry')),
    [ruleName('entry', place)]: ($) =>
      choice(
        pair($, key($), spaceIn($, place), part($, 'value')),
        flowNode($, place),
        pair($, part($, 'other_pair')),
      ),
    [ruleName('value', place)]: ($) =>
      seq(':', optional(seq(spaceIn($, place), field('value', flowNode($, place))))),
    // One with a `?`, or with no key.
    [ruleName('other_pair', place)]: ($) => {
      const then = (item: Expression): Expression => optional(seq(spaceIn($, place), item));
      return choice(seq('?', beforeBlank, then(key($)), then(part($, 'value'))), part($, 'value'));
    },
  };
}

function bracketed(
  $: RuleReferences,
  place: Place,
  open: string,
  close: string,
  entry: Expression,
): Expression {
  const space = spaceIn($, place);
  const entryOrEnd = choice(seq(space, entry), not(seq(space, /,/)));
  if (place.isOneLine) return seq(open, entryOrEnd, repeat(seq(space, ',', entryOrEnd)), space, close);
  const afterComma = seq(repeat(duringRecovery(seq(space, mistakes.comma))), entryOrEnd);
  // Against the specification, but as every common reader allows, the bracket may stand under its key.
  const closing = choice(seq(/ */, close), seq(comments($), gap, indent('not-less'), tabs, close));
  return seq(
    open,
    not(duringRecovery(open === '{' ? $._template_ahead : choice())),
    afterComma,
    repeat(choice(seq(space, ',', afterComma), duringRecovery(mistakes.inFlow($, close, entry)))),
    missing(withMessage(`Expected '${close}' to close the '${open}'`, closing), close),
  );
}

const name = token(repeat1(visibleExcept(FLOW_INDICATORS)));
const escaped = /%[\da-fA-F]{2}/;
export const tagCharacter = choice(/[\w#;/?:@&=+$.~*'()-]/, escaped);
export const uriCharacter = choice(tagCharacter, /[!,[\]]/);
export const tagHandle = seq(/!/, optional(/[\da-zA-Z-]*!/));

export const flowRules: GrammarOptions['rules'] = {
  ...Object.assign({}, ...[VALUE, KEY, FLOW_VALUE, FLOW_KEY].map(nodeRules)),
  ...Object.assign({}, ...[FLOW_VALUE, FLOW_KEY].map(collectionRules)),
  anchor: ($) => seq('&', alias(name, $.anchor_name)),
  alias: ($) => seq('*', alias(name, $.alias_name)),
  tag: token(choice(seq('!<', repeat1(uriCharacter), '>'), seq(tagHandle, repeat1(tagCharacter)), '!')),
};
