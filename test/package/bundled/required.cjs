module.exports = require('treeswap');
