import { describe, expect, test } from 'vitest';
import { applyTemplate, diff, merge } from '../../src/entries/merge';

const DEPTH = 5000;
const BRACKETS = 1000;
const limits = { maxDepth: 4 * DEPTH };

// Each puts the pairs `x` and `y` at the bottom.
const SHAPES = [
  ['objects', 'json', (x, y) => `${'{"a":'.repeat(BRACKETS)}{"x":${x},"y":${y}}${'}'.repeat(BRACKETS)}`],
  ['arrays', 'json', (x, y) => `${'['.repeat(BRACKETS)}{"id":0,"x":${x},"y":${y}}${']'.repeat(BRACKETS)}`],
  ['inline tables', 'toml', (x, y) => `a = ${'{a='.repeat(BRACKETS)}{x=${x},y=${y}}${'}'.repeat(BRACKETS)}`],
  ['dotted keys', 'toml', (x, y) => `${'a.'.repeat(DEPTH)}x = ${x}\n${'a.'.repeat(DEPTH)}y = ${y}\n`],
  ['a header', 'toml', (x, y) => `[${'a.'.repeat(DEPTH)}a]\nx = ${x}\ny = ${y}\n`],
];

describe.each(SHAPES)('deeply nested %s', (_, language, write) => {
  const options = { language, limits };

  test('merge', async () => {
    const files = { ...options, base: write(0, 0), ours: write(1, 0) };
    expect(await merge({ ...files, theirs: write(0, 2) })).toEqual({ text: write(1, 2), conflicts: [] });
    expect((await merge({ ...files, theirs: write(2, 0) })).conflicts).toMatchObject([{ kind: 'value' }]);
  });

  test('diff', async () => {
    expect(await diff({ ...options, before: write(0, 0), after: write(0, 1) })).toMatchObject([
      { after: { value: 1 } },
    ]);
  });

  test('template', async () => {
    const { text } = await applyTemplate({
      ...options,
      template: write(1, 1),
      target: write(0, 1),
      prefer: 'template',
    });
    expect(text).toBe(write(1, 1));
  });
});

test('files nested past the limit are merged as lines', async () => {
  const file = (first, last) => `[\n${first},\n${'['.repeat(50_000)}${']'.repeat(50_000)},\n${last}\n]\n`;
  const files = { base: file(0, 0), ours: file(1, 0), language: 'json' };
  const fallback = expect.stringContaining('maxDepth');
  expect(await merge({ ...files, theirs: file(0, 2) })).toEqual({
    text: file(1, 2),
    conflicts: [],
    fallback,
  });
  expect(await merge({ ...files, theirs: file(2, 0) })).toMatchObject({
    conflicts: [{ kind: 'lines', line: 2 }],
    fallback,
  });
});

test('a result that alone passes a limit is merged as lines', async () => {
  const files = { base: 'a = 1\n', ours: 'o = 1\na = 1\n', theirs: 'a = 1\nt = 1\n', language: 'toml' };
  expect(await merge({ ...files, limits: { maxInputLength: 15 } })).toEqual({
    text: 'o = 1\na = 1\nt = 1\n',
    conflicts: [],
    fallback: expect.stringContaining('maxInputLength'),
  });
});

test('a list too long to spread into arguments', async () => {
  const list = (first, last) => `[${first},${'7,'.repeat(130_000)}${last}]`;
  const { text } = await merge({ base: list(0, 0), ours: list(1, 0), theirs: list(0, 2), language: 'json' });
  expect(text === list(1, 2)).toBe(true);
});
