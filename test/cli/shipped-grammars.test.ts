import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { Language } from '../../src/entries/index';
import { temporaryFolder } from '../support/cli';
import { ROOT } from '../support/installed';

const JSON_WASM = readFileSync(join(ROOT, 'node_modules/tree-sitter-json/tree-sitter-json.wasm'));

/** Runs a copy of the package that has no grammar package near it, but for those in `files`. */
function runAlone(args, files) {
  const cwd = temporaryFolder(files);
  for (const part of ['dist', 'package.json'])
    cpSync(join(ROOT, part), join(cwd, 'node_modules/treeswap', part), { recursive: true });
  return spawnSync(process.execPath, ['node_modules/treeswap/dist/cli.js', ...args], {
    cwd,
    encoding: 'utf8',
    env: { ...process.env, TREESWAP_BACKEND: '', NODE_PATH: '' },
  });
}

test('seven languages parse with nothing else installed', () => {
  const files = {
    'a.js': 'class A {}',
    'a.ts': 'type A = 1',
    'a.tsx': '<a />',
    'a.py': 'pass',
    'a.rs': 'mod a;',
    'a.go': 'package a',
    'a.java': 'enum A {}',
  };
  const { status, stdout } = runAlone(['parse', ...Object.keys(files)], files);
  expect(status).toBe(0);
  expect(stdout).toMatch(
    /class_declaration.*type_alias_declaration.*jsx_self_closing.*pass_statement.*mod_item.*package_clause.*enum_declaration/s,
  );
});

test('an installed package wins over the shipped grammar', () => {
  const { stdout } = runAlone(['parse', 'a.py'], {
    'a.py': '[1]',
    'node_modules/tree-sitter-python/package.json': '{"name": "tree-sitter-python"}',
    'node_modules/tree-sitter-python/tree-sitter-python.wasm': JSON_WASM,
  });
  expect(stdout).toBe('(document (array (number)))\n');
});

test('a gzipped grammar loads, and one that is cut short says so', async () => {
  const packed = gzipSync(JSON_WASM);
  expect((await Language.load(packed)).idForNodeType('pair', true)).toBeGreaterThan(0);
  await expect(Language.load(packed.subarray(0, 100))).rejects.toThrow(
    /Cannot unpack the grammar.*cut short/,
  );
});
