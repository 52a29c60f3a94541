import { describe, expect, test } from 'vitest';
import { EditError, parseYaml } from '../../src/entries/yaml';

/** Each row has a text, an edit, and the text that it must give. */
function check(title, rows, options = undefined) {
  describe(title, () => {
    test.each(rows)('%j %j', (text, [method, ...given], expected) => {
      expect(parseYaml(text, options)[method](...given).text).toBe(expected);
      if (!text.includes('\n') || text.includes('\r')) return;
      const saved = (plain) => `\ufeff${plain.replaceAll('\n', '\r\n')}`;
      expect(parseYaml(saved(text), options)[method](...given).text).toBe(saved(expected));
    });
  });
}

test('setting one value changes only its bytes', () => {
  const text = [
    'name:    app     # aligned',
    'version: 1       # too',
    '\n\n',
    'wide:\n    -   a\n    -   b',
    'flush:\n- a',
    'folded: >\n  one\n  two\n',
    `long: ${'word '.repeat(40)}end`,
    'mode: 0644\nsha: 123456e7\nbig: 12345678901234567890',
    'd: &d {x: 1}\ne:\n  <<: *d',
    'vpc: !Ref Vpc\nsecret: !vault |\n  $ANSIBLE_VAULT;1.1\n  6231\n',
  ].join('\n');
  for (const saved of [text, text.replaceAll('\n', '\r\n')])
    expect(parseYaml(saved).set('version', 2).text).toBe(saved.replace('version: 1', 'version: 2'));
});

check('strings', [
  ...[
    'no',
    'on',
    'y',
    '1.10',
    '0644',
    '1e3',
    '12:30',
    'null',
    'a: b',
    '1_000',
    '2001-01-01',
    '',
    '<<',
    ' a',
  ].map((string) => ['a: x\n', ['set', 'a', string], `a: "${string}"\n`]),
  ['a: x\n', ['set', 'a', 'https://a.b/c#d'], 'a: https://a.b/c#d\n'],
  ['a: x\n', ['set', 'a', '1.2.3'], 'a: 1.2.3\n'],
  ["a: 'x'\n", ['set', 'a', "it's"], "a: 'it''s'\n"],
  ["a: 'x'\nb: 1\n", ['set', 'b', 'no'], "a: 'x'\nb: 'no'\n"],
  ['a: [x]\n', ['set', 'a[0]', 'p, q'], 'a: ["p, q"]\n'],
  ['a: x # c\nb: 1\n', ['set', 'a', 'p\nq\n'], 'a: | # c\n  p\n  q\nb: 1\n'],
  ['a: x\n', ['set', 'a', 'p\nq'], 'a: |-\n  p\n  q\n'],
  ['a: x\n', ['set', 'a', ' p\nq\n'], 'a: |2\n   p\n  q\n'],
  ['a: x\nb: 1\n', ['set', 'a', 'p\n\n'], 'a: |+\n  p\n\nb: 1\n'],
  ['a: x\n\nb: 1\n', ['set', 'a', 'p\n\n'], 'a: "p\\n\\n"\n\nb: 1\n'],
  ['a: x\n  # deep\n', ['set', 'a', 'p\nq\n'], 'a: "p\\nq\\n"\n  # deep\n'],
  ['a: x', ['set', 'a', 'p\n'], 'a: "p\\n"'],
  ['a: >\n    x\n    y\n\nb: 1\n', ['set', 'a', 'p\nq\n'], 'a: >\n    p\n\n    q\n\nb: 1\n'],
  ['a: | # c\n  x\nb: 1\n', ['set', 'a', 2], 'a: 2 # c\nb: 1\n'],
]);

check('numbers, booleans and tags', [
  ['a: 1.0\n', ['set', 'a', 2], 'a: 2.0\n'],
  ['a: 0xFF\n', ['set', 'a', 171], 'a: 0xAB\n'],
  ['a: True\n', ['set', 'a', false], 'a: False\n'],
  ['a: 1\n', ['set', 'a', 1e21], 'a: 1.0e+21\n'],
  ['a: 1\n', ['set', 'a', Number.NaN], 'a: .nan\n'],
  ['a: 1\n', ['setLiteral', 'a', '0644'], 'a: 0644\n'],
  ['a: 1\n', ['setLiteral', 'b', '!Ref Vpc'], 'a: 1\nb: !Ref Vpc\n'],
  ['a: !Ref Vpc\n', ['set', 'a', 'Net'], 'a: !Ref Net\n'],
  ['a: !Ref Vpc\n', ['set', 'a', 1], 'a: 1\n'],
  ['a: !!int 1\n', ['set', 'a', '2'], 'a: "2"\n'],
  ['a: !!str x\n', ['set', 'a', [1]], 'a:\n  - 1\n'],
]);

