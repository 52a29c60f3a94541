const treeswap = require('treeswap');
const toml = require('treeswap/toml');
const { merge } = require('treeswap/merge');
const use = require('./use.cjs');

test('parses, edits and merges', async () => {
  const results = await use({ treeswap, toml, peg: require('treeswap/peg'), merge: { merge } });
  expect(results).toEqual(require('./results.json'));
});

test("takes Node's bytes and URLs, which come from outside the sandbox", async () => {
  const path = require('node:url').pathToFileURL(require.resolve('treeswap/wasm/tree-sitter-python.wasm.gz'));
  const parser = new treeswap.Parser(await treeswap.Language.load(path));
  const query = new treeswap.Query(parser.language, Buffer.from('(identifier) @name'));
  const tree = parser.parse(Buffer.from('é = 1'));
  expect(query.captures(tree.rootNode).map(({ node }) => node.text)).toEqual(['é']);
  expect(tree.getIncludedRanges()).toHaveLength(1);
  const [base, ours, theirs] = ['a = 1\n', 'a = 2\n', 'a = 1\nb = 1\n'].map((text) => Buffer.from(text));
  expect(Buffer.from((await merge({ base, ours, theirs, language: 'toml' })).bytes).toString()).toBe(
    'a = 2\nb = 1\n',
  );
});
