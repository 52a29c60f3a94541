import { parse } from 'dotenv';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseDocument } from '../../src/entries/formats';
import { registry } from '../../src/entries/index';
import { applyTemplate, merge } from '../../src/entries/merge';
import { fuzzOptions } from '../support/fuzz';
import { applyEdit, editPlain } from './support';

const empty = await parseDocument('', { language: 'dotenv' });
const open = (text) => empty.withText(text);

test.each([
  ['.env', 'dotenv'],
  ['app/.env.production.local', 'dotenv'],
  ['prod.env', 'dotenv'],
  ['.env.json', 'json'],
  ['.envrc', undefined],
  ['mise.dev.lock', 'toml'],
  ['Package.resolved', 'json'],
])('the language of %s is %s', (file, language) => {
  expect(registry.languageForFile(file)).toBe(language);
});

test.each([
  ['export A=1 # one\n', ['set', 'B', '2'], 'export A=1 # one\nexport B=2\n'],
  ["A='1' # one\n", ['set', 'A', 'x y'], "A='x y' # one\n"],
  ['A=1\n', ['set', 'A', 'x y'], 'A="x y"\n'],
  ['A=1\n', ['set', 'A', 'pa$$#word'], "A='pa$$#word'\n"],
  ['A=$HOME/a\n', ['set', 'A', '$HOME/b'], 'A=$HOME/b\n'],
  ['A=1\n', ['set', 'A', 'x\ny'], 'A="x\\ny"\n'],
  ['A="x\r\ny"\r\n', ['set', 'A', 'p\nq'], 'A="p\r\nq"\r\n'],
  ['A= # fill in\n', ['set', 'A', 'x'], 'A=x # fill in\n'],
  ['A=1\nA=2\n', ['set', 'A', '3'], 'A=1\nA=3\n'],
  ['# Old\n# A=0\n# New\nA=1\nB=2\n', ['remove', 'A'], '# Old\n# A=0\nB=2\n'],
  ['# Settings\n', ['set', 'A', '1'], '# Settings\n\nA=1\n'],
])('%j with %j', (before, edit, after) => {
  expect(applyEdit(open(before), edit).text).toBe(after);
});

test('a line that other readers would skip is a mistake', () => {
  expect(open('A=1\nB 2\nC=3\n').diagnostics).toMatchObject([
    { message: "Expected '=', but found '2'", startIndex: 6 },
  ]);
});

test('refuses what it cannot hold', () => {
  expect(() => open('').set('a b', '1')).toThrow('cannot write the key');
  expect(() => open('').set('A', '\'"`#')).toThrow('cannot hold the string');
  expect(() => open('').set('A.B', '1')).toThrow('no table');
});

test('is templated and merged by key', async () => {
  const template = '# Database\nDB=\n\n# Port\nPORT=80\n';
  const { text } = await applyTemplate({ template, target: '# Database\nDB=mine\n', language: 'dotenv' });
  expect(text).toBe('# Database\nDB=mine\n\n# Port\nPORT=80\n');
  const merged = await merge({
    base: 'A=1\nB=1\n',
    ours: 'A=2\nB=1\n',
    theirs: 'A=1\nB=2\n',
    language: 'dotenv',
  });
  expect(merged.text).toBe('A=2\nB=2\n');
});

const text = fc.string({ unit: fc.constantFrom(...'ab n=#$\'"`\\\n\t:é'), maxLength: 6 });
const name = fc.constantFrom('A', 'B', 'C_1', 'd.e', 'export', 'exported');
const line = fc.oneof(
  { weight: 1, arbitrary: fc.constantFrom('', '  ', '# note', ' # X y') },
  {
    weight: 4,
    arbitrary: fc
      .tuple(
        fc.constantFrom('', '', 'export ', '  '),
        name,
        fc.constantFrom('=', '=', ' = ', '= '),
        fc.constantFrom('', '"', "'", '`'),
        text,
        fc.constantFrom('', '', ' # c', ' '),
      )
      .map(
        ([lead, key, sign, quote, value, end]) =>
          lead + key + sign + quote + (quote ? value : value.replaceAll('\n', '')) + quote + end,
      ),
  },
);
const file = fc
  .tuple(
    fc.constantFrom('', '\ufeff'),
    fc.array(line, { maxLength: 5 }),
    fc.constantFrom('', '\n'),
    fc.constantFrom('\n', '\r\n'),
  )
  .map(([mark, lines, end, lineBreak]) => mark + (lines.join('\n') + end).replaceAll('\n', lineBreak));

test('reads what the dotenv package reads, before and after edits', () => {
  let edited = 0;
  const property = fc.property(
    file,
    fc.array(fc.tuple(name, fc.option(text)), { maxLength: 3 }),
    (source, edits) => {
      let doc = open(source);
      fc.pre(doc.diagnostics.length === 0);
      let plain = parse(source);
      expect(doc.toJS()).toEqual(plain);
      for (const [key, value] of edits) {
        const edit = value === null && key in plain ? ['remove', [key]] : ['set', [key], value ?? ''];
        try {
          doc = applyEdit(doc, edit);
        } catch (error) {
          // Only quotes can be too many to write, or pair up with those of another line.
          if (error.code !== 'INVALID_EDIT' || !/['"`\\]/.test(value + doc.text)) throw error;
          continue;
        }
        plain = editPlain(plain, edit);
        expect(parse(doc.text)).toEqual(plain);
        edited++;
      }
    },
  );
  const options = fuzzOptions(600, 30_000);
  fc.assert(property, options);
  expect(edited).toBeGreaterThan(options.numRuns);
});
