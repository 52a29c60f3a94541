import * as treeswap from 'treeswap';
import * as merge from 'treeswap/merge';
import * as peg from 'treeswap/peg';
import * as toml from 'treeswap/toml';
import use from './use.cjs';

console.log(JSON.stringify(await use({ treeswap, toml, peg, merge })));
