import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { createParser, Language, LoadError, Parser } from '../../src/entries/index';
import { temporaryFolder, treeswap } from '../support/cli';
import { wasmPath } from '../support/oracle';
import { BUILT, runProgram } from '../support/program';

const PATH = wasmPath('json');
const BYTES = readFileSync(PATH);
const RUNTIME = join(import.meta.dirname, '../../node_modules/web-tree-sitter/web-tree-sitter.wasm');
const PAGE = '<!DOCTYPE html><title>App</title>';
const WASM_HEADER = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const TREE = '(document (array (number)))';

const treeOf = (language, text = '[1]') => new Parser(language).parse(text).rootNode.toString();

/** The first section says what room the module needs. The older one has no subsection, and lists libraries. */
function inOlderFormat(bytes) {
  const [section] = WebAssembly.Module.customSections(new WebAssembly.Module(bytes), 'dylink.0');
  const [, length, ...rest] = new Uint8Array(section);
  const older = [6, ...Buffer.from('dylink'), ...rest.slice(0, length), 0];
  return Uint8Array.from([...WASM_HEADER, 0, older.length, ...older, ...bytes.subarray(10 + bytes[9])]);
}

afterEach(() => vi.unstubAllEnvs());

describe('a .wasm grammar', () => {
  test.each([
    ['a path', PATH],
    ['a file URL', pathToFileURL(PATH)],
    ['a data URL', `data:application/wasm;base64,${BYTES.toString('base64')}`],
    ['bytes inside a larger buffer', Buffer.concat([Buffer.of(1), BYTES]).subarray(1)],
    ['an ArrayBuffer', new Uint8Array(BYTES).buffer],
    ['a WebAssembly.Module', new WebAssembly.Module(BYTES)],
    ['the older dylink format', inOlderFormat(BYTES)],
  ])('loads from %s', async (_, source) => {
    expect(treeOf(await Language.load(source))).toBe(TREE);
  });

  test('loads from a server, and says what else the server sent', async () => {
    const files = { '/json.wasm': BYTES, '/fallback.wasm': PAGE };
    const server = createServer(({ url }, response) =>
      response.writeHead(files[url] ? 200 : 404).end(files[url]),
    );
    await once(server.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => void server.close());
    const base = `http://127.0.0.1:${server.address().port}`;
    expect(treeOf(await Language.load(new URL('/json.wasm', base)))).toBe(TREE);
    await expect(Language.load(`${base}/fallback.wasm`)).rejects.toThrow(
      /fallback\.wasm is an HTML page.*check the URL/,
    );
    await expect(Language.load(`${base}/none.wasm`)).rejects.toThrow(/none\.wasm: the server answered 404/);
  });

  test.each([
    ['an HTML page', Buffer.from(PAGE), /is an HTML page/],
    ["the runtime's own wasm", RUNTIME, /own runtime, not a grammar\. Give a grammar/],
    ['other WebAssembly', Uint8Array.from(WASM_HEADER), /not a tree-sitter grammar/],
    ['half a grammar', BYTES.subarray(0, 2000), /damaged or cut short/],
    ['a Git LFS pointer', Buffer.from('version https://git-lfs.github.com/spec/v1\n'), /git lfs pull/],
    ['an empty file', new Uint8Array(0), /is empty/],
    ['a missing file', 'nowhere.wasm', /nowhere\.wasm: no such file/],
    ['the text of a grammar', "a ::= 'x'", /use readGrammar from 'treeswap\/peg'/],
    ['nothing', undefined, /No registered backend accepts/],
  ])('%s is refused, saying what it is', async (_, source, message) => {
    const loading = Language.load(source);
    await expect(loading).rejects.toThrow(message);
    await expect(loading).rejects.toBeInstanceOf(LoadError);
  });

  test('two loads at once work before init, and loadSync after it', () => {
    const printed = runProgram(`
      import { readFileSync } from 'node:fs';
      import { Language, Parser } from 'treeswap';
      const module = new WebAssembly.Module(readFileSync(${JSON.stringify(PATH)}));
      const results = [];
      try { Language.loadSync(module); } catch (error) { results.push(error.message); }
      const loads = [Language.load(module), Language.load(${JSON.stringify(wasmPath('toml'))}), Parser.init()];
      const [json, toml] = await Promise.all(loads);
      for (const [language, text] of [[json, '[1]'], [toml, '[a]'], [Language.loadSync(module), '[1]']]) {
        results.push(new Parser(language).parse(text).rootNode.toString());
      }
      console.log(JSON.stringify(results));`);
    expect(printed).toEqual([
      expect.stringContaining('Parser.init()'),
      TREE,
      '(document (table (bare_key)))',
      TREE,
    ]);
  });

  test('a locateFile that leads to no runtime does no harm', () => {
    const printed = runProgram(`
      import { createParser, Parser } from 'treeswap';
      await Parser.init({ locateFile: () => ${JSON.stringify(PATH)} });
      const parser = await createParser('json', { backend: 'web-tree-sitter' });
      console.log(JSON.stringify(parser.parse('[1]').rootNode.toString()));`);
    expect(printed).toBe(TREE);
  });

  test('gives way to TREESWAP_BACKEND only where that backend has the language', async () => {
    vi.stubEnv('TREESWAP_BACKEND', 'peg');
    expect((await Language.load(PATH)).backend).toBe('peg');
    expect((await Language.load(PATH, { backend: 'web-tree-sitter' })).backend).toBe('web-tree-sitter');
    expect((await Language.load(wasmPath('python'))).backend).toBe('web-tree-sitter');
    await expect(Language.load(PATH, { backend: 'peg' })).rejects.toThrow('for the web-tree-sitter backend');
    vi.stubEnv('TREESWAP_BACKEND', 'pig');
    await expect(Language.load(PATH)).rejects.toThrow('Unknown backend "pig"');
  });
});

