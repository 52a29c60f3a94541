import { expect, test } from 'vitest';
import { Query } from '../../src/entries/index';
import { alias, field, flatMap, repeat, seq } from '../../src/entries/peg';
import { parserFor, sketch } from './support';

const parserWith = (all) => parserFor('compiler', { all, w: /[a-z]+/ });

test('strings in it make nodes', async () => {
  const parser = await parserWith(($) => flatMap(/[A-Z]/, (_letter) => seq('(', $.w, ')', 'END')));
  expect(sketch(parser.parse('E(a)END').rootNode)).toBe('all(( w"a" ) END)');
});

test('a string from the input adds no type', async () => {
  const parser = await parserWith(($) => repeat(flatMap(/[A-Z]+/, (tag) => seq($.w, `/${tag}`))));
  const before = parser.language.nodeTypeCount;
  expect(sketch(parser.parse('A a /A BB b /BB').rootNode)).toBe('all(w"a" w"b")');
  expect(parser.language.nodeTypeCount).toBe(before);
});

test('an alias around it is one node', async () => {
  const parser = await parserWith(($) =>
    alias(
      flatMap(/[A-Z]/, () => seq('(', $.w, ')')),
      $.call,
    ),
  );
  expect(sketch(parser.parse(' A(a) ').rootNode)).toBe('all(call(( w"a" )))');
});

test('a query can name what it makes before any parse', async () => {
  const parser = await parserWith(($) => flatMap(/[A-Z]/, () => seq('(', field('f', alias($.w, $.inner)))));
  const query = new Query(parser.language, '(all "(" @open f: (inner) @inner)');
  expect(query.captures(parser.parse('A(a').rootNode).map(({ node }) => node.text)).toEqual(['(', 'a']);
});
