import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Language } from '../../src/entries/index';
import {
  alias,
  choice,
  field,
  grammar,
  indent,
  not,
  optional,
  parseValue,
  repeat,
  sameText,
  seq,
  withIndent,
  withoutExtras,
  withText,
} from '../../src/entries/peg';
import { fuzzOptions } from '../support/fuzz';
import { ENGINES, parserFor, sketch } from './support';

const items = ($) => withIndent(seq($.item, repeat(seq(indent('same'), $.item))));
const OUTLINE = { outline: items, item: ($) => seq(/x/, optional(seq(indent('deeper'), items($)))) };

/** The depth of each line by Python's stack of columns, or undefined if a line dedents to no open block. */
function depthsByStack(columns) {
  const open = [columns[0]];
  const depths = [];
  for (const column of columns) {
    if (column > open.at(-1)) open.push(column);
    while (column < open.at(-1)) open.pop();
    if (column !== open.at(-1)) return undefined;
    depths.push(open.length);
  }
  return depths;
}

const depthOf = (node) => (node.parent ? 1 + depthOf(node.parent) : 0);

describe.each(ENGINES)('%s', (engine) => {
  test('blocks nest as a stack of columns says, whatever the line ends', async () => {
    const parser = await parserFor(engine, OUTLINE);
    const columns = fc.array(fc.nat(4), { minLength: 1, maxLength: 8 });
    const lineEnd = fc.constantFrom('\n', '\r\n', '\r', ' \n\n   \n');
    fc.assert(
      fc.property(columns, lineEnd, fc.constantFrom('', '\ufeff'), (lines, end, mark) => {
        const { rootNode } = parser.parse(mark + lines.map((column) => `${' '.repeat(column)}x`).join(end));
        const depths = rootNode.hasError ? undefined : rootNode.descendantsOfType('item').map(depthOf);
        expect(depths).toEqual(depthsByStack(lines));
      }),
      fuzzOptions(300),
    );
  });

  test.each([
    ['deeper', [false, false, true]],
    ['same', [false, true, false]],
    ['not-less', [false, true, true]],
  ])('indent(%j)', async (relation, accepted) => {
    const parser = await parserFor(engine, { all: withIndent(seq('a', indent(relation), 'b')) });
    expect([' a\nb', ' a\n b', ' a\n  b'].map((text) => !parser.parse(text).rootNode.hasError)).toEqual(
      accepted,
    );
  });

  test('a block that may be empty starts at its first token', async () => {
    const parser = await parserFor(engine, {
      all: ($) => seq('do', $.block, optional('b')),
      block: withIndent(repeat(seq(indent('same'), 'a'))),
    });
    expect(sketch(parser.parse('do  a\n    a b').rootNode)).toBe('all(do block(a a) b)');
    expect(sketch(parser.parse('do  b').rootNode)).toBe('all(do block"" b)');
  });

  test('held text nests, and is put back after a failure', async () => {
    const parser = await parserFor(engine, {
      all: ($) => $._content,
      _content: ($) => repeat(choice($.element, $.void)),
      element: ($) => seq(/</, withText($.name, seq(/>/, $._content, /<\//, alias(sameText, $.name), />/))),
      void: /<\w+>/,
      name: /\w+/,
    });
    expect(sketch(parser.parse('< a><b></ b><br></a>').rootNode)).toBe(
      'all(element(name"a" element(name"b" name"b") void"<br>" name"a"))',
    );
    // Each element is tried inside each one before it; it does not read their names, so its failure is remembered.
    let misses = 0;
    const unclosed = Array.from({ length: 60 }, (_, at) => `<t${at}>`).join('');
    const tree = parser.parse(unclosed, null, { onMemoStatistics: (counts) => ({ misses } = counts) });
    expect(tree.rootNode.childCount).toBe(60);
    expect(misses).toBeLessThan(2000);
  });

  test('a result in one context is not recalled in another', async () => {
    const inEach = (contexts) =>
      choice(...contexts.flatMap((context) => [seq(context, '!'), seq(context, '?')]), contexts[2]);
    const parser = await parserFor(
      engine,
      {
        text: ($) =>
          inEach([withText(/a/, seq(/b/, $.again)), seq(/ab/, $.again), seq(/a/, withText(/b/, $.again))]),
        again: ($) => choice(seq('(', $.again), sameText),
        block: ($) =>
          inEach([withIndent(seq(/ab/, $.line)), seq(/ab/, $.line), seq(/a/, withIndent(seq(/b/, $.line)))]),
        line: ($) => choice(seq('(', $.line), seq(/\n */, indent('same'), /c/)),
      },
      { extras: [] },
    );
    for (const memoize of [undefined, true]) {
      const accepts = (root, text) => !parser.parse(text, null, { root, memoize }).rootNode.hasError;
      expect(['abb', 'aba', 'aba?'].map((text) => accepts('text', text))).toEqual([true, false, true]);
      expect(['ab\n c', 'ab\nc', 'ab\nc?'].map((text) => accepts('block', text))).toEqual([
        true,
        false,
        true,
      ]);
    }
  });

  test('held text may be empty, and without any sameText fails', async () => {
    const close = seq(']', sameText, ']');
    const long = withoutExtras(seq('[', withText(/=*/, seq('[', repeat(seq(not(close), /./)), close))));
    const parser = await parserFor(engine, { all: choice(long, seq('x', sameText)) });
    const texts = ['[[a]]', '[=[a]] ]=]', '[=[a]]', 'x'];
    expect(texts.map((text) => parser.parse(text).rootNode.hasError)).toEqual([false, false, true, true]);
  });

  test('withoutExtras keeps nodes, and extras stand only where it names them', async () => {
    const parser = await parserFor(
      engine,
      {
        all: ($) => repeat($.path),
        path: ($) => withoutExtras(field('part', seq($.name, optional($.comment), '.', $.name))),
        name: /\w+/,
        comment: /\(\w*\)/,
      },
      { extras: ($) => [/ /, $.comment] },
    );
    const { rootNode } = parser.parse('a.b (c) d(e).f');
    expect(String(rootNode)).toBe(
      '(all (path part: (name) part: (name)) (comment) (path part: (name) (comment) part: (name)))',
    );
    expect(rootNode.descendantsOfType('comment').map(({ isExtra }) => isExtra)).toEqual([true, true]);
    expect(['a .b', 'a.(c)b'].map((text) => parser.parse(text).rootNode.hasError)).toEqual([true, true]);
  });
});

test('values', () => {
  expect(
    parseValue(withIndent(withText(/\w+/, seq('\n', indent('same'), sameText))), 'ab\nab').value,
  ).toEqual(['ab', ['\n', 'ab']]);
});

test('only a grammar with context needs format 2', async () => {
  const compiled = (rules) =>
    new Function(grammar({ rules }).compile().replace('export default', 'return'))();
  expect([compiled({ all: 'x' }).version, compiled(OUTLINE).version]).toEqual([1, 2]);
  await expect(Language.load(compiled(OUTLINE))).resolves.toBeInstanceOf(Language);
});

test('wrong arguments are named', () => {
  expect(() => indent('less')).toThrow("'deeper', 'same', 'not-less'");
  expect(() => withText('a')).toThrow('two expressions');
  expect(() => withText('a', 'b', 'c')).toThrow('two expressions');
  expect(() => withIndent('a', 'b')).toThrow('one expression');
});
