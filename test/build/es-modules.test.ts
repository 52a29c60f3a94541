import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { ROOT } from '../support/installed';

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
});
