import { ArgumentError, GrammarError } from '../../../src/tree/errors';
import { isRegExp } from '../../../src/tree/realm';
import { checkAlone, checkType, type NoMore } from './check-arguments';
import type { Expression } from './expression';

/** Wherever an expression is taken, a string stands for a literal and a RegExp for a pattern. */
export type ExpressionLike<T = unknown> = Expression<T> | string | RegExp;
export type ValueOf<E> = E extends string | RegExp ? string : E extends Expression<infer T> ? T : never;
/** An expression whose value a sequence leaves out. */
export type Ignored = Expression<undefined> & { readonly ignored: true };

export type SequenceValue<Items extends readonly unknown[]> = Items extends readonly [
  infer First,
  ...infer Rest,
]
  ? First extends { readonly ignored: true }
    ? SequenceValue<Rest>
    : [ValueOf<First>, ...SequenceValue<Rest>]
  : Items extends readonly []
    ? []
    : ValueOf<Items[number]>[];

export function toExpression<E extends ExpressionLike>(like: E): Expression<ValueOf<E>> {
  if (typeof like === 'string') return literal(like) as Expression<ValueOf<E>>;
  if (isRegExp(like)) return pattern(like) as Expression<ValueOf<E>>;
  if (typeof like?.kind === 'string') return like as Expression<ValueOf<E>>;
  const found = Array.isArray(like) ? 'an array' : typeof like === 'function' ? 'a function' : String(like);
  throw new GrammarError(`Expected a string, a regular expression or a combinator, but got ${found}.`);
}

export function literal(text: string, options: { ignoreCase?: boolean } = {}): Expression<string> {
  checkType('first argument of literal()', text, 'string');
  return { kind: 'literal', text, ignoreCase: options.ignoreCase ?? false };
}

/** A regular expression, matched at the current position. It reads code points if its syntax allows. */
export function pattern(regExp: RegExp): Expression<string> {
  const { source } = regExp;
  let flags = regExp.flags.replace(/[dgy]/g, '');
  try {
    if (!/[uv]/.test(flags)) flags = new RegExp(source, `${flags}u`).flags;
  } catch {
    // It uses escapes that only the older syntax has, so it keeps reading code units.
  }
  return { kind: 'pattern', source, flags, description: `/${source}/` };
}

export function seq<Items extends readonly ExpressionLike[]>(
  ...items: Items
): Expression<SequenceValue<Items>> {
  return { kind: 'sequence', items: items.map(toExpression) };
}

/** The first alternative that matches wins. */
export function choice<Items extends readonly ExpressionLike[]>(
  ...items: Items
): Expression<ValueOf<Items[number]>> {
  return { kind: 'choice', items: items.map(toExpression) };
}

/** Between `min` and `max` matches; exactly `min` if there is no `max`. */
export function times<E extends ExpressionLike>(
  item: E,
  min: number,
  max: number = min,
): Expression<ValueOf<E>[]> {
  checkType('count of times()', min, 'number');
  if (!Number.isInteger(min) || min < 0 || !(max >= min) || Math.floor(max) !== max) {
    throw new ArgumentError(`Cannot repeat between ${min} and ${max} times.`);
  }
  return { kind: 'repeat', body: toExpression(item), min, max };
}

export function repeat<E extends ExpressionLike>(item: E, ...others: NoMore): Expression<ValueOf<E>[]> {
  checkAlone('repeat', others);
  return times(item, 0, Infinity);
}

export function repeat1<E extends ExpressionLike>(item: E, ...others: NoMore): Expression<ValueOf<E>[]> {
  checkAlone('repeat1', others);
  return times(item, 1, Infinity);
}

export function optional<E extends ExpressionLike>(
  item: E,
  ...others: NoMore
): Expression<ValueOf<E> | undefined> {
  checkAlone('optional', others);
  return {
    kind: 'map',
    body: times(item, 0, 1),
    transform: (found) => (found as unknown[])[0],
    usesValue: true,
  };
}

/** Matches nothing, and always succeeds. */
export function blank(): Expression<[]> {
  return seq();
}

/** Succeeds where `item` would, and consumes nothing. */
export function peek(item: ExpressionLike, ...others: NoMore): Ignored {
  checkAlone('peek', others);
  return { kind: 'lookahead', body: toExpression(item), negative: false, ignored: true };
}

