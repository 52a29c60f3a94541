import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { defineFormat, parseDocument } from '../../src/entries/formats';
import { Registry } from '../../src/entries/index';
import { applyTemplate, diff, merge } from '../../src/entries/merge';
import { iniGrammar, open, registry } from './defined-languages';
import { applyEdit, messages } from './support';

const APP = '; Shared\nname = demo\n\n; The server\n[server]\nhost = example.org\nport = 8080\n';

describe.each(['ini', 'flat-ini'])('%s', (language) => {
  test('has values, entries and places', async () => {
    const doc = await open(language, `${APP}empty =\n`);
    expect(doc.language).toBe(language);
    expect(doc.toJS()).toEqual({ name: 'demo', server: { host: 'example.org', port: '8080', empty: '' } });
    const server = doc.entryAt('server');
    expect([server.kind, server.leadingComments[0].text, server.children.length]).toEqual([
      'table',
      '; The server',
      3,
    ]);
    expect(doc.pathAt(doc.text.indexOf('8080'))).toEqual(['server', 'port']);
    expect(
      [doc.nodeAt('server.port'), doc.entryAt('name').keyNodes[0]].map((node) => doc.kindOf(node)),
    ).toEqual(['string', 'key']);
    const { issues } = doc.validate(z.object({ server: z.object({ port: z.number() }) }));
    expect(issues[0].startPosition).toEqual({ row: 6, column: 7 });
  });

  test.each([
    [APP, ['set', 'server.port', '1'], APP.replace('8080', '1')],
    [APP, ['set', 'server.tls', 'on'], `${APP}tls = on\n`],
    [APP, ['set', 'debug', 'no'], APP.replace('demo\n', 'demo\ndebug = no\n')],
    [APP, ['set', 'db.user', 'me'], `${APP}\n[db]\nuser = me\n`],
    [APP, ['remove', 'server'], '; Shared\nname = demo\n'],
    [APP, ['remove', 'name'], APP.slice(APP.indexOf('; The'))],
    [APP, ['rename', 'server', 'web'], APP.replace('[server]', '[web]')],
    ['[a]\r\n\tx=1', ['set', 'b.y', '2'], '[a]\r\n\tx=1\r\n\r\n[b]\r\n\ty=2'],
    ['\ufeff[a]\nx = 1\n', ['set', 'k', '2'], '\ufeffk = 2\n\n[a]\nx = 1\n'],
    ['[a]\n[b]\nx=1\n', ['set', 'a.k', '2'], '[a]\nk=2\n[b]\nx=1\n'],
    ['a =\nb = 1\n', ['set', 'a', 'x'], 'a = x\nb = 1\n'],
    ['a = 1\n', ['set', 'a', ''], 'a =\n'],
    ['a    = 1\n', ['set', 'bb', '2'], 'a    = 1\nbb   = 2\n'],
    ['', ['set', [], { s: { k: 'v' }, a: '1' }], 'a = 1\n\n[s]\nk = v\n'],
    ['; A\na = 1\nb = 2\n', ['set', [], { b: '2', a: '1' }], 'b = 2\n; A\na = 1\n'],
    ['[a]\nx = 1\n[b]\n[a]\nx = 2\ny = 3\n', ['remove', 'a.x'], '[a]\n[b]\n[a]\ny = 3\n'],
    ['a = 1\n', ['setLiteral', 'b', '2'], 'a = 1\nb = 2\n'],
  ])('%j with %j', async (before, edit, after) => {
    expect(applyEdit(await open(language, before), edit).text).toBe(after);
  });

  test.each([
    ['name', 'x\nadmin = yes', 'name would not read back'],
    ['name', ' x', 'name would not read back'],
    ['name', 8081, 'cannot hold 8081 (its values are strings)'],
    ['name', ['x'], 'no array to copy'],
    ['a b', 'x', 'invalid'],
    ['server.tls.key', 'x', 'would not read back'],
    ['server', 'x', 'Remove it first'],
  ])('refuses to set %s to %j', async (path, value, message) => {
    const doc = await open(language, APP);
    expect(() => doc.set(path, value)).toThrow(
      expect.objectContaining({ code: 'INVALID_EDIT', message: expect.stringContaining(message) }),
    );
  });

  test('warns of what is repeated, and refuses a table with the name of a value', async () => {
    const doc = await open(language, '[a]\nx = 1\n[a]\nx = 2\n');
    expect([doc.toJS(), doc.warnings.length]).toEqual([{ a: { x: '2' } }, 2]);
    expect(messages(await open(language, 'a = 1\n[a]\n'))).toEqual(['a is already defined']);
    expect(Object.keys((await open(language, '[__proto__]\nx = 1\n')).toJS())).toEqual(['__proto__']);
  });

  test('is merged, compared and templated by value', async () => {
    const [ours, theirs] = [`${APP}retries = 2\n`, `${APP}; How long\ntimeout = 5\n`];
    const merged = await merge({ base: APP, ours, theirs, language, registry });
    expect([merged.text, merged.conflicts]).toEqual([`${ours}; How long\ntimeout = 5\n`, []]);
    expect(await diff({ before: APP, after: ours, language, registry })).toMatchObject([
      { path: ['server', 'retries'] },
    ]);
    expect((await applyTemplate({ template: theirs, target: APP, language, registry })).text).toBe(theirs);
  });
});

const SITE =
  'user www;\nhttp {\n    # Zip\n    gzip on;\n    server main {\n        ports [80, 443]; # TLS\n    }\n}\n';

