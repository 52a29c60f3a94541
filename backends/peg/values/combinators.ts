import { quote } from '../../../src/tree/diagnostic';
import { ArgumentError } from '../../../src/tree/errors';
import { ALL_CHARACTERS, type CharSet, charactersOf, complement, union } from '../model/char-set';
import { checkAlone, checkType, type NoMore } from '../model/check-arguments';
import {
  blank,
  choice,
  type ExpressionLike,
  type Ignored,
  named,
  not,
  optional,
  pattern,
  repeat,
  repeat1,
  type SequenceValue,
  seq,
  toExpression,
  token,
  type ValueOf,
  withMessage,
} from '../model/combinators';
import type { Expression } from '../model/expression';
import { resolveEscapes } from './unescape';

/** A string of single characters, or the two ends of a range. */
export type Characters = string | readonly [first: string, last: string];

/** Changes the value. The function also gets the matched text and its index, and runs only once the parse succeeds. */
export function map<E extends ExpressionLike, U>(
  item: E,
  transform: (value: ValueOf<E>, text: string, startIndex: number) => U,
): Expression<U> {
  checkType('second argument of map()', transform, 'function');
  const body = toExpression(item);
  return {
    kind: 'map',
    body,
    transform: (value, text, at) => transform(value as ValueOf<E>, text, at),
    usesValue: true,
  };
}

/** Goes on with a parser made from `item`'s value. Such a grammar runs on the interpreter. */
export function flatMap<E extends ExpressionLike, Next extends ExpressionLike>(
  item: E,
  next: (value: ValueOf<E>) => Next,
): Expression<ValueOf<Next>> {
  checkType('second argument of flatMap()', next, 'function');
  return {
    kind: 'bind',
    body: toExpression(item),
    next: (value) => toExpression(next(value as ValueOf<E>)),
    isWritten: (text) =>
      next.length === 0 || [...`'"\``].some((quote) => String(next).includes(quote + text + quote)),
  };
}

/** Consumes nothing and gives the value. */
export function pure<T>(value: T): Expression<T> {
  return map(blank(), () => value);
}

export const succeed: Expression<undefined> = pure(undefined);

export function fail(message?: string): Expression<never> {
  return message === undefined ? choice() : withMessage(message, choice());
}

/** Parses a function and then its argument, and gives the result of the call. */
export function apply<E extends ExpressionLike, U>(
  fn: Expression<(value: ValueOf<E>) => U>,
  item: E,
): Expression<U> {
  return map(keep(fn, item), ([call, value]) => {
    checkType('value of the first argument of apply()', call, 'function');
    return call(value);
  });
}

/** The matched text, in place of `item`'s value. */
export function capture(item: ExpressionLike, ...others: NoMore): Expression<string> {
  checkAlone('capture', others);
  return { kind: 'map', body: toExpression(item), transform: (_, text) => text, usesValue: false };
}

/** Matches `item`, and leaves it out of the value of the sequence it stands in. */
export function ignore(item: ExpressionLike, ...others: NoMore): Ignored {
  checkAlone('ignore', others);
  return {
    kind: 'map',
    body: toExpression(item),
    transform: () => undefined,
    usesValue: false,
    ignored: true,
  };
}

/** A sequence whose value is that of its nth item; ignored items do not count. */
export function pick<Index extends number, Items extends readonly ExpressionLike[]>(
  index: Index,
  ...items: Items
): Expression<SequenceValue<Items>[Index]> {
  const count = items.filter((item) => !toExpression(item).ignored).length;
  if (!(index in new Array(count).fill(0))) throw new ArgumentError(`Cannot pick item ${index} of ${count}.`);
  return map(seq(...items), (values) => (values as unknown[])[index] as SequenceValue<Items>[Index]);
}

/** One or more items with a separator between them; with `trailing`, one may follow the last. */
export function sepBy1<E extends ExpressionLike>(
  item: E,
  separator: ExpressionLike,
  options: { trailing?: boolean } = {},
): Expression<ValueOf<E>[]> {
  const more = repeat(map(keep(ignore(separator), item), ([, value]) => value));
  const list = map(keep(item, more), ([first, others]) => [first, ...others]);
  return options.trailing ? pick(0, list, optional(separator)) : list;
}

