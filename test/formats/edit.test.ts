import { describe, expect, test } from 'vitest';
import { parseJson } from '../../src/entries/json';
import { parseToml, TomlDateTime } from '../../src/entries/toml';
import { adapters, applyEdit, readIndependently } from './support';

const TOML = [
  [
    'comments stay with their items on removal',
    'v = [\n"p", # P\n"q", # Q\n]',
    ['remove', 'v[0]'],
    'v = [\n"q", # Q\n]',
  ],
  [
    'comments stay with their items on insertion',
    'v = [\n"p", # P\n"q", # Q\n]',
    ['insert', 'v', 1, 'x'],
    'v = [\n"p", # P\n"x",\n"q", # Q\n]',
  ],
  [
    'an item goes above the comment of the next',
    'v = [\n  # P\n  1\n]',
    ['insert', 'v', 0, 0],
    'v = [\n  0,\n  # P\n  1\n]',
  ],
  ['an array of only a comment', 'v = [\n# none\n]', ['append', 'v', 1], 'v = [\n# none\n1,\n]'],
  [
    'a comment belongs to the header below',
    '[a]\nx = 1\n\n# about b\n[b]',
    ['remove', 'a'],
    '# about b\n[b]',
  ],
  [
    'a comment that stands apart stays',
    '[a]\nx = 1\n# y = 2\n\n# free\n\n[b]\n',
    ['remove', 'a'],
    '# free\n\n[b]\n',
  ],
  [
    'a schema directive stays',
    '#:schema s.json\na = 1\nb = 2\n',
    ['remove', 'a'],
    '#:schema s.json\nb = 2\n',
  ],
  [
    'a table under dotted keys',
    's.x = 1\nk = 2',
    ['set', 's.t', { a: 1, b: 2 }],
    's.x = 1\ns.t.a = 1\ns.t.b = 2\nk = 2',
  ],
  ['a root key goes above the tables', '# T\n[t]\nx = 1', ['set', 'k', 1], 'k = 1\n\n# T\n[t]\nx = 1'],
  [
    'a parent defined after its child',
    '[p.c]\nx = 1\n[p]\ny = 2',
    ['set', 'p.z', 3],
    '[p.c]\nx = 1\n[p]\ny = 2\nz = 3',
  ],
  ['an implied parent gets a header', '[p.c]\nx = 1\n', ['set', 'p.z', 3], '[p]\nz = 3\n\n[p.c]\nx = 1\n'],
  ['dotted keys in an inline table', 'i = {m.n = 1}', ['set', 'i.m.o', 2], 'i = {m.n = 1, m.o = 2}'],
  ['CRLF', '[a]\r\nx = 1\r\n', ['set', 'b.y', 2], '[a]\r\nx = 1\r\n\r\n[b]\r\ny = 2\r\n'],
  ['a byte-order mark', '\ufeff[a]\n', ['set', 'k', 1], '\ufeffk = 1\n\n[a]\n'],
  ['a byte-order mark before what is removed', '\ufeffa = 1\nb = 2\n', ['remove', 'a'], '\ufeffb = 2\n'],
  ['no final newline', 'a = 1\nb = 2', ['remove', 'b'], 'a = 1'],
  ['an empty file', '', ['set', 'a.b.c', 1], '[a.b]\nc = 1\n'],
  ['a file of comments', '# hello', ['set', 'a', 1], '# hello\n\na = 1'],
  ['literal quotes', "s = 'a' # c", ['set', 's', 'b\\'], "s = 'b\\' # c"],
  ['literal quotes that cannot hold the value', "s = 'a'", ['set', 's', "it's"], 's = "it\'s"'],
  ['multi-line quotes', 's = """\na\n"""', ['set', 's', 'b\n"c"'], 's = """\nb\n"c\\""""'],
  ['multi-line literal quotes', "s = '''a'''", ['set', 's', '\nb'], "s = '''\n\nb'''"],
  ['a line break in a string of a CRLF file', 's = """a"""\r\n', ['set', 's', 'b\nc'], 's = """b\\nc"""\r\n'],
  [
    "a neighbour's indent, spacing and quotes",
    "[t]\n\ta='x'\n",
    ['set', 't.b', 'y'],
    "[t]\n\ta='x'\n\tb='y'\n",
  ],
  ['lined-up values', 'a    = 1\nlong = 2\n', ['set', 'bb', 3], 'a    = 1\nlong = 2\nbb   = 3\n'],
  ['an awkward key', '', ['set', ['a.b]\n#"'], 1], '"a.b]\\n#\\"" = 1\n'],
  ['a float stays a float', 'r = 2.0', ['set', 'r', 3], 'r = 3.0'],
  ['a radix stays', 'm = 0o755', ['set', 'm', 0o644], 'm = 0o644'],
  ['the same value keeps its spelling', 'n = 1_000\n', ['set', 'n', 1000], 'n = 1_000\n'],
  [
    'nothing is rounded',
    'v = []',
    ['set', 'v', [-0, 9007199254740993n, new TomlDateTime('07:32:00.123456789')]],
    'v = [-0.0, 9007199254740993, 07:32:00.123456789]',
  ],
  ['a Date', '', ['set', 'd', new Date(0)], 'd = 1970-01-01T00:00:00.000Z\n'],
  ['a literal', '[t]\n', ['setLiteral', 't.r', '2.0'], '[t]\nr = 2.0\n'],
  [
    'inline tables beside inline tables',
    '[d]\na = {v = "1"}\n',
    ['set', 'd.b.v', '2'],
    '[d]\na = {v = "1"}\nb = {v = "2"}\n',
  ],
  [
    'headers beside headers',
    '[d.a]\nv = 1\n\n[e]\n',
    ['set', 'd.b', { v: 2 }],
    '[d.a]\nv = 1\n\n[d.b]\nv = 2\n\n[e]\n',
  ],
  [
    'appending to an array of tables',
    '[[p]]\nn = 1\n\n[p.s]\n\n[z]\n',
    ['append', 'p', { n: 2 }],
    '[[p]]\nn = 1\n\n[p.s]\n\n[[p]]\nn = 2\n\n[z]\n',
  ],
  [
    'inserting into an array of tables',
    '# one\n[[p]]\nw = {a = 1}\n',
    ['insert', 'p', 0, { w: { a: 0 } }],
    '[[p]]\nw = {a = 0}\n\n# one\n[[p]]\nw = {a = 1}\n',
  ],
  [
    'removing from an array of tables',
    '[[p]]\n[z]\n[p.s]\n[[p]]\nn = 2\n',
    ['remove', 'p[0]'],
    '[z]\n[[p]]\nn = 2\n',
  ],
  [
    'a table that becomes a value keeps its comments',
    'k = 1\n\n# A\n[a] # a\nx = 1\n\n[b]\n',
    ['set', 'a', 5],
    'k = 1\n# A\na = 5 # a\n\n[b]\n',
  ],
  [
    'so does one under an implied parent',
    '# B\n[a.b] # b\nx = 1\n',
    ['set', 'a.b', 5],
    '[a]\n# B\nb = 5 # b\n',
  ],
  [
    'and one that becomes an array of tables',
    '# A\n[a] # a\nx = 1\n',
    ['set', 'a', [{ y: 2 }]],
    '# A\n[[a]] # a\ny = 2\n',
  ],
  [
    'a header is indented like others of its depth',
    '[a]\n  x = 1\n  [a.b]\n    y = 2\n',
    ['set', 'd.z', 1],
    '[a]\n  x = 1\n  [a.b]\n    y = 2\n[d]\n  z = 1\n',
  ],
  ['the first item of a hanging array', 'v = [1,\n     2]', ['remove', 'v[0]'], 'v = [2]'],
  ['the last item of a hanging array', 'v = [1,\n     2]', ['remove', 'v[1]'], 'v = [1]'],
  [
    'removing where commas open the lines',
    'v = [ 1\n    , 2\n    , 3\n    ]',
    ['remove', 'v[1]'],
    'v = [ 1\n    , 3\n    ]',
  ],
  [
    'appending where commas open the lines',
    'v = [ 1\n    , 2\n    ]',
    ['append', 'v', 3],
    'v = [ 1\n    , 2\n    , 3\n    ]',
  ],
  ['an array of tables takes a number', '[[p]]\nn = 1\n', ['set', 'p[0]', 7], 'p = [7]\n'],
  ['the last table leaves an empty array', 'k = 1\n\n[[p]]\nn = 1\n', ['remove', 'p[0]'], 'k = 1\np = []\n'],
  [
    'the last dotted key leaves an empty table',
    '# B\na.b = 1 # b\nk = 2\n',
    ['remove', 'a.b'],
    'a = {}\nk = 2\n',
  ],
  ['the last sub-table leaves an empty table', '[a.b]\nx = 1\n', ['remove', 'a.b'], '[a]\n'],
  [
    'renaming reaches every mention',
    '[a.b]\n[[a.c]]\n[ a ]\na = 1\n',
    ['rename', 'a', 'x y'],
    '["x y".b]\n[["x y".c]]\n[ "x y" ]\na = 1\n',
  ],
  [
    'what a new table shares with the old stays',
    '[t] # T\na = 0x1 # A\nb = 2 # B\n',
    ['set', 't', { a: 1, c: 3 }],
    '[t] # T\na = 0x1 # A\nc = 3\n',
  ],
  [
    'what a new array shares with the old stays',
    'v = [\n  1, # A\n]\n',
    ['set', 'v', [0, 1, 2]],
    'v = [\n  0,\n  1, # A\n  2,\n]\n',
  ],
];