check(
  'YAML 1.1',
  [
    ['a: yes\n', ['set', 'a', false], 'a: no\n'],
    ['a: 0644\n', ['set', 'a', 0o755], 'a: 0755\n'],
  ],
  { version: '1.1' },
);

check('adding', [
  ['', ['set', 'a.b', [1]], 'a:\n  b:\n    - 1\n'],
  ['# only\n', ['set', 'a', 1], '# only\na: 1\n'],
  ['---\n...\n', ['set', 'a', 1], '---\na: 1\n...\n'],
  ['a: 1', ['set', 'on', 2], 'a: 1\n"on": 2'],
  ['overrides:\n  # none yet\n', ['set', 'overrides.a', 1], 'overrides:\n  # none yet\n  a: 1\n'],
  ['overrides:\n  # none yet', ['set', 'overrides.a', 1], 'overrides:\n  # none yet\n  a: 1'],
  ['l: # c\nb: 1\n', ['append', 'l', 'x'], 'l: # c\n  - x\nb: 1\n'],
  ['a:\n    b: 1\nl:\n- x\n', ['set', 'c', { d: [1] }], 'a:\n    b: 1\nl:\n- x\nc:\n    d:\n    - 1\n'],
  ['a:\n  b: 1\n  # c: 2\n# on d\nd: 1\n', ['set', 'a.e', 3], 'a:\n  b: 1\n  e: 3\n  # c: 2\n# on d\nd: 1\n'],
  ['- a: 1\n\n- a: 2\n', ['append', [], { a: 3, b: 4 }], '- a: 1\n\n- a: 2\n\n- a: 3\n  b: 4\n'],
  ['-   a: 1\n', ['append', [], { a: 2, b: 3 }], '-   a: 1\n-   a: 2\n    b: 3\n'],
  ['l:\n  # on x\n  - "x"\n', ['insert', 'l', 0, 'w'], 'l:\n  - "w"\n  # on x\n  - "x"\n'],
  ['- - b\n', ['insert', [0], 0, 'a'], '- - a\n  - b\n'],
  ['a: |+\n  x\n\n', ['set', 'b', 1], 'a: |+\n  x\n\nb: 1\n'],
  ['a: [x]\n', ['set', 'b', ['p', 'q']], 'a: [x]\nb: [p, q]\n'],
  ['a: []\n', ['append', 'a', 'x'], 'a: [x]\n'],
  ['a: {} # c\n', ['set', 'a.b.c', 1], 'a: # c\n  b:\n    c: 1\n'],
  ['a: { b: 1 }\n', ['set', 'a.c', { d: 2 }], 'a: { b: 1, c: { d: 2 } }\n'],
  ['a: [\n  x, # X\n]\n', ['append', 'a', 'z'], 'a: [\n  x, # X\n  z,\n]\n'],
  ['{"a": "x"}\n', ['set', 'b', 'z'], '{"a": "x", "b": "z"}\n'],
  ['{a, b: }\n', ['set', [], { a: 1, b: 2 }], '{a: 1, b: 2 }\n'],
  ['[a: 1]\n', ['set', '[0].b', 2], '[{a: 1, b: 2}]\n'],
  ['? a\n? b\n', ['set', 'a', 1], '? a\n: 1\n? b\n'],
]);

