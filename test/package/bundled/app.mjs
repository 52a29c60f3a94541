import * as treeswap from 'treeswap';
import * as merge from 'treeswap/merge';
import * as peg from 'treeswap/peg';
import * as toml from 'treeswap/toml';
import required from './required.cjs';
import use from './use.cjs';

async function main() {
  if (required.registry !== treeswap.registry) throw new Error('There are two registries.');
  // Registering loads the validator, which is required on first use.
  treeswap.registry.registerLanguage({ name: 'python', extensions: ['.bzl'], grammars: {} });
  const python = (await treeswap.createParser(treeswap.registry.languageForFile('a.bzl')))
    .parse('pass')
    .rootNode.toString();
  console.log(JSON.stringify({ ...(await use({ treeswap, toml, peg, merge })), python }));
}

main();