const JSON_EDITS = [
  ['the comma goes before the comment', '{\n"w": 1 // px\n}', ['set', 'h', 2], '{\n"w": 1, // px\n"h": 2\n}'],
  ['a comment goes with its entry', '{\n"w": 1, // W\n"h": 2 // H\n}', ['remove', 'h'], '{\n"w": 1 // W\n}'],
  [
    'a comment after a comma that opens a line stays with the item below',
    '[1\n  , // two\n  2]',
    ['insert', [], 1, 5],
    '[1\n  , 5,\n  // two\n  2]',
  ],
  [
    'and with the key below',
    '{ "a": 1\n  , // b\n  "b": 2 }',
    ['set', [], { a: 1, c: 3, b: 2 }],
    '{ "a": 1\n  , "c": 3,\n  // b\n  "b": 2 }',
  ],
  ['a comment before a comma leads nothing', '[1\n// c\n, 2, 3]', ['remove', [1]], '[1\n// c\n, 3]'],
  ['the last item', '[7,8]', ['remove', [1]], '[7]'],
  ['the first item', '[ /* a */ 7, /* b */ 8 ]', ['remove', [0]], '[ /* b */ 8 ]'],
  ['the only item', '{\n  "a": [\n    1\n  ]\n}', ['remove', 'a[0]'], '{\n  "a": []\n}'],
  [
    'compact text stays compact',
    '{"a":[7,8]}\n',
    ['set', 'b', { c: [1, 2] }],
    '{"a":[7,8],"b":{"c":[1,2]}}\n',
  ],
  [
    'tabs and trailing commas',
    '{\n\t"a": 1,\n}\n',
    ['set', 'b.c', [1]],
    '{\n\t"a": 1,\n\t"b": {\n\t\t"c": [\n\t\t\t1,\n\t\t],\n\t},\n}\n',
  ],
  [
    'an empty object opens up',
    '{\r\n    "d": {}\r\n}',
    ['set', 'd.z', '4'],
    '{\r\n    "d": {\r\n        "z": "4"\r\n    }\r\n}',
  ],
  [
    'items like their neighbours',
    '[\n  { "a": 1 }\n]',
    ['append', [], { a: 2 }],
    '[\n  { "a": 1 },\n  { "a": 2 }\n]',
  ],
  ['the duplicate that counts is set', '{"a": 1, "a": 2}', ['set', 'a', 3], '{"a": 1, "a": 3}'],
  ['every duplicate is removed', '{"a": 1, "b": 0, "a": 2}', ['remove', 'a'], '{"b": 0}'],
  ['a new order of keys', '{"b": 1, "a": 0}', ['set', [], { a: 0, b: 1 }], '{"a": 0, "b": 1}'],
  [
    'new keys go where the new object has them',
    '{\n  "b": 1.0, // B\n  // D\n  "d": 3\n}',
    ['set', [], { a: 0, b: 1, c: 2, d: 3 }],
    '{\n  "a": 0,\n  "b": 1.0, // B\n  "c": 2,\n  // D\n  "d": 3\n}',
  ],
  ['a file without a value', '// c\n', ['set', 'a', 1], '// c\n{\n  "a": 1\n}\n'],
  ['__proto__', '{"a": 1}', ['rename', 'a', '__proto__'], '{"__proto__": 1}'],
];

