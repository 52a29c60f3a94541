/** Uses every kind of lazily loaded part, given the entries as `import` or `require` gave them. */
module.exports = async ({ treeswap, toml, peg, merge }) => {
  const trees = {};
  for (const backend of ['peg', 'web-tree-sitter']) {
    const tomlTree = (await treeswap.createParser('toml', { backend })).parse('a = 1');
    const jsonTree = (await treeswap.createParser('json', { backend })).parse('[1]');
    trees[tomlTree.language.backend] = `${tomlTree.rootNode} ${jsonTree.rootNode}`;
  }
  const citrus = await peg.readGrammar('grammar G\n rule word /[[:alpha:]]+/ end\nend', {
    notation: 'citrus',
  });
  const word = new treeswap.Parser(await treeswap.Language.load(citrus)).parse('abc');
  const sides = { base: '[1,2,3]', ours: '[0,1,2,3]', theirs: '[1,2,3,4]' };
  const merged = await merge.merge({ ...sides, language: 'json' });
  const edited = toml.parseToml('a = 1').set(['a'], 2).text;
  return { trees, word: `${word.rootNode}`, merged: JSON.parse(merged.text), edited };
};
