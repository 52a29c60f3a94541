import { ArgumentError } from '../../../src/tree/errors';
import { checkAlone, type NoMore } from './check-arguments';
import {
  type ExpressionLike,
  type Ignored,
  peek,
  type SequenceValue,
  toExpression,
  type ValueOf,
} from './combinators';
import { type Expression, INDENT_RELATIONS, type IndentRelation } from './expression';

/** Matches `item` as a block, whose indentation is the column at which it starts. */
export function withIndent<E extends ExpressionLike>(item: E, ...others: NoMore): Expression<ValueOf<E>> {
  checkAlone('withIndent', others);
  return { kind: 'withIndent', body: toExpression(item) };
}

/** Compares the next token's column with the innermost `withIndent`. Outside any, every column is deeper. */
export function indent(relation: IndentRelation): Ignored {
  if (!INDENT_RELATIONS.includes(relation))
    throw new ArgumentError(`indent() takes one of '${INDENT_RELATIONS.join("', '")}'.`);
  return peek({ kind: 'indent', relation });
}

/** Matches `opener` and then `rest`, in which `sameText` stands for the text that `opener` matched. */
export function withText<Opener extends ExpressionLike, Rest extends ExpressionLike>(
  opener: Opener,
  rest: Rest,
  ...others: []
): Expression<SequenceValue<[Opener, Rest]>> {
  if (rest === undefined || others.length > 0)
    throw new ArgumentError('withText() takes two expressions: an opener, and all that can refer to it.');
  return { kind: 'sequence', items: [toExpression(opener), toExpression(rest)], holdsText: true };
}

/** The text of the opener of the innermost `withText`. Outside any, it fails. */
export const sameText: Expression<string> = { kind: 'sameText' };

/** Like `token`, it skips no extras inside; but it keeps its nodes. A rule among the extras makes an extra node there. */
export function withoutExtras<E extends ExpressionLike>(item: E, ...others: NoMore): Expression<ValueOf<E>> {
  checkAlone('withoutExtras', others);
  return { kind: 'withoutExtras', body: toExpression(item) };
}
