import { describe, expect, test } from 'vitest';
import { diff, merge } from '../../src/entries/merge';
import { registry } from '../formats/defined-languages';

// Each case is a name, base, ours, theirs and the merged text.
const INI = [
  [
    'keys added at the root and in a section',
    'a=1\n[s]\nx=1\n',
    'a=1\nb=2\n[s]\nx=1\ny=2\n',
    'a=1\nc=2\n[s]\nx=1\n; Z\nz=3\n',
    'a=1\nb=2\nc=2\n[s]\nx=1\ny=2\n; Z\nz=3\n',
  ],
  ['a section and a root key added', 'a=1\n', 'a=1\n[s]\nx=1\n', 'a=1\n\nz=1\n', 'a=1\n\nz=1\n[s]\nx=1\n'],
  ['an empty section filled', '[s]\n', '[s]\nx=1\n', '[s]\ny=1\n', '[s]\nx=1\ny=1\n'],
  [
    'a header put above the end of a section',
    '[s]\na=1\nb=2\n',
    '[s]\na=1\n[t]\nb=2\n',
    '[s]\na=1\nb=2\nc=3\n',
    '[s]\na=1\nc=3\n[t]\nb=2\n',
  ],
  [
    'keys added below a closing comment',
    '[s]\n;b=2\n\n[t]\n',
    '[s]\n;b=2\nc=1\n\n[t]\n',
    '[s]\n;b=2\nd=1\n\n[t]\n',
    '[s]\n;b=2\nc=1\nd=1\n\n[t]\n',
  ],
];

const BLOCKS = [
  [
    'blocks with labels',
    'up a {\n  x 1;\n}\nup b {}\n',
    'up a {\n  x 1;\n  y 1; # Y\n}\nup b {}\nup c {}\n',
    'up a {\n  x 1;\n  z [p];\n}\nup b { w 1; }\n',
    'up a {\n  x 1;\n  y 1; # Y\n  z [p];\n}\nup b { w 1; }\nup c {}\n',
  ],
  ['a block on one line', 's {}\n', 's { a 1; }\n', 's { b 1; }\n', 's { a 1; b 1; }\n'],
  [
    'nested blocks',
    's {\n  t {\n  }\n}\n',
    's {\n  t {\n    a 1;\n  }\n}\n',
    's {\n  t {\n    b 1;\n  }\n}\n',
    's {\n  t {\n    a 1;\n    b 1;\n  }\n}\n',
  ],
  ['both ends of a list', 'l [a, b];\n', 'l [z, a, b];\n', 'l [a, b, c];\n', 'l [z, a, b, c];\n'],
];

describe.each([
  ['ini', INI],
  ['flat-ini', INI],
  ['blocks', BLOCKS],
])('%s, which a query defines', (language, cases) => {
  test.each(cases)('merges %s', async (_, base, ours, theirs, text) => {
    expect(await merge({ base, ours, theirs, language, registry })).toMatchObject({ text, conflicts: [] });
  });
});

test.each(['ini', 'flat-ini'])(
  '%s with a section that is written twice is merged as lines',
  async (language) => {
    const base = '[s]\na=1\n[t]\n[s]\nb=2\n';
    const [ours, theirs] = [base.replace('a=1', 'a=2'), `${base}c=3\n`];
    const mergeWith = (ours) => merge({ base, ours, theirs, language, registry });
    const fallback = 'base repeats a key (line 4)';
    expect(await mergeWith(ours)).toMatchObject({ text: `${ours}c=3\n`, conflicts: [], fallback });
    expect(await mergeWith(`${ours}d=1\n`)).toMatchObject({
      conflicts: [{ kind: 'lines', line: 6 }],
      fallback,
    });
  },
);

const object = (name, rest = '') => `kind: Pod\nmetadata:\n  name: ${name}\n${rest}`;

test.each([
  ['a: 1\n', 'a: &x 1\n', ['formatting a']],
  ['a: &x 1\nb: *x\n', 'a: &x 2\nb: *x\n', ['changed a']],
  ['a: !Ref x\n', 'a: !Sub x\n', ['changed a']],
  ['a:\n  x: 1\n', 'a: !T\n  x: 1\n', ['changed a']],
  ['a:\n  b: 1\n', 'a:\n    b: 1\n', ['formatting a']],
  ['a: {b: 1}\n', 'a:\n  b: 1\n', ['formatting a']],
  ['a:\n  b: 1 # x\n', 'a: # z\n  b: 1 # y\n', ['comment a', 'comment a.b']],
  [object('a'), `${object('a', 'x: 2\n')}---\n${object('b')}`, ['added [0].x', 'added [1]']],
])('the diff of YAML %j and %j', async (before, after, expected) => {
  const changes = await diff({ before, after, language: 'yaml' });
  expect(changes.map(({ kind, label }) => `${kind} ${label}`)).toEqual(expected);
});

test('aliases that expand without bound stop a diff, and leave a merge to the lines', async () => {
  const levels = Array.from({ length: 40 }, (_, at) => `a${at + 1}: &a${at + 1} [*a${at}, *a${at}]\n`);
  const base = `a0: &a0 [x]\n${levels.join('')}`;
  const [ours, theirs] = [`x: 1\n${base}`, `${base}y: 1\n`];
  await expect(diff({ before: base, after: ours, language: 'yaml' })).rejects.toThrow('maxAliasLength');
  expect(await merge({ base, ours, theirs, language: 'yaml' })).toMatchObject({
    text: `x: 1\n${theirs}`,
    fallback: expect.stringContaining('maxAliasLength'),
  });
});
