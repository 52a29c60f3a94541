import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { Node, registry, TreeswapError } from 'treeswap';

const require = createRequire(import.meta.url);
const entries = Object.keys(require('treeswap/package.json').exports).filter(
  (path) => !/\*|\.json$/.test(path),
);
for (const entry of entries.map((path) => path.replace('.', 'treeswap'))) {
  const [imported, required] = [await import(entry), require(entry)];
  assert.deepEqual(Object.keys(imported).sort(), Object.keys(required).sort());
  for (const name of Object.keys(required)) assert.equal(imported[name], required[name], `${entry} ${name}`);
}

assert(require('treeswap/toml').parseToml('a = 1').tree.rootNode instanceof Node);
assert(require('treeswap/json').parseJson('1').tree.rootNode instanceof Node);
assert.throws(() => require('treeswap/peg').grammar({ rules: {} }), TreeswapError);

// A backend that is registered through `import` is there for another entry, loaded through `require`.
const peg = registry.backends.find(({ name }) => name === 'peg');
const { grammars } = registry.languages.find(({ name }) => name === 'json');
registry.registerBackend({ ...peg, name: 'mine' });
registry.registerLanguage({ name: 'json', grammars: { mine: grammars.peg } });
const sides = { base: '1', ours: '2', theirs: '1' };
console.log((await require('treeswap/merge').merge({ ...sides, language: 'json', backend: 'mine' })).text);
