require('./use.cjs')({
  treeswap: require('treeswap'),
  toml: require('treeswap/toml'),
  peg: require('treeswap/peg'),
  merge: require('treeswap/merge'),
}).then((results) => console.log(JSON.stringify(results)));
