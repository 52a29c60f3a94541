import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { createParser } from '../../src/entries/index';
import { DocumentError, parseYaml } from '../../src/entries/yaml';

const wasm = await createParser('yaml', { backend: 'web-tree-sitter' });
const messagesOf = (findings) =>
  findings.map(
    ({ message, startPosition }) => `${startPosition.row + 1}:${startPosition.column + 1} ${message}`,
  );

describe.each([
  ['peg', undefined],
  ['web-tree-sitter', wasm],
])('on %s', (_, parser) => {
  const read = (text, options = {}) => parseYaml(text, { parser, ...options });

  test.each([
    // text, core schema, 1.1
    ['~', null, null],
    ['', null, null],
    ['TRUE', true, true],
    ['tRUE', 'tRUE', 'tRUE'],
    ['no', 'no', false],
    ['0644', 644, 420],
    ['0o17', 15, '0o17'],
    ['089', 89, '089'],
    ['-0b11', '-0b11', -3],
    ['0xFF', 255, 255],
    ['1_000', '1_000', 1000],
    ['12:30', '12:30', 750],
    ['1:30.5', '1:30.5', 90.5],
    ['1.10', 1.1, 1.1],
    ['-.inf', -Infinity, -Infinity],
    ['.NaN', Number.NaN, Number.NaN],
    ['-9007199254740993', -9007199254740993n, -9007199254740993n],
    ['0xFFFFFFFFFFFFFFFF', 2n ** 64n - 1n, 2n ** 64n - 1n],
    ['2001-01-01', '2001-01-01', '2001-01-01'],
    ['1.2.3', '1.2.3', '1.2.3'],
    ['!!str 1', '1', '1'],
    ['!!int "1"', 1, 1],
    ['!Ref 1', '1', '1'],
    ['!Join [1]', [1], [1]],
    ['"\\x41\\u00e9\\U0001F600\\ud83d\\ude00\\\n  b"', 'Aé😀😀b', 'Aé😀😀b'],
    ["'a''b\n\n  c'", "a'b\nc", "a'b\nc"],
    ['>\n  a\n  b\n\n   c\n', 'a b\n\n c\n', 'a b\n\n c\n'],
    ['|+\n  a\n', 'a\n\n', 'a\n\n'],
  ])('reads %j', (text, core, old) => {
    for (const saved of [`v: ${text}\nw: 1\n`, `\ufeffv: ${text}\nw: 1`.replaceAll('\n', '\r\n')]) {
      expect(read(saved).get('v')).toEqual(core);
      expect(read(saved, { version: '1.1' }).get('v')).toEqual(old);
    }
  });

  test('a %YAML directive decides the schema of its document', () => {
    expect(read('%YAML 1.1\n---\nno\n---\nno\n', { stream: true }).toJS()).toEqual([false, 'no']);
  });

  test('keys are strings, and no key reaches a prototype', () => {
    const value = read(
      '1: a\ntrue: b\n[x, y]: c\n__proto__: {p: 1}\nconstructor: d\nm: {<<: {__proto__: 1}}',
    ).toJS();
    expect(Object.keys(value)).toEqual(['1', 'true', '[x, y]', '__proto__', 'constructor', 'm']);
    expect(Object.getPrototypeOf(value)).toBe(Object.prototype);
    expect(Object.keys(value.m)).toEqual(['__proto__']);
  });

  test('<< gives way to own keys and to earlier mappings, and an alias is a copy', () => {
    const text = 'a: &a {x: 1, l: [1]}\nb: &b {x: 2, y: 2, z: 2}\nc: {y: 3, <<: [*a, *b], z: 3, "<<": 4}\n';
    const document = read(text);
    expect(document.get('c')).toEqual({ x: 1, l: [1], y: 3, z: 3, '<<': 4 });
    const value = Object(document.toJS());
    expect(value.c.l).not.toBe(value.a.l);
  });

  test.each([
    ['a: 1\n"a": 2\n', '2:1 Duplicate key a'],
    ['1: a\n0x1: b\n', '2:1 Duplicate key 1'],
    ['d: &d {a: 1}\ne: {<<: *d, a: 2, a: 3}', '2:19 Duplicate key a'],
    ['a: *x\nb: &x 1\n', '1:4 Unknown alias *x: no anchor &x stands before it'],
    ['<<: 1\n', '1:1 The value of << must be a mapping, or a sequence of mappings'],
    ['a: "\\UFFFFFFFF"', '1:5 \\UFFFFFFFF is not a Unicode character'],
    ['a: !!int x\n', '1:4 This value cannot have the tag !!int'],
    ['a: !e!x 1\n', '1:4 No %TAG directive declares the handle of !e!x'],
    ['%YAML 2.0\n---\n', '1:1 Only YAML 1 can be read, and this is YAML 2.0'],
    ['a: 1\n---\nb: 1\n', '2:1 The text has 2 documents. To read them as an array, give { stream: true }.'],
    ['a: 1\rb: 2\r', '1:5 A lone CR does not end a line. Save the file with LF or CRLF line endings.'],
  ])('finds the mistake in %j', (text, message) => {
    expect(messagesOf(read(text).diagnostics)).toEqual([message]);
    expect(() => read(text).toJS()).toThrow(DocumentError);
  });

  test.each([
    ['name: {{ .Values.app }}\n', '1:7'],
    ['a: 1\n{{- if .Values.b }}\nb: 2\n{{- end }}\n', '2:1'],
    ['a:\n  b: "x"\n  {{- include "c" . | nindent 2 }}\n', '3:3'],
    ['image: {{ .Values.image }}:{{ .Values.tag }}\n', '1:8'],
    ['{% if a %}\nb: 1\n{% endif %}\n', '1:1'],
  ])('says that %j looks like a template', (text, place) => {
    expect(messagesOf(read(text).diagnostics)).toEqual([
      expect.stringMatching(`^${place} This looks like a template`),
    ]);
  });

  test('braces in a string do not make a template', () => {
    // biome-ignore lint/suspicious/noTemplateCurlyInString: this is how workflows write expressions
    const text = 'a: ${{ b }}\nc: "{{ d }}"\ne: |\n  {{ f }}\n';
    expect(read(text).diagnostics).toEqual([]);
    expect(read(`${text}g: [\n`).diagnostics[0].message).not.toContain('template');
  });

  test('a stream is an array of documents, whose anchors are their own', () => {
    const stream = (text) => read(text, { stream: true });
    expect(stream('# none\n').toJS()).toEqual([]);
    expect(stream('a\n---\n---\nb\n...\nc\n').toJS()).toEqual(['a', null, 'b', 'c']);
    expect(stream('&a 1\n---\n*a\n').diagnostics[0].message).toContain('Unknown alias');
    expect(read('# none\n').toJS()).toBe(null);
  });

  test('entries have their comments by indentation, not by where the tree puts them', () => {
    const document = read(
      '# on a\na: # in a\n  # on b\n  - b # after b\n  # closes a\n# on c\nc: &x !t 1.0 # after c\nd:\n',
    );
    const commentsOf = (path) =>
      ['leadingComments', 'looseComments', 'trailingComments'].map((kind) =>
        document.entryAt(path)[kind].map(({ text }) => text),
      );
    expect(commentsOf('a')).toEqual([['# on a'], ['# in a', '# closes a'], []]);
    expect(commentsOf('a[0]')).toEqual([['# on b'], [], ['# after b']]);
    expect(commentsOf('c')).toEqual([['# on c'], [], ['# after c']]);
    expect(document.statements.map(({ key, valueKind, value }) => [key, valueKind, value])).toEqual([
      [['a'], 'array', ['b']],
      [['c'], 'string', '1.0'],
      [['d'], 'null', null],
    ]);
    expect(document.nodeAt('c').text).toBe('1.0');
    expect(document.pathAt(document.text.indexOf('after b'))).toEqual(['a', 0]);
  });
});

