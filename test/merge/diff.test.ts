import { describe, expect, test } from 'vitest';
import { diff } from '../../src/entries/merge';
import { BACKENDS } from '../support/oracle';

const CASES = [
  ['toml', 'a = 1\n', 'a = 1\n', []],
  ['toml', 'a = 1\nb = 2\nc = 3\n', 'a = 5\nc = 3\nd = 4\n', ['changed a', 'removed b', 'added d']],
  ['toml', 'a = 1\n', 'a = 1.0\n', ['changed a']],
  ['toml', 'a = 16\n', 'a = 0x10\n', ['formatting a']],
  ['toml', 'a = 1\n', '"a"=1\n', ['formatting a']],
  ['toml', 'a.b = 1\n', '[a]\nb = 1\n', ['formatting a']],
  ['toml', 'a.b = 1\n', '[a]\nb = 2\n', ['formatting a', 'changed a.b']],
  ['toml', 'a = 1\nb = 2\n', 'b = 2\na = 1\n', ['order the document']],
  ['toml', '# x\n[t]\na = 1\n', '# y\n[t]\na = 1 # z\n', ['comment t', 'comment t.a']],
  ['toml', 'a = 1\n\n# x\n\nb = 1\n', 'a = 1\n\n# y\n\nb = 1\n', ['comment the document']],
  ['toml', '[t]\n# x\na = 1\nb = 2\n', '[t]\r\n# x\r\na = 1\r\nb = 2\r\n', ['formatting the document']],
  ['toml', 'a = 1 # x\n', 'a = 1   # x\n', ['formatting the document']],
  [
    'toml',
    '[[package]]\nname = "a"\nversion = "1"\n',
    '[[package]]\nname = "0"\nversion = "1"\n\n[[package]]\nname = "a"\nversion = "2"\n',
    ['added package[name="0"]', 'changed package[name="a"].version'],
  ],
  [
    'json',
    '{"a": {"b": [1]}}',
    '{\n  "a": {\n    "b": [\n      1\n    ]\n  }\n}',
    ['formatting the document'],
  ],
  ['json', '[1, 2, 3]', '[1, 3, 4]', ['removed [1]', 'added [2]']],
  ['json', '["a", "b", "c"]', '["c", "a", "b"]', ['moved [0]']],
  [
    'json',
    '[{"id": 1, "n": 0}, {"id": 2}, {"id": 3}]',
    '[{"id": 2}, {"id": 3}, {"id": 1, "n": 1}]',
    ['moved [id=1]', 'changed [id=1].n'],
  ],
  ['json', '{"a": [1]}', '{"a": {"0": 1}}', ['changed a']],
  ['json', '{"a": /* x */ 1}', '{"a": /* y */ 1}', ['comment a']],
  ['json', '', '{}', ['added the document']],
  ['json', '// x\n', '// y\n', ['comment the document']],
];

describe.each(BACKENDS)('on %s', (backend) => {
  test.each(CASES)('%s %j to %j', async (language, before, after, expected) => {
    const changes = await diff({ before, after, language, backend });
    expect(changes.map(({ kind, label }) => `${kind} ${label}`)).toEqual(expected);
    expect(changes.map(({ affectsValue }) => affectsValue)).toEqual(
      expected.map((each) => /^(added|removed|changed|moved)/.test(each)),
    );
  });

  test('a change has the path, range, text and value of both files', async () => {
    const [before, after] = ['v = [{ id = 1, n = 0x1 }]\n', '\nv = [{ id = 2 }, { id = 1, n = 2 }]\n'];
    const change = (await diff({ before, after, language: 'toml', backend })).find(
      ({ kind }) => kind === 'changed',
    );
    expect(change).toMatchObject({
      path: ['v', 1, 'n'],
      before: {
        path: ['v', 0, 'n'],
        text: '0x1',
        value: 1,
        range: { startPosition: { row: 0, column: 15 } },
      },
      after: { path: ['v', 1, 'n'], text: '2', value: 2, range: { startPosition: { row: 1, column: 27 } } },
    });
    expect(after.slice(change.after.range.startIndex, change.after.range.endIndex)).toBe('n = 2');
  });
});

test('rules apply', async () => {
  const files = { before: '{"v": [1, 2]}', after: '{"v": [1, 3]}', language: 'json' };
  expect(await diff({ ...files, rules: [{ path: 'v', as: 'whole' }] })).toMatchObject([
    { kind: 'changed', path: ['v'] },
  ]);
});

test('a file with mistakes is named', () =>
  expect(diff({ before: 'a = 1', after: 'a = 1\na = 2', language: 'toml' })).rejects.toMatchObject({
    code: 'INVALID_DOCUMENT',
    message: expect.stringMatching(/^after:2:1/),
  }));

test('other languages are refused', () =>
  expect(diff({ before: '', after: '', language: 'nope' })).rejects.toThrow('nope'));
