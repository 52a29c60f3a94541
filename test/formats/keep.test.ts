import { runInNewContext } from 'node:vm';
import { describe, expect, test } from 'vitest';
import { formatPath, parseJson, parsePath } from '../../src/entries/json';
import { parseToml } from '../../src/entries/toml';
import { adapters, applyEdit, messages } from './support';

/** A change to the plain data, which is then set back. */
function moveX({ a, b }) {
  b.x = a.x;
  delete a.x;
}

const THROUGH_SET = [
  [
    'toml',
    'v = [\n 1.0, # a\n 2.0, # b\n]',
    ({ v }) => v.splice(1, 1, 5, 7),
    'v = [\n 1.0, # a\n 5.0, # b\n 7.0,\n]',
  ],
  [
    'toml',
    'v = [\n "src/a", # a\n]',
    ({ v }) => v.splice(0, 1, 'src/b', 'c'),
    'v = [\n "src/b", # a\n "c",\n]',
  ],
  [
    'toml',
    'b = { y = 1 }\n[a]\n# above\nx = 1.0 # side\n',
    moveX,
    '# above\n# side\nb = { y = 1, x = 1.0 }\n[a]\n',
  ],
  ['toml', '[a]\nx = [\n 1, # one\n 2,\n]\n[b]\n', moveX, '[a]\n[b]\nx = [\n 1, # one\n 2,\n]\n'],
  ['toml', "[a]\nx = 'C:\\d'\n[b]\n", moveX, "[a]\n[b]\nx = 'C:\\d'\n"],
  ['toml', 'a = [\n 1, # one\n]\nb = [2]\n', ({ a, b }) => b.push(a.pop()), 'a = []\n# one\nb = [2, 1]\n'],
  [
    'json',
    '{\n  "a": {\n    "x": 1 // X\n  },\n  "b": {"y": 2}\n}',
    moveX,
    '{\n  "a": {},\n  // X\n  "b": {"y": 2, "x": 1}\n}',
  ],
  [
    'toml',
    '[t]\nmaxAge = 1.0 # A\nminAge = 1.0 # B\n',
    (v) => Object.assign(v, { t: { max_age: 1, min_age: 1 } }),
    '[t]\nmax_age = 1.0 # A\nmin_age = 1.0 # B\n',
  ],
  ['toml', 'a = 1.0 # c\n', (v) => Object.assign(v, { a: [v.a] }), 'a = [1.0] # c\n'],
  [
    'toml',
    '[t]\nx = 1.0 # X\nm = 0o755\n',
    (v) => Object.assign(v, { t: [v.t] }),
    '[[t]]\nx = 1.0 # X\nm = 0o755\n',
  ],
  ['toml', '[[p]]\nx = [1.0]\n', ({ p }) => p.push(1), 'p = [\n  { x = [1.0] },\n  1,\n]\n'],
  [
    'toml',
    '[[p]]\nx = 1.0 # keep\ny = 2\n',
    ({ p }) => p.push({ x: 5 }) && p[0].y++,
    '[[p]]\nx = 1.0 # keep\ny = 3\n\n[[p]]\nx = 5\n',
  ],
  [
    'toml',
    'd = [\n "a>=1", # A\n "b>=1", # B\n "c",\n]',
    (v) => v.d.splice(0, 2, 'a>=2', 'b>=2'),
    'd = [\n "a>=2", # A\n "b>=2", # B\n "c",\n]',
  ],
  [
    'toml',
    'd = [\n "b>=1", # B\n "a>=1", # A\n]',
    (v) => v.d.splice(0, 2, 'a>=2', 'ab', 'b>=2'),
    'd = [\n "a>=2", # A\n "ab",\n "b>=2", # B\n]',
  ],
  [
    'toml',
    'v = [\n  0o755, # mode\n  # one\n  1.0,\n]',
    ({ v }) => v.sort((a, b) => a - b),
    'v = [\n  # one\n  1.0,\n  0o755, # mode\n]',
  ],
  ['toml', 'v = [3, 2, # two\n  1.0]', ({ v }) => v.push(...v.splice(0, 1)), 'v = [2, # two\n1.0,\n  3]'],
  [
    'toml',
    's = [\n  800, # w\n  600, # h\n]',
    (v) => v.s.splice(0, 2, 1024, 800),
    's = [\n  1024, # w\n  800, # h\n]',
  ],
  [
    'toml',
    '# B\n[[p]]\nn = "b"\n[p.s]\nx = 1.0\n\n[[p]] # A\nn = "a"\n',
    ({ p }) => p.reverse(),
    '[[p]] # A\nn = "a"\n# B\n[[p]]\nn = "b"\n\n[p.s]\nx = 1.0\n',
  ],
  [
    'toml',
    '[t]\nb = 1.0 # B\n# A\na = 0x1\n',
    (v) => Object.assign(v, { t: { a: 1, b: 1 } }),
    '[t]\n# A\na = 0x1\nb = 1.0 # B\n',
  ],
  [
    'toml',
    '[old] # T\nx = 1.0 # X\n',
    (v) => Object.assign(v, { new: v.old, old: undefined }),
    '[new] # T\nx = 1.0 # X\n',
  ],
  [
    'toml',
    '[a]\nk = 1\n# X\nx = 1.0 # x\n\n[b]\nk = 2\n',
    ({ a, b }) => Object.assign(b, { x: a.x }) && delete a.x,
    '[a]\nk = 1\n\n[b]\nk = 2\n# X\nx = 1.0 # x\n',
  ],
  [
    'json',
    '[\n  0.10000000000000000001, // long\n  0 /* zero */\n]',
    (v) => v.reverse(),
    '[\n  0, /* zero */\n  0.10000000000000000001 // long\n]',
  ],
  [
    'json',
    '{"b": 1.0 /* B */, "9": 0, "a": 2.50}',
    (v) => delete v.b && Object.assign(v, { b: 1 }),
    '{"a": 2.50, "9": 0, "b": 1.0 /* B */}',
  ],
];