test('tables nest, and may have several keys', async () => {
  expect((await open('blocks', SITE)).toJS()).toEqual({
    user: 'www',
    http: { gzip: 'on', server: { main: { ports: ['80', '443'] } } },
  });
});

test.each([
  [SITE, ['set', 'http.server.main.root', '/a'], SITE.replace('TLS\n', 'TLS\n        root /a;\n')],
  [SITE, ['append', 'http.server.main.ports', '8'], SITE.replace('443', '443, 8')],
  [SITE, ['remove', 'http.server.main.ports[0]'], SITE.replace('80, ', '')],
  [SITE, ['remove', 'http.gzip'], SITE.replace('    # Zip\n    gzip on;\n', '')],
  [
    SITE,
    ['set', 'http.server.spare', { a: 'b' }],
    SITE.replace('    }\n', '    }\n    server spare {\n        a b;\n    }\n'),
  ],
  ['a {}\n', ['set', 'a.b.c', ['1', '2']], 'a {\n  b {\n    c [1, 2];\n  }\n}\n'],
  ['a { x 1; }', ['set', 'a.y', '2'], 'a { x 1; y 2; }'],
  ['a { x 1; y 2; }', ['remove', 'a.x'], 'a { y 2; }'],
  ['a [];', ['append', 'a', 'x'], 'a [x];'],
  ['a {\n  # none\n}\n', ['set', 'a.x', '1'], 'a {\n  # none\n  x 1;\n}\n'],
  ['a 1;\n', ['set', 'a', { b: '2' }], 'a {\n  b 2;\n}\n'],
  ['a {\n  b 2;\n}\n', ['set', 'a', '1'], 'a 1;\n'],
])('blocks: %j with %j', async (before, edit, after) => {
  expect(applyEdit(await open('blocks', before), edit).text).toBe(after);
});

test.each([
  [['set', 't.c', '3'], '<t> a: 1; b: 2; c: 3; </t>'],
  [['set', 'u.c', '3'], '<t> a: 1; b: 2 </t>\n\n<u> c: 3; </u>'],
  [['rename', 't', 'u'], '<u> a: 1; b: 2 </u>'],
])('closers and semicolons follow %j', async (edit, after) => {
  expect(applyEdit(await open('tags', '<t> a: 1; b: 2 </t>'), edit).text).toBe(after);
});

test.each(['peg', 'web-tree-sitter'])('a format with functions works on %s', async (backend) => {
  const doc = await open('json', '{\n  "a": [1, true], // A\n  "b": {"c": null}\n}\n', backend);
  expect(doc.tree.language.backend).toBe(backend);
  expect(doc.toJS()).toEqual({ a: [1, true], b: { c: null } });
  expect(
    doc
      .append('a', 'x')
      .set('b.d', 2)
      .set('e', { f: [3] }).text,
  ).toBe('{\n  "a": [1, true, "x"], // A\n  "b": {"c": null, "d": 2},\n  "e": {"f": [3]}\n}\n');
});

describe('a wrong definition', () => {
  const load = (definition) =>
    parseDocument('a = 1', {
      language: 'x',
      registry: new Registry().registerLanguage({
        name: 'x',
        grammars: { peg: iniGrammar },
        format: defineFormat(definition),
      }),
    });

  test.each([
    [
      '(comment) @comment\n(setting) @pair',
      /query:2:1: Pattern 2: a @pair needs a @key\n {2}\(setting\) @pair/,
    ],
    ['(setting key: (_) @key) @piar', /@piar is not one of/],
    ['(seting) @pair', /query:1:2: .*seting/],
    ['(key) @key', /a @key needs a @pair/],
    ['(section (name) @value) @table', /a @value needs/],
    ['(setting) @item', /needs an @array/],
    ['(comment) @comment', /captures no @pair/],
    ['((setting (key) @key) @pair (#set! template "$key"))', /must look like "\$key = \$value"/],
    ['((setting (key) @key) @pair (#odd? @key))', /#odd\? means nothing/],
  ])('%j is refused when it is loaded', async (query, message) => {
    await expect(load({ query })).rejects.toMatchObject({
      code: 'INVALID_FORMAT',
      message: expect.stringMatching(message),
    });
  });

  test('is refused at once if it has the wrong shape', () => {
    expect(() => defineFormat('(a) @pair')).toThrow('takes { query }');
    expect(() => defineFormat({ query: '', read: String })).toThrow('has no "read"');
    expect(() =>
      new Registry().registerLanguage({ name: 'x', grammars: { peg: iniGrammar }, format: { query: '' } }),
    ).toThrow('defineFormat');
  });

  test('what readValue throws is a diagnostic at the value', async () => {
    const readValue = () => {
      throw new Error('Not a colour');
    };
    const { diagnostics } = await load({ query: '(setting (key) @key (value) @value) @pair', readValue });
    expect(diagnostics).toMatchObject([{ message: 'Not a colour', startIndex: 4 }]);
  });
});

test('parseDocument passes options on, and names the languages that have a format', async () => {
  expect(messages(await parseDocument('[1,]', { language: 'json', strict: true }))).toEqual([
    'Strict JSON has no trailing commas',
  ]);
  await expect(parseDocument('', { language: 'python' })).rejects.toThrow(
    /has a format \(toml, json.*not python/,
  );
  await expect(parseDocument('[[[1]]]', { language: 'json', limits: { maxDepth: 2 } })).rejects.toMatchObject(
    { limit: 'maxDepth' },
  );
});