check('removing and renaming', [
  ['l: # keep\n  - x\n', ['remove', 'l[0]'], 'l: [] # keep\n'],
  ['l: # keep\n  - x', ['remove', 'l[0]'], 'l: [] # keep'],
  ['env: {A: 1, B: 2}\n', ['remove', 'env.A'], 'env: {B: 2}\n'],
  ['a: 1\n\n# on b\nb: 2\n\n# on c\nc: 3\n', ['remove', 'b'], 'a: 1\n\n# on c\nc: 3\n'],
  ['- a: 1\n  b: 2\n', ['remove', '[0].a'], '- b: 2\n'],
  ['- a: 1 # A\n  # B\n  b: 2\n', ['remove', '[0].a'], '- # B\n  b: 2\n'],
  ['- a: 1\n- b\n', ['remove', '[0].a'], '- {}\n- b\n'],
  ['a: 1\n', ['remove', 'a'], '{}\n'],
  ['a:\n  b: 1\n  # in a\nc: 1\n', ['remove', 'c'], 'a:\n  b: 1\n  # in a\n'],
  ['a:\n  b: 1\n  # in a\nc: 1\n', ['remove', 'a'], 'c: 1\n'],
  ['# SPDX-License-Identifier: MIT\na: 1\nb: 2\n', ['remove', 'a'], '# SPDX-License-Identifier: MIT\nb: 2\n'],
  ['a: 1\n# debug: true\nb: 2\nc: 3\n', ['remove', 'b'], 'a: 1\n# debug: true\nc: 3\n'],
  ['a: |+\n  x\nb: 1\n\nc: 2\n', ['remove', 'b'], 'a: |+\n  x\nc: 2\n'],
  ['a: |\n    x\n  # on a\nb: 1\n', ['remove', 'a'], 'b: 1\n'],
  ['a: |\n\n    x\n  # on a\nb: 1\n', ['set', 'a', 2], 'a: 2\n  # on a\nb: 1\n'],
  ['a: |\n\n    x\n  # on a\n', ['set', 'b', 2], 'a: |\n\n    x\n  # on a\nb: 2\n'],
  ['l:\n- a\n\n# apart\n\n- b\nm: 1\n', ['remove', 'l[1]'], 'l:\n- a\n\n# apart\n\nm: 1\n'],
  ['a: |\n  x\nb: 1', ['remove', 'b'], 'a: |\n  x\n'],
  ["'a': 1 # c\n", ['rename', 'a', 'b'], "'b': 1 # c\n"],
  ['a: 1\n', ['rename', 'a', 'x: y'], '"x: y": 1\n'],
]);

check('setting a whole collection', [
  ['- b # B\n# A\n- 1.0\n', ['set', [], [1, 'b']], '# A\n- 1.0\n- b # B\n'],
  ['- a: 0644 # A\n  b: |\n    x\n', ['set', [0], { b: 'x\n', a: 644 }], '- b: |\n    x\n  a: 0644 # A\n'],
  ['d:\n  - a>=1 # A\n  - b>=1 # B\n', ['set', 'd', ['a>=2', 'b>=2']], 'd:\n  - a>=2 # A\n  - b>=2 # B\n'],
  ['a: [2.0, 0x1]\n', ['set', 'a', [1, 2]], 'a: [0x1, 2.0]\n'],
  ['a: # c\n  b: 1\nd: 2\n', ['set', 'a', [1]], 'a: # c\n  - 1\nd: 2\n'],
  ['- 1\n', ['set', [0], { a: 1, b: 2 }], '- a: 1\n  b: 2\n'],
]);

const SHARED = 'd: &d\n  mode: 0644\n  env:\n    vpc: !Ref Vpc\n';

check('anchors and aliases', [
  ['a: &v 1\nb: *v\n', ['set', 'a', [2]], 'a: &v\n  - 2\nb: *v\n'],
  ['a: &v 1\nb: *v\n', ['set', 'b', 2], 'a: &v 1\nb: 2\n'],
  ['a: &v 1\nb: *v\nc: 1\n', ['set', [], { c: 1 }], 'c: 1\n'],
  ['a: &v 1\nb: *v\n', ['set', [], { a: 2, b: 1 }], 'a: &v 2\nb: 1\n'],
  ['a: &v 1\nb: *v\n', ['set', [], { b: 1, a: 1 }], 'a: &v 1\nb: *v\n'],
  ['a: &v [1]\nb: *v\n', ['append', 'a', 2], 'a: &v [1, 2]\nb: *v\n'],
  ['a: &v [1.0]\nb: *v\n', ['append', 'b', 2], 'a: &v [1.0]\nb:\n  - 1.0\n  - 2\n'],
  [`${SHARED}e:\n  <<: *d\n`, ['set', 'e.mode', 1], `${SHARED}e:\n  <<: *d\n  mode: 1\n`],
  [
    `${SHARED}e:\n  <<: *d\n`,
    ['set', 'e.env.x', 1],
    `${SHARED}e:\n  <<: *d\n  env:\n    vpc: !Ref Vpc\n    x: 1\n`,
  ],
  [`${SHARED}e:\n  <<: *d\n  mode: 1\n`, ['remove', 'e.mode'], `${SHARED}e:\n  <<: *d\n`],
  [`${SHARED}e:\n  <<: *d\n`, ['set', 'e', { x: 1 }], `${SHARED}e:\n  x: 1\n`],
  [`${SHARED}e: *d\n`, ['remove', 'e.env'], `${SHARED}e:\n  mode: 0644\n`],
]);