const REFUSED = [
  ['json', '["k"]', ['remove', [5]], 'Cannot remove [5]: there is no such entry'],
  ['json', '{}', ['remove', 'toString'], 'there is no such entry'],
  ['json', '[1]', ['set', [3], 0], 'index 3 of the document, whose length is 1'],
  ['json', '[1]', ['insert', [], -1, 0], 'index -1'],
  ['json', '[1]', ['set', ['0'], 0], 'is not an object'],
  ['json', '{"a": null}', ['append', 'a', 1], 'it is not an array'],
  ['json', '{}', ['set', 'a', [NaN]], 'JSON cannot hold NaN, which was given for a[0]'],
  ['json', '{}', ['set', 'a', new Map()], 'cannot hold this Map'],
  ['json', '{}', ['set', 'a', undefined], 'cannot hold undefined'],
  ['toml', 'a = 1', ['set', 'a.b', 1], 'Cannot set a.b: a is not a table'],
  ['toml', 'a = 1', ['set', 'b', { c: null }], 'TOML cannot hold null, which was given for b.c'],
  ['toml', 'a = 1', ['set', [], 1], 'must be a table'],
  ['toml', 'a = 1', ['set', 'a', '\ud800'], 'surrogate'],
  ['toml', 'a = 1\nb = 2', ['rename', 'a', 'b'], 'b is there already'],
  ['toml', 'a = 1', ['setLiteral', 'a', '1\nb = 2'], 'is not a TOML value'],
  ['toml', '[[p]] # c', ['append', 'p', 1], 'keep its comments'],
];

