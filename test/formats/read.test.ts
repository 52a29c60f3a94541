import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { createParser } from '../../src/entries/index';
import { formatPath, parsePath, parseToml, TomlDateTime } from '../../src/entries/toml';
import { adapters, isUnreadable, messages } from './support';

const withCode = (code) => expect.objectContaining({ code });

describe.each(adapters)('on $backend', ({ backend, toml, json }) => {
  test('nothing is rounded', () => {
    const text =
      'r = 2.0\nz = -0.0\ni = -0\nb = 9007199254740993\ns = 9007199254740991\nh = 0xffff_ffff_ffff_ffff';
    expect(toml(text).toJS()).toEqual({
      r: 2,
      z: -0,
      i: 0,
      b: 9007199254740993n,
      s: 9007199254740991,
      h: 2n ** 64n - 1n,
    });
    expect(json('[9007199254740993, -0, 1e21]').toJS()).toEqual([9007199254740993n, -0, 1e21]);
  });

  test.each([
    ['1979-05-27 07:32:00.5z', 'offset-date-time', '1979-05-27T07:32:00.5Z'],
    ['1979-05-27t07:32:00', 'local-date-time', '1979-05-27T07:32:00'],
    ['2000-02-29', 'local-date', '2000-02-29'],
    ['07:32:00.123456789', 'local-time', '07:32:00.123456789'],
  ])('%s is a %s', (written, kind, text) => {
    const value = toml(`d = ${written}`).get(['d']);
    expect([value.kind, String(value), JSON.stringify(value)]).toEqual([kind, text, `"${text}"`]);
  });

  test('keys of Object.prototype are data', () => {
    const expected = '{"constructor":1,"__proto__":{"x":1}}';
    for (const doc of [toml('constructor = 1\n[__proto__]\nx = 1'), json(expected)]) {
      expect(JSON.stringify(doc.get([]))).toBe(expected);
      expect(Object.getPrototypeOf(doc.toJS())).toBe(Object.prototype);
      expect([doc.get(['__proto__', 'x']), doc.get(['toString']), {}.x]).toEqual([1, undefined, undefined]);
    }
  });

  test('changing a value that was handed out changes nothing else', () => {
    const doc = toml('a = [[1]]');
    doc.get('a')[0].push(2);
    doc.toJS().a.push(3);
    expect([doc.get('a'), doc.get('a.length'), doc.get('a[1]')]).toEqual([[[1]], undefined, undefined]);
  });

  test('a multi-line string reads the same in a CRLF file', () => {
    expect(toml('a = """\r\nx\r\ny"""\r\nb = \'\'\'x\r\ny\'\'\'\r\n').toJS()).toEqual({
      a: 'x\ny',
      b: 'x\ny',
    });
  });

  test.each([
    ['k = 1 j = 2', 6, /Expected/],
    ['d = 2023-02-30', 4, /days of that month run from 01 to 28/],
    ['s = "a\\ud800"', 6, /not a Unicode character/],
    ['a = 1\n"a" = 2', 6, /^a is already defined \(see line 1\)/, 0],
    ['[t.u]\n[t]\n[t]', 11, /^t is already defined \(see line 2\)/, 7],
    ['i = {}\n[i.j]', 8, /nothing can be added/, 0],
    ['[a.b]\n[a]\nb.c = 1', 10, /dotted keys cannot add/, 3],
  ])('TOML %j is refused at %i', (text, index, message, first?) => {
    const doc = toml(text);
    expect(doc.diagnostics.map((found) => [found.startIndex, found.related?.startIndex])).toEqual([
      [index, first],
    ]);
    expect(doc.diagnostics[0].message).toMatch(message);
    expect(() => doc.toJS()).toThrow(withCode('INVALID_DOCUMENT'));
  });

  test.each(['p = {\n x = 1,\n}', 't = 01:02', 's = "\\e"'])('%j is TOML 1.1', (text) => {
    expect(toml(text).diagnostics.length === 0).toBe(backend === 'peg');
    expect(isUnreadable(toml(text))).toBe(backend !== 'peg');
    expect(messages(toml(text, { version: '1.0' }))[0]).toMatch(/needs TOML 1.1/);
  });

  test('an exponent with a plus sign', () => {
    if (backend === 'peg') expect(json('[2e+3]').toJS()).toEqual([2000]);
    else expect(isUnreadable(json('[2e+3]'))).toBe(true);
  });

  test.each(['1 2', '', '[1.]', '"\t"', '"\\u12"', '[,]'])('%j is not JSON', (text) => {
    expect(json(text).diagnostics).not.toEqual([]);
    expect(isUnreadable(json(text))).toBe(false);
  });

  test('strict JSON has no comments or trailing commas', () => {
    const text = '{"a": 1, /* c */}';
    expect(messages(json(text, { strict: true }))).toEqual([
      'Strict JSON has no trailing commas',
      'Strict JSON has no comments',
    ]);
    expect(json(text).toJS()).toEqual({ a: 1 });
  });

  test('trailing commas are read, and belong to their entries', () => {
    const doc = json('{"a": [1, 2,], "b": [[3,], {"c": 4,},],}');
    expect(doc.toJS()).toEqual({ a: [1, 2], b: [[3], { c: 4 }] });
    expect(doc.entryAt('b').value).toEqual([[3], { c: 4 }]);
    expect(['a[1]', 'b[0][0]', 'b'].map((path) => doc.entryAt(path).comma.startIndex)).toEqual([11, 23, 38]);
    expect(doc.entryAt('a').children).toHaveLength(2);
  });

  test('a duplicate JSON key is a warning, and the last value counts', () => {
    const doc = json('{"a": 1, "b": 0, "\\u0061": 2}');
    expect([JSON.stringify(doc.toJS()), doc.diagnostics]).toEqual(['{"a":2,"b":0}', []]);
    expect(doc.warnings.map((found) => [found.startIndex, found.related.startIndex])).toEqual([[17, 1]]);
  });

  test('CR line endings are named, and hide no text', () => {
    for (const doc of [json('[1, // c\r2\n]'), json('{\r// c\r"a": 1\r}'), toml('a = 1\rb = 2\r')])
      expect(messages(doc)).toEqual([expect.stringContaining('lone CR')]);
    expect(json('[\r1, /* c\r*/ 2 // d\r\r\n]').toJS()).toEqual([1, 2]);
  });

  test('a wrong encoding is named, and the bytes are kept', () => {
    const latin1 = Buffer.from('a = 1\ns = "caf\xe9"', 'latin1');
    expect(String(toml(latin1).diagnostics)).toMatch(/^2:9: Invalid UTF-8/);
    expect(Buffer.from(toml(latin1).bytes)).toEqual(latin1);
    expect(messages(toml(Buffer.from('\ufeffa = 1', 'utf16le')))).toEqual([
      expect.stringContaining('UTF-16LE'),
    ]);
    expect(toml(Buffer.from('\ufeffa = 1')).toJS()).toEqual({ a: 1 });
  });

  test('a key with 50,000 dots can be read and edited', { timeout: 60_000 }, () => {
    const path = Array(50_001).fill('a');
    const doc = toml(`${path.join('.')} = 1`);
    expect([doc.get(path), doc.pathAt(5).length, typeof doc.get('a')]).toEqual([1, 50_001, 'object']);
    expect(doc.set(path, 2).get(path)).toBe(2);
    expect(doc.remove(path).get(path.slice(1))).toEqual({});
  });

  test('1,000 levels can be read and written, and 50,000 meet a limit', () => {
    const nested = (depth) => '['.repeat(depth) + ']'.repeat(depth);
    const value = toml(`k = ${nested(1000)}`).get('k');
    expect(json('[0]').set([0], value).text).toBe(nested(1001));
    expect(() => toml(`k = ${'['.repeat(50_000)}`)).toThrow(withCode('LIMIT_EXCEEDED'));
  });
});

