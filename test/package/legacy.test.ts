import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { add, install, pack, ROOT, run, suiteFolder } from '../support/installed';

const RELEASES = [
  ['0.20.8', 'treeswap/legacy-methods', 'methods'],
  ['0.21.0', 'treeswap/legacy-methods', 'methods'],
  ['0.22.6', 'treeswap/legacy', 'properties'],
  ['0.24.7', 'treeswap/legacy', 'properties'],
];

const project = suiteFolder();
const node = (...args) => JSON.parse(run(process.execPath, args, project));

beforeAll(() => {
  install(pack(project), join(import.meta.dirname, 'older'), project);
  const releases = RELEASES.map(([version]) => `release-${version}@npm:web-tree-sitter@${version}`);
  add(
    [
      ...releases,
      'curlconverter@4.12.0',
      'tree-sitter-json@0.24.8',
      'tree-sitter-wasms@0.1.13',
      '--ignore-scripts',
      '--legacy-peer-deps',
    ],
    project,
  );
});

it.each(RELEASES)('a program for web-tree-sitter %s prints the same with %s', (version, entry, style) => {
  const expected = node('program.cjs', `release-${version}`, style);
  expect(expected.captures).toEqual(['key "port" true', 'n 80 true']);
  // In 0.22.6 the timeout has no effect.
  const failure = version === '0.22.6' ? 'Parsing failed' : expected.failure;
  expect(node('program.cjs', entry, style)).toEqual({ ...expected, failure });
});

it("curlconverter's browser parser converts the same with only its import changed", () => {
  const folder = join(project, 'node_modules/curlconverter/dist');
  const forBrowsers = readFileSync(join(folder, 'src/shell/webParser.js'), 'utf8')
    .replace('"/tree-sitter-bash.wasm"', JSON.stringify(join(folder, 'tree-sitter-bash.wasm')))
    .replace(
      '"/" + scriptName',
      `${JSON.stringify(join(project, 'node_modules/web-tree-sitter/'))} + scriptName`,
    );
  const convertWith = (module) => {
    writeFileSync(
      join(folder, 'src/shell/Parser.js'),
      forBrowsers.replace('from "web-tree-sitter"', `from "${module}"`),
    );
    return node('convert.mjs');
  };
  const expected = convertWith('web-tree-sitter');
  expect(expected[0]).toContain('requests.post(');
  expect(forBrowsers).toContain('from "web-tree-sitter"');
  expect(convertWith('treeswap/legacy')).toEqual(expected);
});

// YAML's scanner needs C++'s new and delete, and Bash's needs isalpha.
it.each([
  ['yaml', 'a:\n  - b: [1]\n'],
  ['bash', 'case a in a*b) x;; esac\n'],
  ['kotlin', 'fun a() { val x = "a$b" }\n'],
])('the dylink grammar for %s in tree-sitter-wasms parses without an error', (grammar, text) => {
  const file = join(project, 'sample');
  writeFileSync(file, text);
  const args = ['parse', '--grammar', `node_modules/tree-sitter-wasms/out/tree-sitter-${grammar}.wasm`, file];
  expect(run(join(project, 'node_modules/.bin/treeswap'), args, project)).toMatch(
    /^\((stream|program|source_file) \(/,
  );
});

it('has types for programs of either kind, imported or required', () => {
  const options = ['--noEmit', '--strict', '--module', 'node16', '--target', 'es2022', '--lib', 'es2022,dom'];
  expect(run(join(ROOT, 'node_modules/.bin/tsc'), [...options, 'types.mts'], project)).toBe('');
});