const CATALOG = '[plugins]\na = { id = "a", version.ref = "v" }\n';
const PLUGIN = { id: 'b', version: { ref: 'w' } };

const EDITS = [
  [
    'toml',
    '# SPDX-License-Identifier: MIT\n[old]\nx = 1\n\n[new]\n',
    ['remove', 'old'],
    '# SPDX-License-Identifier: MIT\n\n[new]\n',
  ],
  [
    'json',
    '// Copyright 2020 The Authors\n// All rights reserved.\n{"a": 1}',
    ['remove', 'a'],
    '// Copyright 2020 The Authors\n// All rights reserved.\n{}',
  ],
  [
    'json',
    '{\n/* Modules */\n// "rootDir": "./",\n"module": "cjs",\n"strict": true\n}',
    ['remove', 'module'],
    '{\n/* Modules */\n// "rootDir": "./",\n"strict": true\n}',
  ],
  ['json', '{\n  // "a": 1,\n  // about b\n  "b": 2\n}', ['remove', 'b'], '{\n  // "a": 1,\n}'],
  ['toml', '# a = 1\nb = 2\nc = 3\n', ['remove', 'b'], '# a = 1\nc = 3\n'],
  ['toml', CATALOG, ['set', 'plugins.b', PLUGIN], `${CATALOG}b = { id = "b", version.ref = "w" }\n`],
  [
    'toml',
    '[p.a]\nid = "a"\nversion.ref = "v"\n',
    ['set', 'p.b', PLUGIN],
    '[p.a]\nid = "a"\nversion.ref = "v"\n\n[p.b]\nid = "b"\nversion.ref = "w"\n',
  ],
  [
    'toml',
    `${CATALOG}b = { id = "b" }\n`,
    ['set', 'plugins.b.version.ref', 'w'],
    `${CATALOG}b = { id = "b", version.ref = "w" }\n`,
  ],
  [
    'toml',
    '[[p]]\nname = "x"\n[[p]]\nname = \'a.b]\'\nv = 1\n',
    ['set', 'p[name="a.b]"].v', 2],
    '[[p]]\nname = "x"\n[[p]]\nname = \'a.b]\'\nv = 2\n',
  ],
  ['json', '[{"id": 1}, {"id": 2}]', ['remove', '[id=2]'], '[{"id": 1}]'],
];

describe.each(adapters)('on $backend', (adapter) => {
  test.each(THROUGH_SET)('%s %j keeps what moves', (language, before, change, after) => {
    const doc = adapter[language](before);
    const value = doc.toJS();
    change(value);
    expect(doc.set([], value).text).toBe(after);
  });

  test.each(EDITS)('%s %j with %j', (language, before, edit, after) => {
    expect(applyEdit(adapter[language](before), edit).text).toBe(after);
  });

  test.each([
    ['[1]x', 3, "found 'x'"],
    ['{"a": [1] "b": 2}', 10, "Expected ','"],
    ['{"a": 1, /* b', 9, 'never closed'],
    ['[NaN]', 1, 'NaN is not a JSON value'],
    ['{"a": -Infinity}', 6, '-Infinity is not'],
    ['{\n<<<<<<< ours\n"a": 1\n=======\n"a": 2\n>>>>>>> theirs\n}', 2, 'conflict markers'],
  ])('%j has one mistake, at %i', (text, startIndex, message) => {
    expect(adapter.json(text).diagnostics).toMatchObject([
      { startIndex, message: expect.stringContaining(message) },
    ]);
  });
});