describe('aliases without bound', () => {
  const levels = (name, write) =>
    Array.from({ length: 30 }, (_, at) => `${name}${at + 1}: &${name}${at + 1} ${write(`*${name}${at}`)}`);
  const bomb = ['a0: &a0 [x]', ...levels('a', (alias) => `[${Array(9).fill(alias)}]`)].join('\n');
  const mergeBomb = [
    'm0: &m0 {x: 1}',
    ...levels('m', (alias) => `{a: {<<: ${alias}}, b: {<<: ${alias}}}`),
  ].join('\n');
  const longString = `s: &s ${'x'.repeat(100_000)}\nl: [${Array(1000).fill('*s')}]`;

  test.each([bomb, mergeBomb, longString, 'a: &a [*a]', 'a: &a {<<: *a}'])('hit a limit (%#)', (text) => {
    const document = parseYaml(text);
    const limit = expect.objectContaining({ code: 'LIMIT_EXCEEDED', limit: 'maxAliasLength' });
    expect(() => document.toJS()).toThrow(limit);
    expect(() => document.get('x')).toThrow(limit);
    expect(() => document.set('x', 1)).toThrow(limit);
    expect(() => document.statements.at(-1).value).toThrow(limit);
  });

  test('the limit can be moved', () => {
    expect(parseYaml(longString, { maxAliasLength: Infinity }).get('l')).toHaveLength(1000);
    expect(() => parseYaml('a: &a 1\nb: *a', { maxAliasLength: 0 }).toJS()).toThrow('*a at line 2, column 4');
  });
});

