import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { Parser, Query, Registry } from '../../src/entries/index';
import { merge } from '../../src/entries/merge';
import { nativeBackend } from '../../src/entries/native';
import { caseFiles } from '../merge/case-files';
import { enginesFor, FIXTURES, publishedQueries, resultsOf } from '../query/support';
import { temporaryFolder } from '../support/cli';
import { describeTree, oracleParser } from '../support/oracle';
import { BROKEN_ADDON, growthInLoop, limitNamed, runScript, runsNative, thrownBy } from './support';

const registry = new Registry().registerBackend(nativeBackend);
const parserOf = (language) => registry.createParser(language, { backend: 'tree-sitter' });

describe.runIf(runsNative)('the native backend', () => {
  let json: Parser;
  beforeAll(async () => {
    json = await parserOf('json');
  });

  it.each([
    ['json', ''],
    ['json', '\ufeff// é\r\n["é😀", 5, {"中": null}]\r\n'],
    ['json', '[1, ?, {"a" 2}, [3'],
    // The text is handed over in chunks, and some chunk ends inside each of these characters.
    ['json', `["${'😀'.repeat(5000)}", "a${'😀'.repeat(5000)}"]`],
    ['toml', '# c\n[a.b]\nx = """\né""" # d\n[[t]]\ny = {z = [1.5, 1979-05-27]}'],
    ['toml', 'k = 1 j = 2'],
    ['python', 'def f(a, *b):\n    # c\n    return f"{a!r} é" if a else [x for x in b]\nif (:\n'],
    [
      'javascript',
      readFileSync(new URL('../../node_modules/@lezer/json/dist/index.js', import.meta.url), 'utf8'),
    ],
  ])("gives web-tree-sitter's tree for %s (%#)", async (language, text) => {
    const expected = describeTree((await oracleParser(language)).parse(text));
    expect(describeTree((await parserOf(language)).parse(text))).toEqual(expected);
  });

  it('merges code as web-tree-sitter does', async () => {
    const cases = caseFiles().flatMap(({ language, cases }) => (language === 'python' ? cases : []));
    expect(cases).not.toEqual([]);
    for (const { name, base, ours, theirs, options } of cases) {
      const on = (backend) =>
        merge({ base, ours, theirs, language: 'python', ...options, registry, backend });
      expect(await on('tree-sitter'), name).toEqual(await on('web-tree-sitter'));
    }
  });

  it('places a mistake that no node shows', async () => {
    const { diagnostics } = (await parserOf('toml')).parse('k = 1 j = 2');
    expect(diagnostics.map(({ startIndex }) => startIndex)).toEqual([5]);
  });

  it('takes what a grammar package exports, and answers queries with fields and supertypes', async () => {
    const language = await registry.load(await import('tree-sitter-python'));
    const { rootNode } = new Parser(language).parse('x = f(1)');
    const query = new Query(language, '(assignment right: (expression) @value)');
    expect([language.backend, language.name]).toEqual(['tree-sitter', 'python']);
    expect(query.captures(rootNode).map(({ node }) => node.text)).toEqual(['f(1)']);
  });

  it.each(Object.entries(FIXTURES))(
    "gives web-tree-sitter's results for the queries published for %s",
    async (name, text) => {
      const [oracle] = await enginesFor(name);
      const parser = await parserOf(name);
      for (const [file, source] of publishedQueries(name)) {
        const results = resultsOf(new Query(parser.language, source), parser.parse(text).rootNode);
        expect(results, file).toEqual(resultsOf(oracle.compile(source), oracle.parse(text)));
      }
    },
  );

  it('knows a type that node-types.json names only as a child, before any parse', async () => {
    const language = await registry.load(await import('tree-sitter-python'));
    expect(new Query(language, '(as_pattern_target) @name').patternCount()).toBe(1);
  });

  it.each([
    ['css', 'a {}', 'stylesheet'],
    ['csharp', 'class A {}', 'compilation_unit'],
    ['tsx', '<a />', 'program'],
    ['php_only', 'echo 1;', 'program'],
  ])('finds %s, in an ES module or among the grammars of one package', (language, text, root) => {
    const found = runScript(`
      const { rootNode } = (await createParser('${language}', { backend: 'tree-sitter' })).parse('${text}');
      return [rootNode.type, rootNode.hasError, rootNode.firstChild.type === 'text'];`);
    expect(found).toEqual([root, false, false]);
  });

  it('says what it takes, and how to get a grammar', async () => {
    await expect(registry.load({}, { backend: 'tree-sitter' })).rejects.toThrow(
      'what a grammar package exports',
    );
    await expect(parserOf('no_such')).rejects.toThrow('npm install tree-sitter-no-such');
  });

  it('parses 20,000 levels', () => {
    const { rootNode } = json.parse('['.repeat(20_000) + ']'.repeat(20_000));
    expect([rootNode.hasError, rootNode.descendantCount]).toEqual([false, 60_001]);
  });

  describe('stops, and works afterwards,', () => {
    const long = `[${'1,'.repeat(2_000_000)}1]`;
    const expectItWorks = () => expect(`${json.parse('[1]').rootNode}`).toBe('(document (array (number)))');

    it('when the time is up', () => {
      for (const text of [long, '{"a" ? ]\n'.repeat(200_000)]) {
        const error = thrownBy(() => json.parse(text, null, { limits: { timeoutMs: 20 } }));
        expect(error).toMatchObject(limitNamed('timeoutMs'));
        expectItWorks();
      }
    });

    it('when the caller cancels', () => {
      expect(json.parse(long, null, { progressCallback: () => true })).toBeNull();
      expectItWorks();
    });

    it('when a tree takes too much memory', () => {
      let bytes = 0;
      const rss = vi.spyOn(process.memoryUsage, 'rss').mockImplementation(() => (bytes += 2 ** 30));
      onTestFinished(() => rss.mockRestore());
      expect(thrownBy(() => json.parse(long))).toMatchObject(limitNamed('maxInputLength'));
      rss.mockRestore();
      expectItWorks();
    });

    it('when a progress callback parses', () => {
      const progressCallback = () => json.parse('1');
      expect(() => json.parse(long, null, { progressCallback })).toThrow('inside a progress callback');
      expectItWorks();
    });
  });

  it('holds memory flat over 50,000 parses in one loop', () => {
    expect(growthInLoop('tree-sitter')).toBeLessThan(25);
  });
});

