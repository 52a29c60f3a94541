import { quote } from '../../../src/tree/diagnostic';
import { charactersOf } from '../model/char-set';
import type { Expression, IndentRelation } from '../model/expression';
import { EMPTY, type Op, sequenceOf } from './program';

const TERMINAL_KINDS = ['literal', 'characters', 'pattern', 'end', 'token', 'indent', 'sameText'] as const;
export type Terminal = Extract<Expression, { kind: (typeof TERMINAL_KINDS)[number] }>;

const INDENT_NAMES: Record<IndentRelation, string> = {
  deeper: 'deeper indentation',
  same: 'the same indentation',
  'not-less': 'the same or deeper indentation',
};

export function isTerminal(expression: Expression): expression is Terminal {
  return (TERMINAL_KINDS as readonly string[]).includes(expression.kind);
}

/** The type of the anonymous node that an expression makes, if it is just a string. */
export function literalTextOf(expression: Expression): string | undefined {
  if (expression.kind === 'token') return literalTextOf(expression.body);
  return expression.kind === 'literal' && expression.text !== '' ? expression.text : undefined;
}

export function literalOp(text: string, ignoreCase: boolean): Op {
  if (text === '') return EMPTY;
  if (!ignoreCase) return { kind: 'literal', text };
  return sequenceOf(
    [...text].map((character) => {
      const forms = [character, character.toLowerCase(), character.toUpperCase()];
      return { kind: 'set', set: charactersOf(forms.filter((form) => [...form].length === 1).join('')) };
    }),
  );
}

export function readableRuleName(name: string): string {
  if (/[A-Z]/.test(name)) return name.replace(/^_+(?=.)/, '');
  return name.replaceAll('_', ' ').trim() || name;
}

/** What a message says was expected when this fails at its start; empty if there is nothing short to say. */
export function describe(expression: Expression): string {
  switch (expression.kind) {
    case 'literal':
      return /^\r?\n$/.test(expression.text) ? 'end of line' : quote(expression.text);
    case 'characters':
    case 'pattern':
      return expression.description;
    case 'end':
      return 'end of input';
    case 'indent':
      return INDENT_NAMES[expression.relation];
    case 'sameText':
      return 'the same text as before';
    case 'reference':
      return readableRuleName(expression.name);
    case 'label':
      return expression.isMessage ? describe(expression.body) : expression.text;
    case 'sequence':
      return expression.items.length > 0 ? describe(expression.items[0]) : '';
    case 'choice':
      return expression.items.map(describe).filter(Boolean).join(' or ');
    case 'lookahead':
      return expression.negative ? '' : describe(expression.body);
    default:
      return 'body' in expression ? describe(expression.body) : '';
  }
}
