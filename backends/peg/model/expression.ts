import type { Automaton } from './automaton';
import type { CharSet } from './char-set';

export const INDENT_RELATIONS = ['deeper', 'same', 'not-less'] as const;
export type IndentRelation = (typeof INDENT_RELATIONS)[number];

/** What every notation lowers to. */
export type ExpressionNode =
  | { readonly kind: 'literal'; readonly text: string; readonly ignoreCase: boolean }
  | { readonly kind: 'characters'; readonly set: CharSet; readonly description: string }
  | {
      readonly kind: 'pattern';
      readonly source: string;
      readonly flags: string;
      readonly description: string;
    }
  | { readonly kind: 'end' }
  | { readonly kind: 'indent'; readonly relation: IndentRelation }
  | { readonly kind: 'sameText' }
  | { readonly kind: 'withIndent'; readonly body: Expression }
  | { readonly kind: 'withoutExtras'; readonly body: Expression }
  /** With `holdsText`, the text of the first item is what `sameText` matches in the others. */
  | { readonly kind: 'sequence'; readonly items: readonly Expression[]; readonly holdsText?: boolean }
  | { readonly kind: 'choice'; readonly items: readonly Expression[] }
  | { readonly kind: 'repeat'; readonly body: Expression; readonly min: number; readonly max: number }
  | { readonly kind: 'lookahead'; readonly body: Expression; readonly negative: boolean }
  /** The body, unless `excluded` matches exactly the same text, or with `isLonger`, a longer one. */
  | {
      readonly kind: 'except';
      readonly body: Expression;
      readonly excluded: Expression;
      readonly isLonger?: boolean;
    }
  | { readonly kind: 'reference'; readonly name: string }
  | { readonly kind: 'lazy'; readonly resolve: () => Expression }
  | { readonly kind: 'field'; readonly body: Expression; readonly name: string }
  | { readonly kind: 'alias'; readonly body: Expression; readonly name: string; readonly named: boolean }
  /** With an automaton, that decides the match, and the body only tells roughly what it is. */
  | {
      readonly kind: 'token';
      readonly body: Expression;
      readonly immediate: boolean;
      readonly automaton?: Automaton;
    }
  | { readonly kind: 'label'; readonly body: Expression; readonly text: string; readonly isMessage: boolean }
  /** A `message` is reported at the start of what is skipped, in place of the furthest failure. */
  | {
      readonly kind: 'recover';
      readonly body: Expression;
      readonly skip: Expression;
      readonly message?: string;
    }
  | { readonly kind: 'missing'; readonly body: Expression; readonly standIn: Expression }
  | { readonly kind: 'recovering' }
  | {
      readonly kind: 'map';
      readonly body: Expression;
      readonly transform: (value: unknown, text: string, startIndex: number) => unknown;
      /** False when the transform reads only the text, so the body's value need not be made. */
      readonly usesValue: boolean;
    }
  | {
      readonly kind: 'bind';
      readonly body: Expression;
      readonly next: (value: unknown) => Expression;
      /** Whether a string is known to be the author's, and not made from the value. */
      readonly isWritten: (text: string) => boolean;
    };

declare const VALUE: unique symbol;

/** A parser that builds nodes in a grammar, and a value of type `T` in `parseValue`. */
export type Expression<T = unknown> = ExpressionNode & {
  readonly [VALUE]?: [T];
  /** A sequence leaves this item out of its value. */
  readonly ignored?: boolean;
};

export type Rules = ReadonlyMap<string, Expression>;

/** The expressions written inside this one. */
export function partsOf(expression: Expression): readonly Expression[] {
  switch (expression.kind) {
    case 'sequence':
    case 'choice':
      return expression.items;
    case 'recover':
      return [expression.body, expression.skip];
    case 'except':
      return [expression.body, expression.excluded];
    case 'missing':
      return [expression.body, expression.standIn];
    case 'lazy':
      return [expression.resolve()];
    default:
      return 'body' in expression ? [expression.body] : [];
  }
}

/** Like `partsOf`, but a reference leads to its rule's body. */
export function partsThrough(rules: Rules): (expression: Expression) => readonly Expression[] {
  return (expression) => {
    if (expression.kind !== 'reference') return partsOf(expression);
    const body = rules.get(expression.name);
    return body ? [body] : [];
  };
}

export function isHidden(ruleName: string): boolean {
  return ruleName.startsWith('_');
}
