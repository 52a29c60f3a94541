import { cpSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { defineConfig, type Options } from 'tsup';
import { inlineNumbers } from './scripts/build/inline-numbers';
import { orderImports } from './scripts/build/order-imports';
import {
  bundledLicences,
  commonJsChunks,
  compactForeignCode,
  dropInnerClassNames,
  embedWasm,
  esModuleFaces,
  importCore,
  refuseLiveBindings,
  requireOnFirstCall,
  restoreClassNames,
  rewriteSources,
} from './scripts/build/plugins';
import { SHORT_NAMES, SHORTENED } from './scripts/build/short-names';

const ENTRIES = [
  'index',
  'peg',
  'toml',
  'json',
  'yaml',
  'formats',
  'merge',
  'testing',
  'native',
  'lezer',
  'legacy',
  'legacy-methods',
];
const library = {
  ...Object.fromEntries(ENTRIES.map((name) => [name, `src/entries/${name}.ts`])),
  // The testing kit is built on the other entries, as the CLI is, so it stands outside their folder.
  testing: 'src/testing/index.ts',
};

const common: Options = {
  target: 'es2022',
  format: 'esm',
  // Entries share chunks, so there is one registry and one Node class.
  splitting: true,
  removeNodeProtocol: false,
  silent: true,
  // This inlines constants across modules, which the loops over tree records rely on.
  minifySyntax: true,
  loader: { '.wasm': 'binary', '.gz': 'binary' },
};

/** Node 20 cannot require an ES module, so the one copy that `import`, `require` and the CLI share is CommonJS. */
const forNode: Options = {
  ...common,
  name: 'node',
  entry: { ...library, cli: 'src/cli/main.ts', validate: 'src/parser/validate-registration.ts' },
  dts: !process.env.TREESWAP_SKIP_TYPES && { entry: library, compilerOptions: { stripInternal: true } },
  // V8 builds the set of each `\p{…}` literal as it reads a file. As `new RegExp`, that waits until it is used.
  esbuildOptions(options) {
    options.supported = { 'regexp-unicode-property-escapes': false };
  },
  esbuildPlugins: [
    refuseLiveBindings,
    rewriteSources(inlineNumbers, importCore),
    embedWasm('wasm-for-node'),
    bundledLicences,
    // Most programs register nothing, and so need no zod.
    requireOnFirstCall(/\/validate-registration$/, './validate.js', ['validateBackend', 'validateLanguage']),
    // Commander would load Node's sockets and streams, for a feature that we do not use.
    requireOnFirstCall(/^node:child_process$/, 'node:child_process', ['spawn', 'spawnSync']),
  ],
  plugins: [restoreClassNames, commonJsChunks, compactForeignCode, esModuleFaces(ENTRIES)],
};

const forBrowsers: Options = {
  ...common,
  name: 'esm',
  entry: library,
  platform: 'neutral',
  outDir: 'dist/esm',
  outExtension: () => ({ js: '.mjs' }),
  // This drops the shortcuts that are for Node alone. A browser's stand-in for Buffer would only slow them.
  define: { 'globalThis.Buffer': 'undefined' },
  esbuildOptions(options) {
    options.mangleProps = SHORTENED;
    options.mangleCache = SHORT_NAMES;
  },
  esbuildPlugins: [rewriteSources(inlineNumbers), embedWasm('wasm-embedded'), bundledLicences, orderImports],
  plugins: [restoreClassNames, dropInnerClassNames, compactForeignCode],
};

export default defineConfig(() => {
  // The two builds run at once in one folder, so neither can be the one to clean it.
  rmSync('dist', { recursive: true, force: true });
  mkdirSync('dist/licenses', { recursive: true });
  cpSync('generated/wasm', 'dist/wasm', { recursive: true });
  writeFileSync('dist/package.json', '{ "type": "commonjs" }\n');
  return [forNode, forBrowsers];
});