describe('an installed grammar package', () => {
  test.each([
    ['python', 'module'],
    ['bash', 'program'],
  ])('is found for %s', async (name, root) => {
    expect((await createParser(name)).parse('x').rootNode.type).toBe(root);
  });

  test('is asked for by its install command', async () => {
    await expect(createParser('cobol')).rejects.toThrow('npm install tree-sitter-cobol');
  });

  test('is found above the working directory, and one without a .wasm says how to build it', () => {
    const folder = temporaryFolder({
      'node_modules/@team/tree-sitter-my-data/tree-sitter-my_data.wasm': BYTES,
      'node_modules/tree-sitter-bare/package.json': '{}',
      'src/empty': '',
    });
    const program = `
      import { createParser } from 'treeswap';
      const tree = (await createParser('my_data')).parse('[1]');
      console.log(JSON.stringify([String(tree.rootNode), await createParser('bare').catch(String)]));`;
    expect(runProgram(program, { cwd: join(folder, 'src') })).toEqual([
      TREE,
      expect.stringContaining('build --wasm'),
    ]);
  });
});

describe('a grammar module', () => {
  test('that grammar compile wrote loads by path, by URL and as an import', () => {
    const cwd = temporaryFolder({ 'words.ebnf': "words ::= word (' ' word)*\nword ::= [a-z]+\n" });
    expect(treeswap(['grammar', 'compile', 'words.ebnf', '-o', 'words.mjs'], { cwd }).stderr).toBe('');
    const program = `
      import { Language, Parser } from 'treeswap';
      const url = new URL(${JSON.stringify(pathToFileURL(join(cwd, 'words.mjs')))});
      const languages = await Promise.all(['words.mjs', url, await import(url)].map((one) => Language.load(one)));
      console.log(JSON.stringify(languages.map((one) => String(new Parser(one).parse('a b').rootNode))));`;
    expect(runProgram(program, { cwd })).toEqual(new Array(3).fill('(words (word) (word))'));
  });

  test.each([
    ['export const x = 1;', /has no default export/],
    ['export default { rules: 1 };', /accepts the default export of .*g\.mjs/],
    ['throw new Error("oops");', /Cannot import the grammar .*g\.mjs: oops/],
  ])('of `%s` is refused', async (code, message) => {
    await expect(Language.load(join(temporaryFolder({ 'g.mjs': code }), 'g.mjs'))).rejects.toThrow(message);
  });
});

test('PEG reads no .wasm and needs no WebAssembly', () => {
  const printed = runProgram(`
    import { readFileSync } from 'node:fs';
    import { createRequire } from 'node:module';
    // The build holds each wasm file as a module, in base64.
    const wasmFiles = () =>
      Object.keys(createRequire(process.cwd() + '/').cache).filter((file) => readFileSync(file, 'utf8').includes('"AGFzbQ'));
    const { createParser, registry } = await import(${JSON.stringify(BUILT)});
    const tree = (await createParser('json')).parse('[1]');
    const forPeg = wasmFiles().length;
    await createParser('json', { backend: 'web-tree-sitter' });
    delete globalThis.WebAssembly;
    const rest = [await registry.availability('web-tree-sitter'), (await createParser('toml')).language.backend];
    console.log(JSON.stringify([String(tree.rootNode), forPeg, wasmFiles().length, ...rest]));`);
  expect(printed).toEqual([TREE, 0, 2, { available: false, reason: 'this host has no WebAssembly' }, 'peg']);
});