/** Succeeds where `item` would fail, and consumes nothing. */
export function not(item: ExpressionLike, ...others: NoMore): Ignored {
  checkAlone('not', others);
  return { kind: 'lookahead', body: toExpression(item), negative: true, ignored: true };
}

/** Matches `item`, unless any alternative of `excluded` matches exactly the same text: a name that is no keyword, say. */
export function except<E extends ExpressionLike>(item: E, excluded: ExpressionLike): Expression<ValueOf<E>> {
  return { kind: 'except', body: toExpression(item), excluded: toExpression(excluded) };
}

export const endOfInput: Ignored = { kind: 'end', ignored: true };

/** The same as `$.name`, for a name that TypeScript cannot find among the rules, such as that of an alias. */
export function rule(name: string): Expression {
  return { kind: 'reference', name };
}

/** For recursion outside `grammar()`. The function is called once. */
export function lazy<T>(make: () => ExpressionLike<T>): Expression<T> {
  checkType('argument of lazy()', make, 'function');
  let made: Expression | undefined;
  return { kind: 'lazy', resolve: () => (made ??= toExpression(make())) };
}

/** Gives a field name to the nodes that `item` makes. */
export function field<E extends ExpressionLike>(name: string, item: E): Expression<ValueOf<E>> {
  checkType('first argument of field()', name, 'string');
  return { kind: 'field', name, body: toExpression(item) };
}

/** Gives `item`'s node another type: a named one for `$.name`, an anonymous one for a string. */
export function alias<E extends ExpressionLike>(item: E, type: string | Expression): Expression<ValueOf<E>> {
  const body = toExpression(item);
  if (typeof type === 'string') return { kind: 'alias', body, name: type, named: false };
  if (type?.kind === 'reference') return { kind: 'alias', body, name: type.name, named: true };
  throw new GrammarError('The second argument of alias() must be a string or a rule such as $.name.');
}

/** One unit of text: no extras inside it and no nodes. */
export function token(item: ExpressionLike, ...others: NoMore): Expression<string> {
  checkAlone('token', others);
  return { kind: 'token', body: toExpression(item), immediate: false };
}

/** A token with no extras before it either. */
token.immediate = (item: ExpressionLike, ...others: NoMore): Expression<string> => {
  checkAlone('token.immediate', others);
  return { kind: 'token', body: toExpression(item), immediate: true };
};

/** What errors call `item` when it does not even begin to match. */
export function named<E extends ExpressionLike>(name: string, item: E): Expression<ValueOf<E>> {
  checkType('first argument of named()', name, 'string');
  return { kind: 'label', text: name, isMessage: false, body: toExpression(item) };
}

/** The whole error message for when `item` fails. */
export function withMessage<E extends ExpressionLike>(message: string, item: E): Expression<ValueOf<E>> {
  checkType('message', message, 'string');
  return { kind: 'label', text: message, isMessage: true, body: toExpression(item) };
}

/** In a text with mistakes, where `item` fails, what `skip` matches becomes an ERROR node and parsing goes on. */
export function recover<E extends ExpressionLike>(item: E, skip: ExpressionLike): Expression<ValueOf<E>> {
  return { kind: 'recover', body: toExpression(item), skip: toExpression(skip) };
}

/** A known mistake. In a text with mistakes, what `item` matches becomes an ERROR node, with this message at its start. */
export function mistake(message: string, item: ExpressionLike): Expression<never> {
  checkType('first argument of mistake()', message, 'string');
  return { kind: 'recover', body: choice(), skip: toExpression(item), message };
}

/** In a text with mistakes, where `item` fails, an empty missing node stands in: a literal's or a rule's. */
export function missing<E extends ExpressionLike>(
  item: E,
  standIn: ExpressionLike = item,
): Expression<ValueOf<E>> {
  const node = toExpression(standIn);
  if (node.kind !== 'literal' && node.kind !== 'reference') {
    throw new GrammarError('missing() needs a string or a rule, to give the missing node its type.');
  }
  return { kind: 'missing', body: toExpression(item), standIn: node };
}

/** Matches `item` only in a text already known to have mistakes. It costs valid text nothing. */
export function duringRecovery(item: ExpressionLike): Expression {
  return seq({ kind: 'recovering' }, item);
}