describe.each(adapters)('on $backend', (adapter) => {
  const { toml, json } = adapter;

  test.each(TOML)('TOML: %s', (_name, before, edit, after) => {
    expect(applyEdit(toml(before), edit).text).toBe(after);
  });

  test.each(JSON_EDITS)('JSON: %s', (_name, before, edit, after) => {
    expect(applyEdit(json(before), edit).text).toBe(after);
  });

  test.each(REFUSED)('%s %j refuses %j', (language, text, edit, message) => {
    const error = expect.objectContaining({
      code: 'INVALID_EDIT',
      message: expect.stringContaining(message),
    });
    expect(() => applyEdit(adapter[language](text), edit)).toThrow(error);
  });

  test.each(['a"b', "it's", '"\'"\'', 'x\ny\r\nz', '# no', 'a]', 'a.b', '\\n', '\'\'\'"""', ''])(
    '%j reads back as a key and as a value, whatever quotes it replaces',
    (text) => {
      const docs = ['"s"', "'s'", '"""s"""', "'''s'''"].map((old) => toml(`s = ${old}\n`));
      for (const doc of [...docs, json('{"s": "s"}')]) {
        const edited = doc.set('s', text).set([text, text], text);
        expect(edited.toJS()).toEqual({ s: text, [text]: { [text]: text } });
        expect(readIndependently(doc.language, edited.text)).toEqual(edited.toJS());
      }
    },
  );

  test.each([
    ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
    ['a byte-order mark', (text) => `\ufeff${text}`],
    ['no final newline', (text) => text.trimEnd()],
  ])('a file saved with %s stays so', (_name, save) => {
    const edit = (doc) =>
      doc
        .set('t.u', { v: [{ w: 1 }, 2] })
        .append('a', 2)
        .remove('k').text;
    for (const [parse, text] of [
      [toml, 'k = 1 # K\na = [\n  1, # one\n]\n'],
      [json, '{\n  "a": [\n    1 // one\n  ],\n  "k": 1 // K\n}\n'],
    ]) {
      expect(edit(parse(Buffer.from(save(text))))).toBe(save(edit(parse(text))));
    }
  });

  test('numbers and times are written back as they were', () => {
    const text = 'r = 2.0\nz = -0.0\nb = 9007199254740993\nt = 07:32:00.123456789\n';
    const doc = toml(text);
    expect(doc.set([], doc.toJS()).text).toBe(text);
    expect(toml("r = 1.5\nz = 1\nb = 1\nt = ''\n").set([], doc.toJS()).text).toBe(text);
  });

  test.each([
    [['p', 'r', 's'], '"p", # P\n  "r", # R\n  "s",'],
    [['o', 'q', 'x', 'y'], '"o", # P\n  "q", # Q\n  "x",\n  "y",'],
    [['q', 'r', 'p'], '"q", # Q\n  "r", # R\n  "p", # P'],
    [['r', 'p', 'q'], '"r", # R\n  "p", # P\n  "q", # Q'],
    [['p2', 'q', 'r2'], '"p2", # P\n  "q", # Q\n  "r2", # R'],
  ])('an array set to %j keeps the comments of the items that stay', (items, lines) => {
    const doc = toml('v = [\n  "p", # P\n  "q", # Q\n  "r", # R\n]\n');
    expect(doc.set('v', items).text).toBe(`v = [\n  ${lines}\n]\n`);
  });

  test('tables that are edited while others come and go keep their comments', () => {
    const doc = toml('[[b]]\nname = "a"\n\n# C\n[[b]]\nname = "c" # N\n');
    expect(doc.set('b', [{ name: 'c', x: 1 }, { name: 'd' }, { name: 'e' }]).text).toBe(
      '# C\n[[b]]\nname = "c" # N\nx = 1\n\n[[b]]\nname = "d"\n\n[[b]]\nname = "e"\n',
    );
  });

  test('a JSON key that moves leaves the comments of the others', () => {
    const doc = json('{\n  "b": 1, // B\n  "a": 2,\n  "c": 3 // C\n}');
    expect(doc.set([], { b: 1, c: 3, a: 2 }).text).toBe('{\n  "b": 1, // B\n  "c": 3, // C\n  "a": 2\n}');
  });

  test('null stands for no options', () => {
    expect([parseToml('a = 1', null).toJS(), parseJson('[]', null).toJS()]).toEqual([{ a: 1 }, []]);
  });

  test('a document with mistakes is not edited', () => {
    expect(() => toml('a = 1\na = 2').set('b', 1)).toThrow(
      expect.objectContaining({ code: 'INVALID_DOCUMENT' }),
    );
  });

  test('an edit leaves the document as it was, and keeps its parser and options', () => {
    const doc = toml('a = 1', { version: '1.0' });
    const edited = doc.set('a', 2).set('b', 3).remove('a');
    expect([doc.toJS(), edited.toJS()]).toEqual([{ a: 1 }, { b: 3 }]);
    expect(edited.tree.language.backend).toBe(adapter.backend);
    expect(() => edited.setLiteral('t', '01:02')).toThrow('needs TOML 1.1');
  });

  test.each([[''], ['t']])('a table at %j takes very many changes', (path) => {
    const many = Object.fromEntries(Array.from({ length: 300 }, (_, at) => [`k${at}`, at % 2 ? at : { at }]));
    expect(toml('a = 1\n[t]\nb = 2\n[t.u]\n').set(path, many).get(path)).toEqual(many);
  });

  test('any number of changed scalars leaves the layout as it is', () => {
    const write = (version) =>
      Array.from({ length: 400 }, (_, at) => `[[p]] # ${at}\nname = 'n${at}'\nv = '${version}' # v\n`).join(
        '',
      );
    expect(toml(write(1)).set([], toml(write(2)).toJS()).text).toBe(write(2));
  });

  test('very many changes to one table leave the others alone', () => {
    const many = Object.fromEntries(Array.from({ length: 300 }, (_, at) => [`k${at}`, at]));
    expect(toml('a = 0x1 # A\n[t]\n').set([], { a: 1, t: many }).text).toMatch(
      /^a = 0x1 # A\n\[t\]\nk0 = 0\n/,
    );
  });

  test('a value that holds itself is refused, and one that is only used twice is not', () => {
    const [loop, twice] = [[], [1]];
    loop.push({ loop });
    expect(() => json('{}').set('a', loop)).toThrow('holds itself, which was given for a[0].loop');
    expect(json('[]').append([], [twice, twice]).text).toBe('[[[1], [1]]]');
  });

  test('values are written as deep as the limit allows', () => {
    const nest = (depth, leaf) => Array.from({ length: depth }).reduce((inner) => ({ a: inner }), leaf);
    const path = Array(1991).fill('a');
    for (const doc of [json('{}'), toml(''), toml('a = 1'), toml('a.b = 1')]) {
      expect(doc.set('a', nest(1990, 1)).set('a', nest(1990, 2)).get(path)).toBe(2);
      expect(() => doc.set('a', nest(50_000, 1))).toThrow(expect.objectContaining({ limit: 'maxDepth' }));
    }
  });

  test.each(['utf16le', 'utf16be'])('JSON in %s is written back as it came', (encoding) => {
    const encode = (text) =>
      encoding === 'utf16le' ? Buffer.from(text, 'utf16le') : Buffer.from(text, 'utf16le').swap16();
    const edited = json(encode('\ufeff{"a": "é"}\r\n')).set('a', '😀');
    expect(Buffer.from(edited.bytes)).toEqual(encode('\ufeff{"a": "😀"}\r\n'));
  });
});