check(
  'streams',
  [
    ['a: 1\n---\na: 2\n', ['set', '[1].a', 3], 'a: 1\n---\na: 3\n'],
    ['a: 1\n', ['append', [], { b: 2 }], 'a: 1\n---\nb: 2\n'],
    ['a: 1\n', ['insert', [], 0, { b: 2 }], 'b: 2\n---\na: 1\n'],
    ['---\na: 1\n---\n# B\nb: 2\n---\nc: 3\n', ['remove', [1]], '---\na: 1\n---\nc: 3\n'],
    ['a: 1.0\n---\nb: 2 # B\n', ['set', [], [{ b: 2 }, { a: 1 }]], '---\nb: 2 # B\n---\na: 1.0\n'],
    ['%YAML 1.2\n---\na: 1\n', ['insert', [], 0, 'x'], '---\nx\n...\n%YAML 1.2\n---\na: 1\n'],
    ['---\n---\nb: 1\n', ['set', '[0].a', 1], '---\na: 1\n---\nb: 1\n'],
  ],
  { stream: true },
);

test.each([
  ['a: &v 1\nb: *v\n', ['remove', 'a'], 'Cannot remove the anchor &v of a: the alias *v at b needs it.'],
  ['x: &v 1\na: &v 1\nb: *v\n', ['remove', 'a'], 'the alias *v at b'],
  ['a:\n  c: &v 1\nb: *v\n', ['set', 'a', 1], 'the anchor &v of a.c'],
  ['- &v 1\n- [*v]\n', ['set', [], [[1], 1]], 'the alias *v would stand before its anchor'],
  [`${SHARED}e:\n  <<: *d\n`, ['remove', 'e.mode'], 'Cannot remove e.mode: its mapping has it through <<'],
  [`${SHARED}e:\n  <<: *d\n`, ['rename', 'e.mode', 'm'], 'through <<'],
  ['a: 1\n', ['set', 'a.b', 1], 'a is not a mapping'],
  ['a: 1\n', ['setLiteral', 'a', '1 # c'], 'is not a YAML value'],
  ['a: 1\n', ['setLiteral', 'a', '1\nb: 2'], 'is not a YAML value'],
])('%j refuses %j', (text, [method, ...given], message) => {
  const edit = () => parseYaml(text)[method](...given);
  expect(edit).toThrow(EditError);
  expect(edit).toThrow(message);
});

test('in a batch, each edit sees what the aliases have become', () => {
  const edited = parseYaml('a: &v {x: 1}\nb: *v\nc: *v\n').edit((draft) => {
    draft.set('a.x', 2);
    expect(draft.get('b.x')).toBe(2);
    draft.set('b.x', 1);
    draft.remove('c');
    draft.remove('a');
  });
  expect(edited.text).toBe('b:\n  x: 1\n');
});

check('what other readers go by', [
  ['a: !!binary aGk=\n', ['set', 'a', 'aG8='], 'a: !!binary aG8=\n'],
  ['a: !!binary aGk=\n', ['set', 'a', 'not base64!'], 'a: not base64!\n'],
  ['a: !!timestamp 2001-01-01\n', ['set', 'a', 'soon'], 'a: soon\n'],
  ['d: &d\n  f: 1.0\ne:\n  <<: *d\n', ['set', 'e.f', 2], 'd: &d\n  f: 1.0\ne:\n  <<: *d\n  f: 2.0\n'],
  ...['#cloud-config', '#%RAML 1.0', '# @package _global_', '# yamllint disable-file'].flatMap((line) => [
    [`${line}\na: 1\nb: 2\n`, ['remove', 'a'], `${line}\nb: 2\n`],
    [`${line}\na: 1\nb: 2\n`, ['set', [], { b: 2, a: 1 }], `${line}\nb: 2\na: 1\n`],
  ]),
]);