test('markers in a string are no mistake', () => {
  expect(messages(parseToml("a = '''\n<<<<<<< a\n>>>>>>> b\n'''"))).toEqual([]);
});

test('an item can be named wherever a path is taken', () => {
  const doc = parseToml('[[p]]\nname = "a"\nv = 1\n[[p]]\nname = "b"\nv = 1\n');
  const path = 'p[name="b"].v';
  expect([
    doc.get(path),
    doc.get(parsePath(path)),
    doc.entryAt(path).path,
    doc.nodeAt("p[name='b'].v").text,
  ]).toEqual([1, 1, ['p', 1, 'v'], '1']);
  expect(formatPath(parsePath(path))).toBe(path);
  expect([doc.get('p[name="c"].v'), doc.entryAt('p[name="c"]')]).toEqual([undefined, undefined]);
  expect(() => doc.set('p[name="c"].v', 2)).toThrow('there is no p[name="c"]');
  expect(() => doc.remove('p[v=1]')).toThrow('fits 2 items');
});

describe('from another realm', () => {
  test('a Date and an object are set, and a Map is refused', () => {
    const [value, map] = runInNewContext('[{ d: new Date(0), l: [1] }, new Map([[1, 2]])]');
    expect(parseToml('').set([], value).text).toBe('d = 1970-01-01T00:00:00.000Z\nl = [1]\n');
    expect(() => parseJson('{}').set('a', map)).toThrow('this Map');
  });

  test('a promise of issues is not a success', async () => {
    const schema = {
      '~standard': { validate: () => runInNewContext('Promise.resolve({ issues: [{ message: "no" }] })') },
    };
    expect(() => parseJson('1').validate(schema)).toThrow('validateAsync');
    expect((await parseJson('1').validateAsync(schema)).success).toBe(false);
  });
});

describe('a batch', () => {
  const doc = parseToml('a = 1 # A\nb = 2 # B\nv = [1]\n');

  test('sees its own edits', () => {
    const edited = doc.edit((draft) => {
      draft.rename('a', 'x');
      draft.rename('b', 'a');
      draft.set('b', draft.get('x') + 10);
      draft.setLiteral('t.r', '[2.0]');
      draft.append('t.r', 3);
      draft.insert('v', 0, 0);
      draft.remove('v[1]');
    });
    expect(edited.text).toBe('x = 1 # A\na = 2 # B\nv = [0]\nb = 11\n\n[t]\nr = [2.0, 3.0]\n');
  });

  test('that fails changes nothing, and its draft is dead', () => {
    let kept = null;
    const failing = (draft) => {
      kept = draft;
      draft.set('a', 5);
      draft.remove('nothing');
    };
    expect(() => doc.edit(failing)).toThrow('no such entry');
    expect(doc.get('a')).toBe(1);
    expect(() => kept.set('a', 6)).toThrow('has ended');
    expect(() => doc.edit(async () => {})).toThrow('asynchronous');
    expect(doc.edit(() => {})).toBe(doc);
  });

  test.each(['toml', 'json'])('of 600 edits parses %s a few times', (language) => {
    const items = Array.from({ length: 100 }, (_, at) => ({ name: `n${at}`, v: 1, old: 1, l: [1] }));
    const { text, tree } = adapters[0][language]('').set([], { items, t: { k: 0 } });
    let parses = 0;
    const parser = {
      parse: (source) => ++parses && adapters[0][language](source).tree,
      language: tree.language,
    };
    const edited = adapters[0][language](text, { parser }).edit((draft) => {
      for (const { name } of items) {
        draft.set(`items[name="${name}"].v`, 2);
        draft.remove(`items[name="${name}"].old`);
        draft.set(`items[name="${name}"].fresh`, true);
        draft.append(`items[name="${name}"].l`, 2);
        draft.set(['t', name], 1);
        draft.append('items', { name: `more ${name}` });
      }
    });
    expect(edited.get('items[99]')).toEqual({ name: 'n99', v: 2, l: [1, 2], fresh: true });
    expect(parses).toBeLessThanOrEqual(6);
  });
});