describe.runIf(runsNative)('with an addon that', () => {
  /** The real addon, with some code run after it is loaded. */
  const addonThen = (code) =>
    temporaryFolder({
      'node_modules/tree-sitter/index.js': `const Parser = require(${JSON.stringify(createRequire(import.meta.url).resolve('tree-sitter'))});
        ${code}; module.exports = Parser;`,
    });

  it('is too old for a grammar, the error says what to do', () => {
    const cwd = addonThen('Parser.prototype.setLanguage = () => undefined.length');
    expect(
      runScript(`return createParser('json', { backend: 'tree-sitter' }).catch(String);`, { cwd }),
    ).toMatch(/too new for it.*npm install tree-sitter@latest/);
  });

  it.each([
    ['ends its thread', 'process.exit(3)', 'exit code 3'],
    ['fills its heap', 'for (const all = []; ; ) all.push(new Array(1e4).fill(0))', 'memory'],
  ])('%s, the parse throws, and the next one works', (_, death, reason) => {
    const cwd = addonThen(`const { parse } = Parser.prototype;
      Parser.prototype.parse = function (read) { if (read(0) === 'null') { ${death} } return parse.call(this, read); }`);
    const outcomes = runScript(
      `const parser = await createParser('json', { backend: 'tree-sitter' });
      return ['null', '1'].map((text) => { try { return String(parser.parse(text).rootNode); } catch (error) { return error.message; } });`,
      { cwd, heapMiB: 64 },
    );
    expect(outcomes).toEqual([expect.stringMatching(`thread died.*${reason}`), '(document (number))']);
  });
});

describe('without a working addon', () => {
  it('says why, and moves on unless it was named', () => {
    const result = runScript(
      `registry.registerLanguage({ name: 'json', grammars: { 'tree-sitter': () => require('tree-sitter-json') } });
      return {
        availability: await registry.availability('tree-sitter'),
        chosen: (await createParser('json')).language.backend,
        named: await createParser('json', { backend: 'tree-sitter' }).catch((error) => error.code),
      };`,
      { cwd: temporaryFolder(BROKEN_ADDON) },
    );
    expect(result).toEqual({
      availability: {
        available: false,
        reason: 'the addon does not load (version GLIBCXX_9.9 not found). Run: npm rebuild tree-sitter',
      },
      chosen: 'peg',
      named: 'BACKEND_UNAVAILABLE',
    });
  });
});

it('loads no engine for a backend that is registered and not used', () => {
  const loaded = runScript(`(await createParser('json')).parse('1'); return Object.keys(require.cache);`);
  expect(loaded.filter((file) => /node_modules.(@lezer|tree-sitter)|\.node$/.test(file))).toEqual([]);
});