test.each(['utf-16le', 'utf-16be'])('%s is read and written back', (encoding) => {
  const encode = (text) =>
    encoding === 'utf-16le' ? Buffer.from(text, 'utf16le') : Buffer.from(text, 'utf16le').swap16();
  for (const mark of ['\ufeff', '']) {
    const { bytes } = parseYaml(encode(`${mark}a: é😀\nb: 1\n`)).set('b', 2);
    expect(Buffer.from(bytes)).toEqual(encode(`${mark}a: é😀\nb: 2\n`));
  }
});

test('a file of 40,000 lines is edited on PEG, and tree-sitter names its limit', () => {
  const text = Array.from({ length: 40_000 }, (_, at) => `k${at}: ${at}\n`).join('');
  expect(parseYaml(text).set('k39999', 0).text).toBe(text.replace(': 39999', ': 0'));
  expect(parseYaml(text, { parser: wasm }).diagnostics[0].message).toMatch(/32,768 lines.*PEG/);
});

test('deep nesting is read and edited, or hits the limit', () => {
  const nested = (depth) => `${'['.repeat(depth)}1${']'.repeat(depth)}`;
  expect(parseYaml(nested(300)).set(Array(300).fill(0), 2).text).toBe(nested(300).replace('1', '2'));
  expect(() => parseYaml(nested(50_000))).toThrow(expect.objectContaining({ limit: 'maxDepth' }));
  expect(parseYaml(nested(20_000), { limits: { maxDepth: Infinity } }).get(Array(20_000).fill(0))).toBe(1);
});

test('wrong options are named', async () => {
  // @ts-expect-error: a number
  expect(() => parseYaml('', { version: 1.1 })).toThrow("the string '1.1' or '1.2'");
  const parser = await createParser('json');
  expect(() => parseYaml('{}', { parser })).toThrow('not for YAML');
});

test("a schema's issues are placed in the text, at the alias for a value that comes through one", () => {
  const port = z.object({ port: z.number() });
  const { issues } = Object(
    parseYaml('a: &a\n  port: "80"\nb: *a\nc:\n').validate(z.object({ a: port, b: port, c: port })),
  );
  expect(issues.map(({ path, startPosition }) => [path.join('.'), startPosition.row])).toEqual([
    ['a.port', 1],
    ['b.port', 2],
    ['c', 3],
  ]);
});

test('a path through an alias or << leads to where the value is written', () => {
  const document = parseYaml('d: &d {x: 3.10, l: [1]}\ne:\n  <<: *d\nf: *d\n');
  expect(document.entryAt('e.x').path).toEqual(['d', 'x']);
  expect(document.nodeAt('f.l[0]').text).toBe('1');
  expect(document.entryAt('f').valueNode.text).toBe('*d');
  expect(document.nodeAt('f').text).toBe('{x: 3.10, l: [1]}');
  for (const path of ['f[0]', 'f.l.a', 'e.q', 'e.x.y']) expect(document.entryAt(path), path).toBeUndefined();
});