test('the built-in grammar is not checked against itself', async () => {
  const parser = await createParser('toml', { backend: 'peg' });
  // Each parse by this grammar asks once for the kind of its root.
  const kind = vi.spyOn(parser.language.nodeTypes, 'kind');
  onTestFinished(() => kind.mockRestore());
  expect(parseToml('a = 1', { parser }).toJS()).toEqual({ a: 1 });
  expect(kind).toHaveBeenCalledTimes(1);
  parseToml('a = 1', { parser: await createParser('toml', { backend: 'web-tree-sitter' }) });
  expect(kind).toHaveBeenCalledTimes(2);
});

test('a parser for another language is refused', async () => {
  const parser = await createParser('json');
  expect(() => parseToml('a = 1', { parser })).toThrow('The parser is not for TOML');
  expect(() => parseToml('a = 1', { parser: createParser('toml') })).toThrow('await');
});

test.each(['T07:32:00', '07:32:00Z', '1979-05-27T', '', '2100-02-29'])('%j is no date or time', (text) => {
  expect(() => new TomlDateTime(text)).toThrow(withCode('INVALID_ARGUMENT'));
});

test('paths as text', () => {
  const path = ['a', 'b', 0, 'c.d', '', '1', 'e"\n'];
  expect(formatPath(path)).toBe('a.b[0]."c.d"."".1."e\\"\\n"');
  expect(parsePath(formatPath(path))).toEqual(path);
  expect(parsePath("[1].@types/node.'x\\'")).toEqual([1, '@types/node', 'x\\']);
  expect(parsePath('.a["b.c"]')).toEqual(['a', 'b.c']);
  for (const bad of ['a..b', 'a[', 'a[-1]', 'a."b', '[0]a', 'a.'])
    expect(() => parsePath(bad)).toThrow('column');
});
