import { expect, test } from 'vitest';
import { LARGE_FILES } from '../../../bench/code-versions';
import { merge } from '../../../src/entries/merge';
import { keep } from '../support';

const language = 'javascript';
const FILES = {
  base: '// é\nf(a, b);\nconst o = {\n  a: 1\n};\n',
  ours: '// é\nf(x, b);\nconst o = {\n  a: 1,\n  b: 2\n};\n',
  theirs: '// é\nf(a, y);\nconst o = {\n  a: 1,\n  c: 3\n};\n',
};
const MERGED = '// é\nf(x, y);\nconst o = {\n  a: 1,\n  b: 2,\n  c: 3\n};\n';
const saved = (save) => ({
  language,
  base: save(FILES.base),
  ours: save(FILES.ours),
  theirs: save(FILES.theirs),
});
const crlf = (text) => text.replaceAll('\n', '\r\n');

test.for([
  ['CRLF', (text) => Buffer.from(crlf(text))],
  ['a byte-order mark', (text) => Buffer.from(`\ufeff${text}`)],
  ['no final line break', (text) => Buffer.from(text.trimEnd())],
  ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['Latin-1', (text) => Buffer.from(text, 'latin1')],
] as const)('files with %s stay so', async ([, save]) => {
  expect(Buffer.from((await merge(saved(save))).bytes)).toEqual(save(MERGED));
});

test('a zero byte far into a file does not make it binary', async () => {
  const padded = (text) => `${text}/* ${'x'.repeat(8000)} */\nconst zero = '\0';\n`;
  const { text } = await merge({ ...saved(padded), theirs: `${padded(FILES.base)}end();\n` });
  expect(text).toBe(`${padded(FILES.ours)}end();\n`);
});

test('the line ending that one side changed to is taken', async () => {
  expect((await merge({ ...FILES, language, theirs: crlf(FILES.theirs) })).text).toBe(crlf(MERGED));
});

test('a result says where git would have had conflicts', async () => {
  const file = (a, b, c) =>
    `class Cart {\n  total() {\n    f(${a}, ${b});\n  }\n\n  count() {\n    return ${c};\n  }\n}\n`;
  const result = await merge({
    language,
    base: file('a', 'b', 0),
    ours: file('x', 'b', 1),
    theirs: file('a', 'y', 2),
  });
  expect(result.resolved).toEqual(['class Cart > total']);
  expect(result.conflicts).toEqual([
    {
      kind: 'value',
      path: ['Cart', 'count'],
      line: 7,
      message: expect.stringContaining('class Cart > count'),
    },
  ]);
});

test('diff3 shows the base of what is disputed, with the rest merged', async () => {
  const { text } = await merge({
    language,
    conflictStyle: 'diff3',
    base: 'a();\nf(1, p);\n',
    ours: 'b();\nf(2, p);\n',
    theirs: 'a();\nf(3, q);\n',
  });
  expect(['base', 'ours', 'theirs'].map((side) => keep(side, text))).toEqual(
    [1, 2, 3].map((n) => `b();\nf(${n}, q);\n`),
  );
  expect(text).toMatch(/^b\(\);\n<{7}/);
});

test('a file that both sides added is merged by its members', async () => {
  const { text } = await merge({
    language: 'python',
    base: '',
    ours: 'import a\n\ndef f(): pass\n',
    theirs: 'import b\n\ndef f(): pass\n',
  });
  expect(text).toBe('import a\nimport b\n\ndef f(): pass\n');
});

test.for([
  ['a syntax error', { theirs: `${FILES.theirs}}\n` }, /^theirs does not parse \(line 7/],
  ['a limit', { limits: { maxInputLength: 10 } }, /maxInputLength/],
  ['the time budget', { limits: { timeoutMs: 1e-6 } }, /took longer than/],
  ['a missing grammar', { language: 'cobol' }, /no grammar for it is installed/],
] as const)('%s gives a merge by lines that says why', async ([, options, reason]) => {
  const { fallback, conflicts } = await merge({ ...FILES, language, ...options });
  expect(fallback).toMatch(reason);
  expect(conflicts).toMatchObject([{ kind: 'lines' }, { kind: 'lines' }]);
});

test('nesting too deep for recursion is merged', async () => {
  const nested = (inner) => `x = ${'['.repeat(3000)}f(${inner})${']'.repeat(3000)};\n`;
  const result = await merge({
    language,
    limits: { maxDepth: 10_000, timeoutMs: Infinity },
    base: nested('a, b'),
    ours: nested('x, b'),
    theirs: nested('a, y'),
  });
  expect(result.text).toBe(nested('x, y'));
});

test.for(Object.keys(LARGE_FILES))('%s: is merged by tree', async (shape) => {
  const { fallback, conflicts } = await merge(LARGE_FILES[shape](200));
  expect([fallback, conflicts.length]).toEqual([undefined, shape.includes('conflict') ? 20 : 0]);
});