export function sepBy<E extends ExpressionLike>(
  item: E,
  separator: ExpressionLike,
  options: { trailing?: boolean } = {},
): Expression<ValueOf<E>[]> {
  return map(optional(sepBy1(item, separator, options)), (items) => items ?? []);
}

/** The text up to where `stop` matches, or up to the end. It may be empty. */
export function skipTo(stop: ExpressionLike): Expression<string> {
  return token.immediate(repeat(seq(not(stop), anyChar)));
}

export function charIn(...characters: Characters[]): Expression<string> {
  return { kind: 'characters', set: toCharSet(characters), description: describeCharacters(characters) };
}

export function charNotIn(...characters: Characters[]): Expression<string> {
  const description = `anything but ${describeCharacters(characters)}`;
  return { kind: 'characters', set: complement(toCharSet(characters)), description };
}

export const anyChar: Expression<string> = {
  kind: 'characters',
  set: ALL_CHARACTERS,
  description: 'any character',
};
export const digit: Expression<string> = named('a digit', charIn(['0', '9']));
/** ASCII letters. For others, use a pattern such as `/\p{L}/u`. */
export const letter: Expression<string> = named('a letter', charIn(['a', 'z'], ['A', 'Z']));
export const alphanumeric: Expression<string> = named(
  'a letter or digit',
  charIn(['a', 'z'], ['A', 'Z'], ['0', '9']),
);
/** One or more spaces, tabs or line breaks. */
export const whitespace: Expression<string> = named('whitespace', token(repeat1(charIn(' \t\r\n'))));

/** A decimal number, with an optional sign, fraction and exponent. */
export const number: Expression<number> = map(
  named('a number', pattern(/[+-]?\d+(\.\d+)?([eE][+-]?\d+)?/)),
  Number,
);

/** Text in double or single quotes. Its value has its backslash escapes resolved. */
export const quotedString: Expression<string> = map(
  named('a quoted string', pattern(/"([^"\\]|\\.)*"|'([^'\\]|\\.)*'/s)),
  (text) => resolveEscapes(text.slice(1, -1)),
);

/** `item`, with optional whitespace on both sides. */
export function padded<E extends ExpressionLike>(item: E, ...others: NoMore): Expression<ValueOf<E>> {
  checkAlone('padded', others);
  const space = ignore(/[ \t\r\n]*/);
  return map(seq(space, keep(item, space)), ([[value]]) => value);
}

/** A sequence of two that has both values, even if one is marked as ignored. */
function keep<A extends ExpressionLike, B extends ExpressionLike>(
  a: A,
  b: B,
): Expression<[ValueOf<A>, ValueOf<B>]> {
  return {
    kind: 'sequence',
    items: [a, b].map(toExpression).map((item) => (item.ignored ? choice(item) : item)),
  };
}

const CHARACTERS_WANTED = "Give characters as a string, such as 'abc', or as a range, such as ['a', 'z'].";

function toCharSet(characters: readonly Characters[]): CharSet {
  if (characters.length === 0) throw new ArgumentError(CHARACTERS_WANTED);
  return union(...characters.map((part) => (typeof part === 'string' ? charactersOf(part) : toRange(part))));
}

function toRange(ends: readonly [string, string]): CharSet {
  if (!Array.isArray(ends) || ends.length !== 2 || ends.some((end) => typeof end !== 'string'))
    throw new ArgumentError(CHARACTERS_WANTED);
  const [low, high] = ends.map((end) =>
    [...end].length === 1 ? (end.codePointAt(0) as number) : Number.NaN,
  );
  if (!(low <= high))
    throw new ArgumentError(`${ends.map(quote).join(' to ')} is not a range of characters.`);
  return [[low, high]];
}

function describeCharacters(characters: readonly Characters[]): string {
  const names = characters.flatMap((part) =>
    typeof part === 'string' ? [...part].map(quote) : part.map(quote).join(' to '),
  );
  return names.length === 1 ? names[0] : `one of ${names.join(', ')}`;
}
