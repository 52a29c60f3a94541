import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { setFromArgument, setFromJson } from '../../src/cli/values/set-argument';
import { writeJson } from '../../src/cli/values/write-json';
import { parseJson } from '../../src/entries/json';
import { parseToml } from '../../src/entries/toml';
import { temporaryFolder, treeswap } from '../support/cli';

const CARGO = `[package]
name = "demo" # the name
version = "1.9"
"a.b" = [9007199254740993, 1979-05-27]
`;

describe.each(['peg', 'web-tree-sitter'])('on %s', (backend) => {
  const run = (args, files = {}) =>
    treeswap([...args, '--backend', backend], { cwd: temporaryFolder({ 'Cargo.toml': CARGO, ...files }) });

  test('check shows each mistake, goes on to the next file, and only warns of a duplicate JSON key', () => {
    const files = { 'twice.toml': 'a = 1\na = 2\n', 'twice.json': '{"a": 1, "a": 2,}' };
    const { status, stdout, stderr } = run(['check', 'twice.toml', 'Cargo.toml', 'twice.json'], files);
    expect([status, stdout]).toEqual([1, '']);
    expect(stderr.match(/^\S.*/gm)).toEqual([
      'twice.toml:2:1: a is already defined (see line 1)',
      'twice.toml:1:1: The first definition is here',
      'twice.json:1:10: warning: Duplicate key a: the last value counts',
      'twice.json:1:2: The first one is here',
    ]);
    expect(run(['check', 'twice.json'], files).status).toBe(0);
  });

  test('get prints a string as it is, and anything else as JSON', () => {
    expect(run(['get', 'Cargo.toml', 'package.name']).stdout).toBe('demo\n');
    expect(run(['get', 'Cargo.toml', 'package."a.b"']).stdout).toBe(
      '[\n  9007199254740993,\n  "1979-05-27"\n]\n',
    );
  });

  test('set keeps a string a string, and remove takes the comment along', () => {
    expect(run(['set', 'Cargo.toml', 'package.version', '1.10']).stdout).toBe(CARGO.replace('1.9', '1.10'));
    expect(run(['remove', 'Cargo.toml', 'package.name']).stdout).toBe(CARGO.replace(/name.*\n/, ''));
  });
});

const onInput = (language, input, command, ...args) =>
  treeswap([command, '-l', language, '-', ...args], { input });

test('check takes the options of each format, and prints JSON', () => {
  expect(onInput('toml', 't = 01:02', 'check', '--toml-version', '1.0').stderr).toMatch(
    /^<stdin>:1:5: .*TOML 1.1/,
  );
  const { status, stdout } = onInput('json', '[1,]', 'check', '--strict', '--json');
  expect([status, JSON.parse(stdout)]).toMatchObject([
    1,
    [{ file: '<stdin>', severity: 'error', startPosition: { row: 0, column: 2 } }],
  ]);
});

test('check reads any language, and goes on past a file that is not there', () => {
  const cwd = temporaryFolder({ 'digits.ebnf': 'digits ::= "1"+', 'a.txt': '112' });
  const { status, stderr } = treeswap(['check', '-g', 'digits.ebnf', 'none.txt', 'a.txt'], { cwd });
  expect(status).toBe(2);
  expect(stderr).toMatch(/Cannot read none.txt.*\na.txt:1:3: /);
});

test.each([
  [[], 0, '{\n  "s": "x",\n  "n": 3.1\n}\n'],
  [['n'], 0, '3.10\n'],
  [['s', '--json'], 0, '"x"\n'],
  [['missing'], 1, ''],
  [['a..b'], 2, ''],
])('get %j', (args, status, stdout) => {
  expect(onInput('toml', 's = "x"\nn = 3.10', 'get', ...args)).toMatchObject({ status, stdout });
});

test('set takes a negative number, and flags that name the type', () => {
  expect(onInput('toml', 'n = 1', 'set', 'n', '-5').stdout).toBe('n = -5');
  expect(onInput('toml', 'n = 1', 'set', 'n', '2', '--string').stdout).toBe('n = "2"');
  expect(onInput('toml', 'n = "1"', 'set', 'n', '2.0', '--json').stdout).toBe('n = 2.0');
});

