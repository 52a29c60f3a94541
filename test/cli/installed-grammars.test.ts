import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { temporaryFolder, treeswap } from '../support/cli';
import { wasmPath } from '../support/oracle';
import { BUILT, runProgram } from '../support/program';

/** The JSON grammar stands in for every language here. */
const WASM = readFileSync(wasmPath('json'));
const TREE = '(document (array (number)))\n';
const LEAVES_MARK = `require('node:fs').writeFileSync('ran', '');`;

const declaring = (...grammars) => JSON.stringify({ grammars });
const PACKAGES = {
  'node_modules/tree-sitter-acme/tree-sitter-acme.wasm': WASM,
  'node_modules/tree-sitter-acme/index.js': LEAVES_MARK,
  'node_modules/tree-sitter-acme/tree-sitter.json': declaring(
    { name: 'acme', 'file-types': ['acme', 'Acmefile', '.acmerc', 'toml'] },
    { name: 'strict', 'file-types': ['strict'], 'content-regex': '@strict' },
  ),
  'node_modules/@team/tree-sitter-older/parser.wasm': WASM,
  'node_modules/@team/tree-sitter-older/package.json': '{"tree-sitter": [{"file-types": ["old"]}]}',
  'node_modules/tree-sitter-damaged/tree-sitter.json': '{"grammars": [null, 5, {"file-types": 7}',
  'node_modules/tree-sitter-odd/tree-sitter.json': '{"grammars": [null, 5, {"file-types": 7}]}',
  'node_modules/@vscode/tree-sitter-wasm/wasm/tree-sitter-powershell.wasm': WASM,
  'node_modules/@repomix/tree-sitter-wasms/out/tree-sitter-swift.wasm': WASM,
  'node_modules/tree-sitter-wasms/out/tree-sitter-swift.wasm': 'the older set is passed over',
  'node_modules/tree-sitter-wasms/out/tree-sitter-embedded_template.wasm': WASM,
};

it("parse and check know a file by its package's file types", () => {
  const names = ['a.acme', 'B.ACME', 'Acmefile', '.acmerc', 'a.old', 'a.ps1', 'a.swift', 'a.erb'];
  const cwd = temporaryFolder({
    ...PACKAGES,
    ...Object.fromEntries(names.map((name) => [name, '[1]'])),
    'bad.acme': '[',
    'a.strict': '',
  });
  expect(treeswap(['parse', ...names], { cwd }).stdout).toBe(
    names.map((name) => `${name}:\n${TREE}`).join(''),
  );
  const { stderr } = treeswap(['check', 'a.acme', 'bad.acme', 'a.strict'], { cwd });
  expect(stderr).toMatch(/^bad\.acme:1:\d.*Cannot tell the language of a\.strict/s);
  expect(readdirSync(cwd)).not.toContain('ran');
});

it('languages lists what is installed, and runs no grammar package', () => {
  const cwd = temporaryFolder(PACKAGES);
  const { languages } = JSON.parse(treeswap(['languages', '--json'], { cwd }).stdout);
  const named = (wanted) => languages.find(({ name }) => name === wanted);
  expect(named('acme')).toEqual({
    name: 'acme',
    extensions: ['.acme'],
    fileNames: ['Acmefile', '.acmerc'],
    backends: [{ name: 'web-tree-sitter', available: true, package: 'tree-sitter-acme' }],
  });
  expect(named('swift').backends[0].package).toBe('@repomix/tree-sitter-wasms');
  expect(['damaged', 'odd', 'strict'].map(named)).toEqual([undefined, undefined, undefined]);
  expect(readdirSync(cwd)).not.toContain('ran');
});

it.each([
  ['tree-sitter', ['languages']],
  ['tree-sitter-acme', ['parse', '-l', 'acme', '-b', 'tree-sitter', 'x.js']],
  ['@lezer/acme', ['parse', '-l', 'acme', 'x.js']],
])('a folder that calls itself %s is not run', (name, args) => {
  const cwd = temporaryFolder({
    'package.json': JSON.stringify({ name, exports: './x.js' }),
    'x.js': LEAVES_MARK,
  });
  treeswap(args, { cwd });
  expect(readdirSync(cwd).sort()).toEqual(['package.json', 'x.js']);
});

it('a language is known by its other names, unless one of them is registered', () => {
  const names = runProgram(
    `
    import { createParser, registry } from 'treeswap';
    const nameOf = async (name) => (await createParser(name)).parse('').rootNode.type;
    const names = [await nameOf('csharp'), await nameOf('C#'), await nameOf('py'), await nameOf('TOML')];
    registry.registerLanguage({ name: 'py', grammars: registry.languages.find(({ name }) => name === 'json').grammars });
    console.log(JSON.stringify([...names, await nameOf('py')]));`,
    { flags: ['--liftoff-only'] },
  );
  expect(names).toEqual(['compilation_unit', 'compilation_unit', 'module', 'document', 'document']);
});

it('a program that is started through a symlink finds its own grammars', () => {
  const folder = temporaryFolder({
    'tool/node_modules/tree-sitter-acme/tree-sitter-acme.wasm': WASM,
    'tool/main.mjs': `import { createParser } from '${BUILT}'; console.log(String((await createParser('acme')).parse('[1]').rootNode));`,
  });
  symlinkSync('tool/main.mjs', join(folder, 'bin'));
  expect(spawnSync(process.execPath, ['bin'], { cwd: folder, encoding: 'utf8' }).stdout).toBe(TREE);
});
