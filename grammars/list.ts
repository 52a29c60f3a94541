import {
  blank,
  choice,
  duringRecovery,
  type ExpressionLike,
  missing,
  not,
  peek,
  recover,
  repeat,
  seq,
  token,
} from '../backends/peg/model/combinators';
import type { Expression } from '../backends/peg/model/expression';

/** For error recovery: anything that looks like a string, and one that a stray line break has cut in two. */
export const looseString = /"([^"\\\n]|\\.)*"/;
export const stringOverTwoLines = /"([^"\\\n]|\\.)*\n([^"\\\n]|\\.)*"(?=[ \t\r]*[,:\]}\n])/;

export interface ListShape {
  readonly open: string;
  readonly close: string;
  readonly item: ExpressionLike;
  /** What may stand between the parts, besides extras. */
  readonly gap?: ExpressionLike;
  /** After a mistake: what shows that an item comes next, so that only a comma is missing. */
  readonly nextItem: ExpressionLike;
  /** After a mistake: what shows that the list is over, though it was not closed. */
  readonly pastEnd: ExpressionLike;
  /** After a mistake: the remains of one item, with its comma. */
  readonly debris: ExpressionLike;
}

/** Items between brackets, with commas between them and perhaps after the last. Once opened, it always recovers. */
export function bracketedList({
  open,
  close,
  item,
  gap = blank(),
  nextItem,
  pastEnd,
  debris,
}: ListShape): Expression {
  const isInside = not(duringRecovery(pastEnd));
  const separator = choice(
    seq(gap, choice(',', token(peek(close)))),
    duringRecovery(
      choice(
        seq(peek(seq(gap, isInside, nextItem)), missing(choice(), ',')),
        seq(gap, recover(choice(), seq(isInside, debris))),
        blank(),
      ),
    ),
  );
  return seq(
    open,
    // Where an item could start, the list's own bracket is real whatever follows it.
    repeat(seq(gap, not(duringRecovery(close)), isInside, recover(seq(item, separator), debris))),
    missing(seq(gap, close), close),
  );
}
