import { describe, expect, test } from 'vitest';
import { applyTemplate } from '../../src/entries/merge';
import { BACKENDS } from '../support/oracle';

const frozen = (text, sign = '#') => `${sign} treeswap:freeze\n${text}${sign} treeswap:unfreeze\n`;

// Each case is a name, the language, the template, the target, the result and perhaps options.
const CASES = [
  [
    'a missing entry, with its comments',
    'toml',
    'a = 1\n# B\nb = 2 # two\nc = 3\n',
    'a = 7\nc = 9\n',
    'a = 7\n# B\nb = 2 # two\nc = 9\n',
  ],
  [
    'no comment for an entry that is there',
    'toml',
    '# A\na = 1\nb = 2\n',
    'a = 7 # mine\n',
    'a = 7 # mine\nb = 2\n',
  ],
  [
    'a missing table with its banner',
    'toml',
    'a = 1\n\n# Logs\n\n[log]\nx = 1\n',
    'a = 2\n',
    'a = 2\n\n# Logs\n\n[log]\nx = 1\n',
  ],
  [
    'a heading that the target has',
    'toml',
    '# Server\nhost = 1\nport = 2\n',
    '# Server\nport = 3\n',
    '# Server\nhost = 1\nport = 3\n',
  ],
  ['a root key above the tables', 'toml', 'k = 1\n\n[t]\nx = 1\n', '[t]\nx = 2\n', 'k = 1\n\n[t]\nx = 2\n'],
  ["the target's spelling", 'toml', '[t]\nx = 1\ny = 2\n', 't = { x = 5 }\n', 't = { x = 5, y = 2 }\n'],
  ["the target's order", 'toml', 'a = 1\nb = 2\nc = 3\n', 'b = 0\na = 0\n', 'b = 0\nc = 3\na = 0\n'],
  ['an empty target', 'toml', '# Top\n\na = 1\n', '', '# Top\n\na = 1\n'],
  ['a mark and CRLF', 'toml', 'a = 1\n[t]\nx = 1\n', '\ufeffa = 2\r\n', '\ufeffa = 2\r\n[t]\r\nx = 1\r\n'],
  [
    'items with an identity',
    'toml',
    '[[bin]]\nname = "a"\nx = 1\n\n[[bin]]\nname = "b"\n',
    '[[bin]]\nname = "a"\n',
    '[[bin]]\nname = "a"\nx = 1\n\n[[bin]]\nname = "b"\n',
  ],
  ['a list of scalars', 'toml', 'keywords = ["a"]\n', 'keywords = ["b"]\n', 'keywords = ["b"]\n'],
  [
    'a declared set',
    'toml',
    'v = ["b", "c"]\n',
    'v = ["b", "a"]\n',
    'v = ["b", "a", "c"]\n',
    { rules: [{ path: 'v', as: 'set' }] },
  ],
  [
    'the template preferred',
    'toml',
    'a = 1 # T\n',
    'a = 2 # mine\nb = 3\n',
    'a = 1 # mine\nb = 3\n',
    { prefer: 'template' },
  ],
  [
    'a side by path',
    'toml',
    'a = 1\n[t]\nx = 1\ny = 1\n',
    'a = 2\n[t]\nx = 2\ny = 2\n',
    'a = 2\n[t]\nx = 1\ny = 2\n',
    { prefer: { 't.y': 'target', t: 'template' } },
  ],
  [
    'frozen pairs',
    'toml',
    'a = 1\nb = 1\nc = 1\nd = 1\n',
    `${frozen('a = 2\nc = 2\n')}d = 2\n`,
    `${frozen('a = 2\nc = 2\n')}b = 1\nd = 1\n`,
    { prefer: 'template' },
  ],
  [
    'a frozen table',
    'toml',
    '[t]\nx = 1\ny = 1\n\n[u]\nz = 1\n',
    frozen('[t]\nx = 2\n'),
    `${frozen('[t]\nx = 2\n')}\n[u]\nz = 1\n`,
    { prefer: 'template' },
  ],
  [
    'a block that starts inside a table',
    'toml',
    '[t]\nx = 1\ny = 1\n',
    `[t]\n${frozen('x = 2\n[u]\nz = 1\n')}`,
    `[t]\ny = 1\n${frozen('x = 2\n[u]\nz = 1\n')}`,
  ],
  [
    'a block inside a value',
    'toml',
    'v = [1]\n',
    `v = [\n${frozen('2,\n')}]\n`,
    `v = [\n${frozen('2,\n')}]\n`,
    { prefer: 'template' },
  ],
  [
    "the template's own block",
    'toml',
    `a = 1\n${frozen('b = 1\n')}`,
    'a = 2\n',
    `a = 2\n${frozen('b = 1\n')}`,
  ],
  ["half of the template's block", 'toml', frozen('a = 1\nb = 1\n'), 'a = 2\n', 'a = 2\nb = 1\n'],
  [
    'the header of a table that a block implies',
    'toml',
    '[t]\nx = 1\n\n[t.u]\n',
    frozen('[t.u]\n'),
    `[t]\nx = 1\n\n${frozen('[t.u]\n')}`,
  ],
  [
    'no comment inside a one-line table',
    'toml',
    '[t]\nx = 1\n# Y\ny = 2 # two\n',
    't = { x = 5 }\n',
    't = { x = 5, y = 2 }\n',
  ],
  ['a frozen document', 'json', '{"b": 1}', frozen('{"a": 1}\n', '//'), frozen('{"a": 1}\n', '//')],
  [
    'an entry just before a block',
    'toml',
    'a = 1\nb = 1\nc = 1\n',
    `a = 2\n${frozen('c = 2\n')}`,
    `a = 2\nb = 1\n${frozen('c = 2\n')}`,
  ],
  [
    "the target's indentation",
    'json',
    '{\n  "a": 1,\n  // B\n  "b": {\n    "c": 2\n  }\n}\n',
    '{\n\t"a": 5 // mine\n}\n',
    '{\n\t"a": 5, // mine\n\t// B\n\t"b": {\n\t\t"c": 2\n\t}\n}\n',
  ],
  [
    'a frozen last entry, which gets no comma',
    'json',
    '{\n"a": 1,\n"b": 1\n}',
    `{\n${frozen('"a": 2\n', '//')}}`,
    `{\n"b": 1,\n${frozen('"a": 2\n', '//')}}`,
  ],
  [
    "the target's depth",
    'yaml',
    'a:\n  # B\n  b:\n    c: [1]\n  d: 1\n',
    'a:\n    d: 2\n',
    'a:\n    # B\n    b:\n        c: [1]\n    d: 2\n',
  ],
  [
    'no key that a merge key brings',
    'yaml',
    'e:\n  x: 9\n  y: 9\n',
    'd: &d\n  x: 1\ne:\n  <<: *d\n',
    'd: &d\n  x: 1\ne:\n  <<: *d\n  y: 9\n',
  ],
  ['a key with nothing under it', 'yaml', 'env:\n  A: 1\n', 'env: # mine\n', 'env: # mine\n  A: 1\n'],
  ['empty braces', 'yaml', 'm:\n  a: 1 # A\n', 'm: {}\n', 'm:\n  a: 1 # A\n'],
  ['a key before the one on the dash', 'yaml', '- a: 1\n  name: p\n', '- name: p\n', '- a: 1\n  name: p\n'],
  [
    'a frozen block in a mapping',
    'yaml',
    'm:\n  a: 1\n  b: 1\nz: 1\n',
    `m:\n${frozen('  a: 2\n', '  #')}`,
    `m:\n${frozen('  a: 2\n', '  #')}  b: 1\nz: 1\n`,
    { prefer: 'template' },
  ],
  [
    'a missing document',
    'yaml',
    'kind: A\nx: 1\n---\nkind: B\n',
    'kind: A\n',
    'kind: A\nx: 1\n---\nkind: B\n',
  ],
];

