import * as treeswap from 'treeswap';
import * as merge from 'treeswap/merge';
import * as peg from 'treeswap/peg';
import * as toml from 'treeswap/toml';
import required from './required.cjs';
import use from './use.cjs';

async function main() {
  if (required.registry !== treeswap.registry) throw new Error('There are two registries.');
  const python = (await treeswap.createParser('python')).parse('pass').rootNode.toString();
  console.log(JSON.stringify({ ...(await use({ treeswap, toml, peg, merge })), python }));
}

main();
