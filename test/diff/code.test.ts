import { expect, test } from 'vitest';
import { Registry } from '../../src/entries/index';
import { diff } from '../../src/entries/merge';
import { readGrammar } from '../../src/entries/peg';

const summary = async (language, before, after, options = {}) =>
  (await diff({ language, before, after, ...options })).map(({ kind, label, before, after }) =>
    [kind, label, before?.text, after?.text].map((part) => part ?? '-').join(' | '),
  );

const CART = `export class Cart {
  // In pence.
  total() {
    return sum(this.prices, this.taxes);
  }

  clear() {}
}
`;

test.each([
  ['this.taxes', 'this.fees', ['changed | class Cart > total | taxes | fees']],
  ['total', 'amount', ['renamed | class Cart > amount | total | amount']],
  ['Cart', 'Basket', ['renamed | class Basket | Cart | Basket']],
  ['pence', 'cents', ['comment | class Cart > total | // In pence. | // In cents.']],
  [', this', ',this', ['formatting | class Cart > total |   | ']],
  ['taxes)', 'taxes,)', ['formatting | class Cart > total | - | ,']],
  [', this.taxes', '', ['removed | class Cart > total | this.taxes | -']],
  ['\n  clear() {}\n', '', ['removed | class Cart > clear | clear() {} | -']],
  ['{}', '{}\n  // New.\n  add() {}', ['added | class Cart > add | - | // New.\n  add() {}']],
  [
    /sum.*\)/,
    'round($&)',
    ['changed | class Cart > total | sum(this.prices, this.taxes) | round(sum(this.prices, this.taxes))'],
  ],
  [/^/, '\ufeff', ['formatting | the top level |  | \ufeff']],
])('%s to %j', async (old, now, expected) => {
  expect(await summary('javascript', CART, CART.replace(old, now))).toEqual(expected);
});

test('a member that moved, and was edited', async () => {
  const [a, b, c] = ['a', 'b', 'c'].map((name) => `// On ${name}.\nfn ${name}() { go(1); }\n`);
  expect(await summary('rust', a + b + c, b + c + a.replace('1', '2'))).toEqual(
    expect.arrayContaining([
      expect.stringMatching(/^moved \| (fn )?a \|/),
      expect.stringMatching(/^changed .* 1 \| 2$/),
    ]),
  );
});

test.each([
  ['python', 'if x:\n    a()\n    b()\n', 'if x:\n    a()\nb()\n', 'moved'],
  ['python', 'f"a {x} b"\n', 'f"a  {x} b"\n', 'changed'],
  ['python', 'a[1]\n', 'a[1,]\n', 'added'],
  ['javascript', 'f(`a\n b`)', 'f(`a\n  b`)', 'changed'],
  ['rust', 'fn a() { b(); }', 'fn a() { b() }', 'changed'],
  ['go', 'package a\nvar b = (\n', 'package a\nvar b = [\n', 'changed'],
])('a change of meaning is never taken for layout: %s %j', async (language, before, after, kind) => {
  const changes = await diff({ language, before, after });
  expect(changes.filter(({ affectsValue }) => affectsValue)).toMatchObject([{ kind }]);
});

test('a value that takes the place of a name is no rename', async () => {
  const changes = await summary(
    'typescript',
    "class A { override name = 'x'; }",
    "class A { override name 'x'; }",
  );
  expect(changes.filter((change) => change.startsWith('renamed'))).toEqual([]);
  expect(changes).not.toEqual([]);
});

test('a two-line edit in a large file is just those lines', async () => {
  const lines = Array.from({ length: 3000 }, (_, at) => `def f${at}(x):\n    return x + 1\n`);
  const after = lines
    .with(700, 'def f700(x):\n    return x - 1\n')
    .with(2100, 'def f2100(x, y):\n    return x + 1\n');
  const changes = await diff({ language: 'python', before: lines.join(''), after: after.join('') });
  expect(changes.map(({ after }) => [after.range.startPosition.row, after.range.endPosition.row])).toEqual([
    [1401, 1401],
    [4200, 4200],
  ]);
});

test('a grammar with no profile', async () => {
  const peg = await readGrammar("list ::= '(' (W | list)* ')'\nW ::= [a-z]+", { notation: 'ebnf' });
  const registry = new Registry().registerLanguage({ name: 'lists', grammars: { peg } });
  expect(await summary('lists', '(a (b c) d)', '(a (b x) d)', { registry })).toEqual([
    'changed | the top level | c | x',
  ]);
});

test('CRLF is formatting, UTF-16 is no change, and bytes that cannot be decoded are named', async () => {
  const language = 'javascript';
  const crlf = await diff({ language, before: CART, after: CART.replaceAll('\n', '\r\n') });
  expect(new Set(crlf.map(({ kind }) => kind))).toEqual(new Set(['formatting']));
  expect(await diff({ language, before: CART, after: Buffer.from(CART, 'utf16le') })).toEqual([]);
  await expect(diff({ language, before: '', after: Buffer.from('"\xe9"', 'latin1') })).rejects.toThrow(
    /^after:1:2: Invalid UTF-8/,
  );
});

test.each([
  ['python', '(a,) = b', '(a) = b', true],
  ['rust', 'type A = (u8,);', 'type A = (u8);', true],
  ['python', 'f(\n  a,\n)', 'f(\n  a\n)', false],
])('a comma after a lone item: %s %j', async (language, before, after, affectsValue) => {
  expect(await diff({ language, before, after })).toMatchObject([{ affectsValue }]);
});

test('far down a very deep tree, the rest is one change', async () => {
  const chain = (name) => `${`if (a) ${name}();\nelse `.repeat(3000)}${name}();`;
  const changes = await diff({ language: 'javascript', before: chain('f'), after: chain('g') });
  const [first, last] = [changes[0], changes.at(-1)];
  expect([first.before.text, first.after.text]).toEqual(['f', 'g']);
  expect([last.kind, last.after.range.endIndex]).toEqual(['changed', chain('g').length]);
  expect(changes.length).toBeLessThan(300);
});