test('--write follows a symlink, and keeps the mode and the encoding', () => {
  const utf16 = (text) => Buffer.from(`\ufeff${text}\r\n`, 'utf16le');
  const cwd = temporaryFolder({ 'real.json': utf16('{"a": 1}') });
  chmodSync(join(cwd, 'real.json'), 0o640);
  symlinkSync('real.json', join(cwd, 'link.json'));
  expect(treeswap(['set', 'link.json', 'b', 'é', '--write'], { cwd })).toMatchObject({
    status: 0,
    stdout: '',
  });
  expect(readFileSync(join(cwd, 'real.json'))).toEqual(utf16('{"a": 1, "b": "é"}'));
  expect(statSync(join(cwd, 'real.json')).mode & 0o777).toBe(0o640);
  expect(lstatSync(join(cwd, 'link.json')).isSymbolicLink()).toBe(true);
  expect(readdirSync(cwd)).toEqual(['link.json', 'real.json']);
  expect(treeswap(['remove', 'link.json', 'a'], { cwd }).stdoutBytes).toEqual(utf16('{"b": "é"}'));
});

test.each([
  ['a.toml', 'a = 1\na = 2', ['set', 'b', '1'], 1, /^a.toml:2:1: a is already/],
  ['a.toml', Buffer.from('s = "\xe9"', 'latin1'), ['set', 'b', '1'], 1, /^a.toml:1:6: Invalid UTF-8/],
  ['a.json', '{"a": ', ['remove', 'a'], 1, /^a.json:1:/],
  ['a.json', '["k"]', ['remove', '[5]'], 2, /no such entry/],
  ['a.txt', 'a = 1', ['remove', 'a'], 2, /--language toml/],
])('%s %j is left as it is by %j', (name, content, [command, ...args], status, message) => {
  const cwd = temporaryFolder({ [name]: content });
  const result = treeswap([command, name, ...args, '--write'], { cwd });
  expect(result).toMatchObject({ status, stdout: '', stderr: expect.stringMatching(message) });
  expect(readFileSync(join(cwd, name))).toEqual(Buffer.from(content));
});

test.each([
  ['v = "a"', 'true', 'v = "true"'],
  ['v = "a"', '"b" # c', 'v = "\\"b\\" # c"'],
  ['v = 1', '0o755', 'v = 0o755'],
  ['v = 1.5', '1.10', 'v = 1.10'],
  ['v = 1', 'auto', 'v = "auto"'],
  ['v = 1', '2\nw = 3', 'v = "2\\nw = 3"'],
  ['v = []', '{"a": 1}', 'v = { a = 1 }'],
  ['', '8080', 'v = 8080\n'],
  ['', '2.0', 'v = 2.0\n'],
  ['', '[2.0, 1]', 'v = [2.0, 1]\n'],
  ['', '"2"', 'v = "2"\n'],
  ['', '1.10', 'v = "1.10"\n'],
  ['', '[WIP] x', 'v = "[WIP] x"\n'],
  ['price = 2.25', '1.10', 'price = 2.25\nv = 1.10'],
  ['serde = "^1.0"', '1.2', 'serde = "^1.0"\nv = "1.2"'],
  ['name = "x"\nversion = "1.0"', '1.2', 'name = "x"\nversion = "1.0"\nv = 1.2'],
  ['host = "10.0.0.1"', '8080', 'host = "10.0.0.1"\nv = 8080'],
  ['a = "1"', '2', 'a = "1"\nv = "2"'],
  ['version = "1.0"', '8080', 'version = "1.0"\nv = 8080'],
])('in %j, the argument %j gives %j', (before, argument, after) => {
  expect(setFromArgument(parseToml(before), 'v', argument).text).toBe(after);
});

