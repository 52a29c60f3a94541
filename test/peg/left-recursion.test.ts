import { describe, expect, test } from 'vitest';
import { Query } from '../../src/entries/index';
import {
  alias,
  blank,
  capture,
  choice,
  field,
  grammar,
  lazy,
  map,
  missing,
  optional,
  parseValue,
  seq,
  token,
} from '../../src/entries/peg';
import { ENGINES, parserFor, sketch } from './support';

const n = /\d/;

describe.each(ENGINES)('left recursion on the %s', (engine) => {
  const treeOf = async (rules, text, options) =>
    sketch((await parserFor(engine, rules, options)).parse(text).rootNode);

  test('direct recursion groups to the left', async () => {
    const rules = { e: ($) => choice(seq($.e, '/', $.n), $.n), n };
    expect(await treeOf(rules, '8 / 4/2')).toBe('e(e(e(n"8") / n"4") / n"2")');
  });

  test('a later alternative wins where the one that found the seed cannot grow it', async () => {
    const rules = { e: ($) => choice(seq(choice($.e, 'b'), 'a'), seq('b', 'ab')) };
    expect(await treeOf(rules, 'bab')).toBe('e(b ab)');
  });

  test('through a hidden rule, with fields and precedence', async () => {
    const rules = {
      all: ($) => $._sum,
      _sum: ($) => choice($.add, $._product),
      add: ($) => seq(field('left', $._sum), '+', $._product),
      _product: ($) => choice($.times, $._atom),
      times: ($) => seq($._product, '*', $._atom),
      _atom: ($) => choice($.n, seq('(', $._sum, ')')),
      n,
    };
    expect(await treeOf(rules, '1+2*3+(4)')).toBe(
      'all(add(left:add(left:n"1" + times(n"2" * n"3")) + ( n"4" )))',
    );
  });

  test('two rules that each recurse through the other', async () => {
    const rules = { l: ($) => choice(seq($.p, '.x'), 'x'), p: ($) => choice(seq($.p, '(n)'), $.l) };
    expect(await treeOf(rules, 'x(n)(n).x(n).x')).toBe('l(p(p(l(p(p(p(l(x)) (n)) (n)) .x)) (n)) .x)');
  });

  test('a chain of 50,000 is no nesting', async () => {
    const parser = await parserFor(engine, { e: ($) => choice(seq($.e, '+', $.n), $.n), n });
    expect(parser.parse(`1${'+1'.repeat(50_000)}`).rootNode.descendantsOfType('e')).toHaveLength(50_001);
  });

  const postfix = {
    all: ($) => field('whole', $._operand),
    _operand: ($) => choice($.call, $.member, $.n),
    call: ($) => seq(field('callee', $._operand), '()'),
    member: ($) => seq(field('object', $._operand), '.', field('key', missing($.n))),
    n,
    comment: /#.*/,
  };

  test('several rules grow one hidden rule, each under its own field', async () => {
    expect(await treeOf(postfix, '1() #c\n.2()', { extras: ($) => [/\s/, $.comment] })).toBe(
      'all(whole:call(callee:member(object:call(callee:n"1" ()) comment"#c" . key:n"2") ()))',
    );
  });

  test('and in a text with a mistake', async () => {
    const { rootNode } = (await parserFor(engine, postfix)).parse('1().()');
    expect(`${rootNode}`).toBe(
      '(all whole: (call callee: (member object: (call callee: (n)) key: (MISSING n))))',
    );
    expect(rootNode.firstChild.hasError).toBe(true);
  });

  test('a supertype is found at every level', async () => {
    const parser = await parserFor(engine, postfix, { supertypes: ($) => [$._operand] });
    const query = new Query(parser.language, '(_operand) @found');
    const found = query.captures(parser.parse('1().2').rootNode).map(({ node }) => node.text);
    expect(found.sort()).toEqual(['1', '1()', '1().2']);
  });

  test('a hidden rule that is its own operand', async () => {
    const rules = {
      all: ($) => $._sum,
      _sum: ($) => choice(alias(seq(field('left', $._sum), '-', field('right', $.n)), $.minus), $.n),
      n,
    };
    expect(await treeOf(rules, '3-2-1')).toBe('all(minus(left:minus(left:n"3" - right:n"2") - right:n"1"))');
  });

  test('a hidden rule that can be empty', async () => {
    const rules = {
      all: ($) => seq('[', $._list, ']'),
      _list: ($) => choice($.x, $.y, blank()),
      x: ($) => seq($._list, 'a'),
      y: ($) => seq($._list, 'b'),
    };
    expect(await treeOf(rules, '[ a b a ]')).toBe('all([ x(y(x(a) b) a) ])');
  });

  test('inside a token', async () => {
    const rules = { all: ($) => $.sum, sum: ($) => token(choice(seq($.sum, '+', n), n)) };
    expect(await treeOf(rules, '1+2+3')).toBe('all(sum"1+2+3")');
  });
});

test('a lazy reference may lead back to a parser that is also used directly', () => {
  const operation = (sign) =>
    map(
      seq(
        lazy(() => sum),
        sign,
        n,
      ),
      (parts) => `(${parts.join('')})`,
    );
  const sum = choice(operation('+'), operation('-'), n);
  expect(parseValue(sum, '1+2-3+4').value).toBe('(((1+2)-3)+4)');
});

test('capture may hold the recursion', () => {
  const path = lazy(() => choice(capture(seq(path, '.', n)), capture(seq(path, '()')), n));
  expect(parseValue(path, '1.2().3').value).toBe('1.2().3');
});

test('recursion at both ends is refused behind another name too', () => {
  const rules = {
    e: ($) => choice(seq($.e, '/', $.operand), n),
    operand: ($) => seq(optional('-'), $.e),
  };
  expect(() => grammar({ rules })).toThrow('both its start and its end');
});
