import { copyFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { install, pack, ROOT, suiteFolder } from '../support/installed';
import { useChromium } from './chromium';
import { SERVE, urlOf } from './vite';

const open = useChromium();
const project = suiteFolder();
beforeAll(() => {
  install(pack(project), join(import.meta.dirname, 'app'), project);
  const python = 'tree-sitter-python.wasm';
  copyFileSync(join(ROOT, 'node_modules/tree-sitter-python', python), join(project, python));
});

describe.each(Object.keys(SERVE))('a Vite app with no configuration, on %s', (way) => {
  const warnings = [];
  let url: string;
  beforeAll(async () => {
    const server = await SERVE[way](project, warnings);
    url = urlOf(server);
    return () => server.close();
  });

  async function openApp() {
    const page = await open(url);
    await page.waitForFunction('globalThis.app');
    return (name, ...args) => page.evaluate(([name, args]) => globalThis.app[name](...args), [name, args]);
  }

  it.each(['peg', 'web-tree-sitter'])('parses on %s', async (backend) => {
    const call = await openApp();
    expect(await call('parse', 'toml', backend, 'a = 1')).toBe(
      `${backend} (document (pair (bare_key) (integer)))`,
    );
    expect(await call('parse', 'json', backend, '[1]')).toBe(`${backend} (document (array (number)))`);
  });

  it('loads a wasm grammar from a URL, and a Citrus grammar from text', async () => {
    const call = await openApp();
    expect(await call('parsePython', 'pass')).toBe('(module (pass_statement))');
    expect(await call('parseCitrus', 'grammar G\n rule word /\\h+/ end\nend', 'c0ffee')).toBe('(word)');
  });

  it('merges, and has one Node class', async () => {
    const call = await openApp();
    const sides = { base: '[1,2]', ours: '[0,1,2]', theirs: '[1,2,3]', language: 'json' };
    expect(JSON.parse(await call('merge', sides))).toEqual([0, 1, 2, 3]);
    expect(await call('sharesNodeClass')).toBe(true);
  });

  it.each(['peg', 'web-tree-sitter'])('queries a tree from %s in a worker', async (backend) => {
    const call = await openApp();
    expect(await call('useInWorker', backend, '["é😀",5]')).toEqual([['5', 7, 10]]);
  });

  it('draws no warning from Vite', () => {
    expect(warnings).toEqual([]);
  });
});

describe('a bundle of treeswap/toml alone', () => {
  const everything = { stdin: { contents: "export * from 'treeswap/toml';", resolveDir: project } };

  it('holds no wasm, zod or grammar compiler', () => {
    const code = bundle({ ...everything, minify: false });
    const sources = code.match(/^\/\/ \S+/gm);
    expect(sources.filter((source) => !source.includes('/treeswap/dist/esm/'))).toEqual([]);
    expect(code).toContain('parseToml');
    expect(code.match(/WebAssembly\.\w+\(|AGFzbQ|\$Zod|new Function|\beval\(/g)).toBeNull();
  });

  it('is under 45 KB, minified and gzipped', () => {
    expect(gzipSync(bundle(everything)).length).toBeLessThan(45_000);
  });
});

describe('under a content security policy that forbids eval', () => {
  const VIOLATION = /script-src/;

  async function resultOf(entry, { sources = "'self'", mayLog = undefined } = {}) {
    const script = bundle({ entryPoints: [join(project, entry)] });
    const server = createServer((request, response) => {
      const isPage = request.url === '/';
      response.setHeader('content-security-policy', `script-src ${sources}`);
      response.setHeader('content-type', isPage ? 'text/html' : 'text/javascript');
      response.end(isPage ? '<script type="module" src="/script.js"></script>' : script);
    });
    await new Promise((listening) => server.listen(0, '127.0.0.1', listening));
    onTestFinished(() => void server.close());
    const page = await open(`http://127.0.0.1:${server.address().port}/`, { mayLog });
    return page.evaluate(() => globalThis.result);
  }

  it('treeswap/toml reads and edits, and breaks no rule', async () => {
    expect(await resultOf('strict.js')).toEqual({ a: { b: 2 } });
  });

  it("a user's grammar runs on the interpreter", async () => {
    expect(await resultOf('strict-grammar.js', { mayLog: VIOLATION })).toBe('(list (word) (word))');
  });

  it("web-tree-sitter needs 'wasm-unsafe-eval' alone, and says so", async () => {
    const sources = "'self' 'wasm-unsafe-eval'";
    expect(await resultOf('strict-wasm.js', { sources })).toBe('(document (number))');
    expect(await resultOf('strict-wasm.js', { mayLog: VIOLATION })).toMatch(
      /^Cannot load "json".*unsafe-eval/s,
    );
  });
});

function bundle(options) {
  return buildSync({ bundle: true, minify: true, format: 'esm', write: false, ...options }).outputFiles[0]
    .text;
}