test.each([
  ['{"editor.tabSize": 2}', 'editor.tabSize', '{"editor.tabSize": 4}'],
  ['{"editor.wrap": true}', 'editor.tabSize', '{"editor.wrap": true, "editor.tabSize": 4}'],
  ['{"go": {"a.b": {"c": 1}}}', 'go.a.b.c', '{"go": {"a.b": {"c": 4}}}'],
  ['{"a.b": 1, "a": {"b": 2}}', 'a.b', '{"a.b": 1, "a": {"b": 4}}'],
  ['{"dependencies": {"a": "latest"}}', 'dependencies.b', '{"dependencies": {"a": "latest", "b": "4"}}'],
  ['[{"name": "app", "v": 1}]', '[name="app"].v', '[{"name": "app", "v": 4}]'],
])('in %j, setting %s to 4 gives %j', (before, path, after) => {
  expect(setFromArgument(parseJson(before), path, '4').text).toBe(after);
});

test('check names conflict markers once, in data and in code', () => {
  const text = 'a = 1\n<<<<<<< ours\nb = 1\n=======\nb = 2\n>>>>>>> theirs\n';
  const files = { 'a.toml': text, '.env': text, 'a.py': text };
  const { status, stdout } = treeswap(['check', '--json', ...Object.keys(files)], {
    cwd: temporaryFolder(files),
  });
  const message = expect.stringContaining('conflict markers');
  expect([status, JSON.parse(stdout)]).toMatchObject([
    1,
    Object.keys(files).map((file) => ({ file, message })),
  ]);
});

test('an argument for JSON', () => {
  expect(setFromArgument(parseJson(''), 'v', 'null').text).toBe('{\n  "v": null\n}\n');
  expect(setFromArgument(parseJson('{"v":1}'), 'v', '1, "w": 2').toJS()).toEqual({ v: '1, "w": 2' });
  expect(setFromArgument(parseJson('{\n  "v": 1\n}'), 'v', '{"a":1,}').text).toBe(
    '{\n  "v": {\n    "a": 1\n  }\n}',
  );
  expect(() => setFromArgument(parseJson('{"v":[]}'), 'v', '[1, 2')).toThrow('--string');
  expect(() => setFromJson(parseJson('{}'), 'v', 'word')).toThrow(/^the value:1:1: /);
});

test('JSON output is that of JSON.stringify, and also holds what that cannot', () => {
  const print = (value) => {
    const parts = [];
    writeJson(value, (part) => parts.push(part));
    return parts.join('');
  };
  const plain = parseJson('{"a": [], "b": {}, "__proto__": [null, {"\\n": true}]}').toJS();
  expect(print(plain)).toBe(`${JSON.stringify(plain, null, 2)}\n`);
  expect(JSON.parse(print([-0, -Infinity, Number.NaN]))).toEqual([-0, '-inf', 'nan']);
  expect(print(parseToml(`${'a.'.repeat(20_000)}a = 1`).toJS()).length).toBeLessThan(20_000 * 300);
});

test('a config gives a grammar a format with no code, and a wrong one is refused with its place', () => {
  const config = (format) =>
    JSON.stringify({ languages: { kv: { grammar: 'kv.ebnf', extensions: ['.kv'], format } } });
  const cwd = temporaryFolder({
    'kv.ebnf': 'file ::= line*\nline ::= name ":" name #xA\nname ::= [a-z0-9]+',
    'kv.scm': Buffer.from('\ufeff(line (name) @key (name) @value) @pair\r\n', 'utf16le'),
    'treeswap.config.json': config('kv.scm'),
    'a.kv': 'a:1\n',
    'wrong/treeswap.config.json': config('bad.scm').replace('kv.ebnf', '../kv.ebnf'),
    'wrong/bad.scm': '(line) @pair',
    'wrong/a.kv': 'a:1\n',
  });
  expect(treeswap(['set', 'a.kv', 'b', '2'], { cwd })).toMatchObject({ stderr: '', stdout: 'a:1\nb:2\n' });
  const { status, stderr } = treeswap(['get', 'wrong/a.kv'], { cwd });
  expect([status, stderr]).toEqual([
    2,
    expect.stringMatching(/bad\.scm:1:1: Pattern 1: a @pair needs a @key/),
  ]);
});
