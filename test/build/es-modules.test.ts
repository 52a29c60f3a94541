import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { INTERNAL_MEMBERS } from '../../scripts/build/internal-members';
import { ROOT } from '../support/installed';

function textOf(folder, files) {
  const names = readdirSync(join(ROOT, folder), { recursive: true }).filter((name) => files.test(name));
  expect(names).not.toEqual([]);
  return names.map((name) => readFileSync(join(ROOT, folder, name), 'utf8')).join('\n');
}

function listedAmong(text, pattern) {
  const found = new Set(Array.from(text.matchAll(pattern), (match) => match.findLast(Boolean)));
  return INTERNAL_MEMBERS.filter((name) => found.has(name));
}

describe('a member that gets a short name', () => {
  const DECLARED = /(?:^\s*|[{;] )(?:(?:readonly|static|get|set|private|protected) )*(\w+)\??[:(<;]/gm;
  const WRITTEN = /(\w+)["']?\??[:(]|(?<!\.)\.(\w+)/g;

  it.each([
    ['dist', /^[^/\\]*\.d\.ts$/],
    ['node_modules/typescript/lib', /^lib\.(es.*|dom)\.d\.ts$/],
    ['node_modules/diff/libesm', /\.d\.ts$/],
    ['node_modules/@eslint-community/regexpp', /^index\.d\.ts$/],
    ['node_modules/oniguruma-to-es/dist/esm', /\.d\.ts$/],
  ])('is not declared in %s', (folder, files) => {
    expect(listedAmong(textOf(folder, files), DECLARED)).toEqual([]);
  });

  it.each([
    ['fixtures/compiled', /\.mjs$/],
    ['generated', /^(toml|json|yaml|dotenv)\.js$/],
    ['backends/native', /\.ts$/],
    ['backends/lezer', /\.ts$/],
  ])('is not used in %s, whose objects are not all ours', (folder, files) => {
    expect(listedAmong(textOf(folder, files), WRITTEN)).toEqual([]);
  });

  it('is left in no string of the build, alone or as code', () => {
    const code = textOf('dist/esm', /^chunk-.*\.mjs$/).replace(/^\s*(\/\/|\/?\*).*/gm, '');
    expect(listedAmong(code, /["'`](\w+)\\?["'`]|(?<!\.)\.(\w+)/g)).toEqual([]);
  });

  it('is shortened', () => {
    const chunk = textOf('dist/esm', /^chunk-.*\.mjs$/);
    expect(INTERNAL_MEMBERS).toContain('firstChildWhere');
    expect(chunk.includes('firstChildWhere')).toBe(false);
  });
});

describe('the build for browsers does as the one for Node', () => {
  const ENTRIES = ['index', 'peg', 'toml', 'json', 'yaml', 'formats', 'merge'];

  async function expectSame(use) {
    const results = [];
    for (const folder of ['dist/esm', 'dist']) {
      const entries = await Promise.all(ENTRIES.map((name) => import(join(ROOT, folder, `${name}.mjs`))));
      results.push(JSON.stringify(await use(Object.assign({}, ...entries)), null, 1));
    }
    expect(results[0]).toBe(results[1]);
  }

  const TEXTS = {
    toml: '# one\na = [1, { b = "c" }] # two\n\n[t]\nd.e = 1979-05-27\nf = 0x10\n',
    json: '{\n  "a": [1, { "b": "c" }],\n  "t": { "d": null, "f": 16 }\n}\n',
    yaml: '# one\na: [1, { b: c }] # two\nt:\n  d: &x |\n    e\n  f: *x\n',
  };

  describe.each(Object.entries(TEXTS))('on %s', (language, text) => {
    it.each(['peg', 'web-tree-sitter'])('reads, edits and finds mistakes with %s', (backend) =>
      expectSame(async ({ createParser, parseToml, parseJson, parseYaml }) => {
        const parser = await createParser(language, { backend });
        const parse = { toml: parseToml, json: parseJson, yaml: parseYaml }[language];
        const document = parse(text, { parser });
        const edited = document.edit((draft) => {
          draft.set('t.new.key', [true, { g: 2 }]);
          draft.set('a', [{ b: 'c' }, 1, 'z']);
          draft.rename('t.f', 'h');
          draft.remove('a[1]');
        });
        const broken = parse(text.replace(']', ' ? ='));
        return [document.toJS(), document.tree, edited.text, broken.tree, broken.diagnostics];
      }),
    );

    it('diffs and merges', () =>
      expectSame(async ({ diff, merge }) => {
        const [ours, theirs] = [text.replace('[1', '[0, 1'), text.replace(/\bc\b/, 'z')];
        return [
          await diff({ language, before: text, after: ours }),
          await merge({ language, base: text, ours, theirs }),
          await merge({ language, base: text, ours: text.replace(/\bc\b/, 'y'), theirs }),
        ];
      }));
  });

  it('runs a grammar that was stored in format 1', () =>
    expectSame(async ({ Language, Parser }) => {
      const stored = { ...(await import('../../fixtures/compiled/format-1.mjs')).default };
      const parser = new Parser(await Language.load(stored));
      const texts = ['x = 1 + é😀 #c\n+ (2);', 'x = (1; ?; if = 2;', '@x(n).x;'];
      return texts.map((text) => parser.parse(text)).map((tree) => [tree, tree.diagnostics]);
    }));

  it('compiles a grammar to the same module', () =>
    expectSame(({ grammar, choice, seq, repeat, withIndent }) => {
      const rules = {
        all: ($) => repeat($.sum),
        sum: ($) => choice(seq($.sum, '+', $.item), $.item),
        item: ($) => choice(/\d+/, withIndent(seq('(', $.sum, ')'))),
      };
      return grammar({ rules }).compile();
    }));

  it('serializes a tree to the same data', () =>
    expectSame(async ({ createParser, serializeTree, deserializeTree }) => {
      const parser = await createParser('json', { backend: 'web-tree-sitter' });
      const data = serializeTree(parser.parse('{"a": [1 ? 2'));
      return [data, String(deserializeTree(data).rootNode)];
    }));

  it('has no short name that a subclass could clash with', () =>
    expectSame(async (exported) => {
      const parser = await exported.createParser('json');
      const tree = parser.parse('[1]');
      const { language } = parser;
      const instances = [parser, language, language.nodeTypes, tree, tree.rootNode, tree.walk()];
      const prototypes = Object.values(exported).flatMap((value) => value?.prototype ?? []);
      return [...instances, ...prototypes].flatMap((each) => Object.getOwnPropertyNames(each)).sort();
    }));
});
