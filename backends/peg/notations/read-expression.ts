import { tooDeep } from '../findings/place';
import type { SourceNotes } from '../findings/source-notes';
import type { Expression } from '../model/expression';
import type { Scanner } from './scanner';

/** What differs between notations inside a rule. Alternatives, sequences and brackets do not. */
export interface Syntax {
  /** `isEmpty` says that the current alternative has no item yet. */
  endsRule(isEmpty: boolean): boolean;
  /**
   * Reads what stands before an item, and gives the function that reads what stands after it. An infix operator
   * takes its left side from the end of `earlier`.
   */
  beginItem(earlier: Expression[]): (item: Expression) => Expression;
  readAtom(): Expression;
  allowsEmptyAlternative(): boolean;
  /** Whether `/` separates alternatives too. */
  readonly hasSlash?: boolean;
}

/** What the readers of all notations share. */
export interface Reading {
  readonly notes: SourceNotes;
  readonly maxDepth: number;
}

interface Group {
  readonly start: number;
  readonly alternatives: Expression[];
  items: Expression[];
  itemsStart: number;
  isOrdered?: boolean;
  readonly finish: (item: Expression) => Expression;
}

/** Reads the body of a rule. Open brackets are kept in a list, so nesting uses no call stack. */
export function readExpression(scanner: Scanner, syntax: Syntax, { notes, maxDepth }: Reading): Expression {
  const placed = (expression: Expression, start: number): Expression => {
    if (!notes.places.has(expression)) notes.places.set(expression, scanner.place(start));
    return expression;
  };
  const open = (start: number, finish: Group['finish']): Group => {
    return { start, alternatives: [], items: [], itemsStart: scanner.index, finish };
  };
  const endAlternative = (group: Group): void => {
    const { items } = group;
    if (items.length === 0 && !group.isOrdered && !syntax.allowsEmptyAlternative())
      scanner.expected('something to match');
    group.alternatives.push(
      items.length === 1 ? items[0] : placed({ kind: 'sequence', items }, group.itemsStart),
    );
  };
  const close = (group: Group): Expression => {
    endAlternative(group);
    const items = group.alternatives;
    return items.length === 1
      ? items[0]
      : placed({ kind: 'choice', items, ...(group.isOrdered && { isOrdered: true }) }, group.start);
  };

  const separator = syntax.hasSlash ? /\||\/(?!\*)/y : /\|/y;
  const groups = [open(scanner.index, (item) => item)];
  const add = (group: Group, item: Expression, start: number): void => {
    group.items.push(placed(item, start));
  };
  for (;;) {
    const group = groups[groups.length - 1];
    const start = scanner.index;
    if (scanner.isAtEnd || syntax.endsRule(group.items.length === 0)) {
      if (groups.length === 1) return close(group);
      scanner.fail("This '(' is never closed.", scanner.text.indexOf('(', group.start));
    } else if (scanner.peek(separator)) {
      group.isOrdered ||= scanner.text[start] === '/';
      endAlternative(group);
      scanner.take(separator);
      group.items = [];
      group.itemsStart = scanner.index;
    } else if (scanner.peek(/\)/y)) {
      if (groups.length === 1) scanner.fail("This ')' closes nothing.");
      const inner = close(group);
      scanner.take(/\)/y);
      groups.pop();
      add(groups[groups.length - 1], group.finish(inner), group.start);
    } else {
      const finish = syntax.beginItem(group.items);
      const atomStart = scanner.index;
      if (!scanner.take(/\(/y)) add(group, finish(placed(syntax.readAtom(), atomStart)), start);
      else if (groups.length <= maxDepth) groups.push(open(start, finish));
      else throw tooDeep(scanner.place(atomStart), maxDepth);
    }
  }
}
