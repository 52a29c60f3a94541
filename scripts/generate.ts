import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { SHIPPED_PACKAGES } from '../grammars/code-languages';
import { dotenvGrammar } from '../grammars/dotenv';
import { jsonGrammar } from '../grammars/json';
import { tomlGrammar } from '../grammars/toml';
import { yamlGrammar } from '../grammars/yaml';
import { packGrammar } from './pack-grammar';
import { readProfiles } from './read-profiles';

/** Copied, not depended on: the grammar packages have install scripts and clashing peer ranges. */
const WASM_PACKAGES = {
  'tree-sitter-toml': '@tree-sitter-grammars/tree-sitter-toml',
  'tree-sitter-json': 'tree-sitter-json',
  'tree-sitter-yaml': '@tree-sitter-grammars/tree-sitter-yaml',
  'web-tree-sitter': 'web-tree-sitter',
};

mkdirSync('generated/wasm', { recursive: true });
for (const [file, from] of Object.entries(WASM_PACKAGES)) {
  copyFileSync(`node_modules/${from}/${file}.wasm`, `generated/wasm/${file}.wasm`);
  copyFileSync(`node_modules/${from}/LICENSE`, `generated/wasm/${file}.LICENSE.txt`);
}
for (const [language, from] of Object.entries(SHIPPED_PACKAGES)) {
  const file = `tree-sitter-${language}`;
  writeFileSync(
    `generated/wasm/${file}.wasm.gz`,
    gzipSync(readFileSync(`node_modules/${from}/${file}.wasm`)),
  );
  copyFileSync(`node_modules/${from}/LICENSE`, `generated/wasm/${file}.LICENSE.txt`);
}
for (const grammar of [tomlGrammar, jsonGrammar, yamlGrammar, dotenvGrammar]) {
  writeFileSync(`generated/${grammar.name}.js`, await packGrammar(grammar));
}
writeFileSync('generated/profiles.js', `export default ${JSON.stringify(readProfiles(), null, 2)};\n`);
const [threads] = buildSync({
  entryPoints: ['backends/native/threads.ts'],
  bundle: true,
  format: 'iife',
  minifyWhitespace: true,
  logLevel: 'error',
  write: false,
}).outputFiles;
writeFileSync('generated/native-threads.js', `export default ${JSON.stringify(threads.text)};\n`);
