import { describe, expect, test } from 'vitest';
import { merge } from '../../src/entries/merge';
import { keep } from './support';

describe('rules', () => {
  const jobs = {
    base: '{"jobs": [{"title": "a", "n": 1}]}',
    ours: '{"jobs": [{"title": "a", "n": 1}, {"title": "c"}]}',
    theirs: '{"jobs": [{"title": "a", "n": 2}, {"title": "b"}]}',
    language: 'json',
  };

  test('give items an identity', async () => {
    expect((await merge(jobs)).conflicts).toHaveLength(1);
    const { text } = await merge({ ...jobs, rules: [{ path: '**.jobs', identity: ['title'] }] });
    expect(text).toBe('{"jobs": [{"title": "a", "n": 2}, {"title": "b"}, {"title": "c"}]}');
  });

  test('keep a value whole, and override the built-in ones', async () => {
    const files = {
      base: 'keywords = ["m"]\n',
      ours: 'keywords = ["a", "m"]\n',
      theirs: 'keywords = ["m", "z"]\n',
      language: 'toml',
    };
    expect((await merge(files)).text).toBe('keywords = ["a", "m", "z"]\n');
    const { conflicts } = await merge({ ...files, rules: [{ path: 'keywords', as: 'whole' }] });
    expect(conflicts).toMatchObject([{ kind: 'value', path: ['keywords'] }]);
  });

  test.each([
    [{ path: 'a' }, 'rules[0] needs either'],
    [{ path: 'a', as: 'bag' }, 'set, sequence, whole'],
    [{ path: 'a', identity: 'id' }, 'lists keys'],
    [{ path: 'a', identiy: ['id'] }, 'unknown key "identiy"'],
    [{ path: 'a', identity: ['id'], as: 'whole' }, 'only "as": "set" goes with an identity'],
    [{ path: 'a', as: 'set', compound: true }, 'needs an "identity"'],
    [{ path: 'a[name="b"]', as: 'set' }, 'Write [*]'],
    [{ path: 'a..b', as: 'set' }, 'Cannot read the path'],
  ])('are checked: %j', (rule, message) =>
    expect(merge({ ...jobs, rules: [rule] })).rejects.toThrow(message),
  );
});

describe('the line merge', () => {
  const lines = { base: 'a\nb\nc\n', ours: 'A\nb\nc\n', theirs: 'a\nb\nC\n' };

  test.each([
    ['cobol', 'the language is cobol'],
    [undefined, 'the language is unknown'],
    ['toml', 'base does not parse (line 1'],
  ])('stands in for %s, and says so', async (language, reason) => {
    expect(await merge({ ...lines, language })).toEqual({
      text: 'A\nb\nC\n',
      conflicts: [],
      fallback: expect.stringContaining(reason),
    });
  });

  test('honours the marker size and labels', async () => {
    const result = await merge({
      ...lines,
      theirs: 'Z\nb\nc\n',
      markerSize: 3,
      labels: { ours: 'HEAD', theirs: 'x\ny' },
    });
    expect(result.text).toBe('<<< HEAD\nA\n===\nZ\n>>> x y\nb\nc\n');
    expect(result.conflicts).toMatchObject([{ kind: 'lines', line: 1 }]);
  });

  test('names the backend that cannot read a valid file', async () => {
    const files = { base: 'a = 1\n', ours: 'a = 01:02\n', theirs: 'a = 2\n', language: 'toml' };
    expect((await merge({ ...files, backend: 'web-tree-sitter' })).fallback).toContain('PEG');
  });

  test('keeps bytes that are not UTF-8', async () => {
    const [base, ours, theirs] = ['a = 1\n# é\nb = 1\n', 'a = 2\n# é\nb = 1\n', 'a = 1\n# é\nb = 2\n'].map(
      (text) => Buffer.from(text, 'latin1'),
    );
    const { bytes, fallback } = await merge({ base, ours, theirs, language: 'toml' });
    expect(Buffer.from(bytes).toString('latin1')).toBe('a = 2\n# é\nb = 2\n');
    expect(fallback).toContain('Invalid UTF-8');
  });

  test('refuses binary files', () =>
    expect(merge({ ...lines, ours: 'a\0' })).rejects.toMatchObject({ code: 'BINARY_INPUT' }));
});

test('a merge of TOML 1.0 files does not wrap an inline table to hold a comment', async () => {
  const files = { base: 'v = [{ a = 1 }]\n', ours: '[[v]]\na = 1 # A\n', theirs: 'v = [{ a = 1 }] # V\n' };
  const { text, conflicts } = await merge({ ...files, language: 'toml' });
  expect(conflicts).not.toEqual([]);
  expect([keep('ours', text), keep('theirs', text)]).toEqual([files.ours, files.theirs]);
});

test('UTF-16 stays UTF-16', async () => {
  const [base, ours, theirs] = ['{}', '{"é":1}', '{"z":2}'].map((text) =>
    Buffer.from(`\ufeff${text}`, 'utf16le'),
  );
  const { bytes } = await merge({ base, ours, theirs, language: 'json' });
  expect(Buffer.from(bytes).toString('utf16le')).toBe('\ufeff{"z":2,"é":1}');
});

test.each([
  [undefined, 'The option "base"'],
  [{ base: '', ours: null, theirs: '' }, 'The option "ours" must be a string or a Uint8Array, not null'],
  [{ base: '', ours: '', theirs: '', markerSize: 0 }, 'marker size'],
  [{ base: '', ours: '', theirs: '', language: 'toml', backend: 'nope' }, 'nope'],
])('bad options are refused: %j', (options, message) => expect(merge(options)).rejects.toThrow(message));
