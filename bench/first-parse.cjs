/* Run in a fresh process: loads one library, parses one file once, and prints the milliseconds of both steps. */
const { readFileSync } = require('node:fs');

const [library, language, file, wasm] = process.argv.slice(2);
const text = readFileSync(file, 'utf8');

const LOADERS = {
  treeswap: () => require('../dist/index.js').createParser(language, { backend: 'peg' }),
  async 'web-tree-sitter'() {
    const { Language, Parser } = require('web-tree-sitter');
    await Parser.init();
    return new Parser().setLanguage(await Language.load(wasm));
  },
};

const start = performance.now();
LOADERS[library]().then((parser) => {
  const loaded = performance.now();
  const { hasError } = parser.parse(text).rootNode;
  const parsed = performance.now();
  if (hasError) throw new Error(`${file} has a mistake.`);
  console.log(JSON.stringify({ parse: parsed - loaded, whole: parsed - start }));
  // Node would wait for the compilers' threads, which is no part of either figure.
  process.exit();
});