describe.each(BACKENDS)('on %s', (backend) => {
  test.each(CASES)('%s', async (_, language, template, target, text, options) => {
    const settings = { template, language, backend, ...options };
    expect((await applyTemplate({ ...settings, target })).text).toBe(text);
    expect(await applyTemplate({ ...settings, target: text })).toEqual({ text, added: [], replaced: [] });
  });
});

test('says what it added and replaced', async () => {
  const result = await applyTemplate({
    template: 'a = 1\nt.x = 1\nt.y = 1\n',
    target: 'a = 2\nt.x = 1\n',
    language: 'toml',
    prefer: 'template',
  });
  expect(result).toMatchObject({ added: [['t', 'y']], replaced: [['a']] });
});

test.each([
  [{ target: 'a = 1\n# treeswap:freeze\n' }, 'target:2:1: This comment needs a treeswap:unfreeze after it.'],
  [{ target: '# treeswap:unfreeze\n' }, 'target:1:1: This comment needs a treeswap:freeze before it.'],
  [{ template: 'a =' }, 'template:1:'],
  [{ template: 'a: &v 1\nb: *v\n', target: 'a: 2\n', language: 'yaml' }, 'Unknown alias *v'],
  [{ prefer: 'mine' }, 'not "mine"'],
])('refuses %j', (options, message) =>
  expect(applyTemplate({ template: 'b = 1', target: '', language: 'toml', ...options })).rejects.toThrow(
    message,
  ),
);

test('an entry brings the lines of its comment that the target lacks', async () => {
  const files = { template: '# Heading\n# About a\na = 1\nb = 1\n', target: '# Heading\nb = 2\n' };
  expect((await applyTemplate({ ...files, language: 'toml' })).text).toBe(
    '# Heading\n# About a\na = 1\nb = 2\n',
  );
});

test('a .env file gets the variables of its example', async () => {
  const template =
    '# App\nNAME=app\n\n# Database\nDB_HOST=localhost\n# in seconds\nDB_TIMEOUT=5\n\n# Mail\nMAIL=\n';
  const target = 'NAME=\n\nexport DB_HOST="prod"\n';
  expect(await applyTemplate({ template, target, language: 'dotenv' })).toEqual({
    text: `${target}# in seconds\nDB_TIMEOUT=5\n\n# Mail\nMAIL=\n`,
    added: [['DB_TIMEOUT'], ['MAIL']],
    replaced: [],
  });
});

test('the comment of an empty mapping stays out of a block of text that a template puts in it', async () => {
  const files = { target: 'p: {} # why\n', template: 'p:\n  run: |\n    make\n', language: 'yaml' };
  expect((await applyTemplate(files)).text).toBe('p: # why\n  run: |\n    make\n');
});
