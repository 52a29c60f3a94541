import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { buildSync } from 'esbuild';
import { beforeAll, describe, expect, it } from 'vitest';
import { install, pack, ROOT, run, suiteFolder } from '../support/installed';
import RESULTS from './project/results.json';

/** The oldest Node that we support cannot require an ES module. */
const AS_OLDEST_NODE = process.features.require_module ? ['--no-experimental-require-module'] : [];

const tool = (name, args, cwd) => run(join(ROOT, 'node_modules/.bin', name), args, cwd);

const tarballFolder = suiteFolder();
let tarball: string;
beforeAll(() => {
  tarball = pack(tarballFolder);
});

describe('the tarball', () => {
  it('is clean by publint', () => {
    expect(tool('publint', ['run', tarball, '--strict'], ROOT)).toContain('All good');
  });

  it('is clean by attw', () => {
    expect(tool('attw', [tarball], ROOT)).toContain('No problems found');
  });

  it('holds the build and the licences of what is bundled, and no playground or source', () => {
    const files = run('tar', ['-tzf', tarball], ROOT).trim().replaceAll('package/', '').split('\n');
    const outsideBuild = files.filter((file) => !/^dist\/|\.scm$/.test(file));
    expect(outsideBuild.sort()).toEqual(['LICENSE', 'README.md', 'package.json']);
    const licences = ['zod', 'commander'].map((name) => `dist/licenses/${name}.txt`);
    const besideWasm = files
      .filter((file) => /\.wasm(\.gz)?$/.test(file))
      .map((file) => file.replace(/wasm(\.gz)?$/, 'LICENSE.txt'));
    expect(besideWasm).toHaveLength(11);
    expect(files).toEqual(expect.arrayContaining([...licences, ...besideWasm]));
  });
});

describe.each([
  ['the tarball', () => tarball],
  ['a git URL, at the last commit', () => `git+${pathToFileURL(ROOT)}`],
])('installed from %s', (_, source) => {
  const project = suiteFolder();
  const node = (file) => run(process.execPath, [...AS_OLDEST_NODE, file], project);
  beforeAll(() => install(source(), join(import.meta.dirname, 'project'), project));

  it('brings no install script and no peer dependency', () => {
    const { packages } = JSON.parse(readFileSync(join(project, 'package-lock.json'), 'utf8'));
    expect(packages).toHaveProperty(['node_modules/treeswap']);
    expect(Object.values(packages).filter((each) => each.hasInstallScript || each.peerDependencies)).toEqual(
      [],
    );
  });

  it('runs the CLI on both backends', () => {
    expect(run('npx', ['--no', '--', 'treeswap', 'parse', '--compare', 'package.json'], project)).toBe(
      'package.json: peg and web-tree-sitter agree\n',
    );
  });

  it.each(['json', 'toml'])('brings the highlight query for %s', (language) => {
    const path = `grammars/${language}.highlights.scm`;
    const installed = createRequire(join(project, 'index.js')).resolve(`treeswap/${path}`);
    expect(readFileSync(installed, 'utf8')).toContain('@string');
  });

  it("has web-tree-sitter's runtime under the same subpath", () => {
    const installed = createRequire(join(project, 'index.js')).resolve('treeswap/web-tree-sitter.wasm');
    expect(
      readFileSync(installed).equals(
        readFileSync(join(ROOT, 'node_modules/web-tree-sitter/web-tree-sitter.wasm')),
      ),
    ).toBe(true);
  });

  it.each(['import.mjs', 'require.cjs'])('works from %s', (file) => {
    expect(JSON.parse(node(file))).toEqual(RESULTS);
  });

  it('has one registry and one Node class for all entries, imported or required', () => {
    expect(node('both.mjs')).toBe('2\n');
  });

  it.each(['esm', 'cjs'])('works when bundled as %s into one file that is moved elsewhere', (format) => {
    const outfile = join(tarballFolder, format, `bundle.${format === 'esm' ? 'mjs' : 'cjs'}`);
    const entry = join(project, format === 'esm' ? 'import.mjs' : 'require.cjs');
    buildSync({ entryPoints: [entry], outfile, format, bundle: true, platform: 'node', logLevel: 'error' });
    expect(readdirSync(join(outfile, '..'))).toHaveLength(1);
    expect(JSON.parse(run(process.execPath, [outfile], tarballFolder))).toEqual(RESULTS);
  });

  it.each([
    ['Node', ['--lib', 'es2022', '--types', 'node', '--typeRoots', join(ROOT, 'node_modules/@types')]],
    ['a browser', ['--lib', 'es2022,dom']],
  ])('has types that check in a project for %s', (_, libraries) => {
    const options = ['--noEmit', '--strict', '--module', 'node16', '--target', 'es2022', ...libraries];
    expect(tool('tsc', [...options, 'types.mts'], project)).toBe('');
  });
});
