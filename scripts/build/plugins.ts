import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join, relative, resolve } from 'node:path';
import { transform } from 'esbuild';
import type { Options } from 'tsup';
import { toCommonJs } from './to-commonjs';

type EsbuildPlugin = NonNullable<Options['esbuildPlugins']>[number];
type TsupPlugin = NonNullable<Options['plugins']>[number];

export const commonJsChunks: TsupPlugin = {
  name: 'commonjs-chunks',
  renderChunk: async (code) => ({ code: await toCommonJs(code) }),
};

/** `toCommonJs` copies each import once, so it would miss a later assignment. */
export const refuseLiveBindings: EsbuildPlugin = {
  name: 'refuse-live-bindings',
  setup(build) {
    build.onLoad({ filter: /\.ts$/ }, ({ path }) =>
      /^export (let|var) /m.test(readFileSync(path, 'utf8'))
        ? { errors: [{ text: `${path} exports a variable. Export a constant or a function.` }] }
        : undefined,
    );
  },
};

/** Changes each TypeScript file before esbuild reads it. Only one plugin can load a file, so this takes all the changes. */
export function rewriteSources(...changes: ((source: string, path: string) => string)[]): EsbuildPlugin {
  return {
    name: 'rewrite-sources',
    setup(build) {
      build.onLoad({ filter: /\.ts$/, namespace: 'file' }, ({ path }) => ({
        contents: changes.reduce(
          (source, change) => change(source, relative('.', path)),
          readFileSync(path, 'utf8'),
        ),
        loader: 'ts',
      }));
    },
  };
}

const BELOW_CORE = /^src.(tree|parser.(?!validate)|entries.core)|web-tree-sitter.sources|^node_modules|^\.\./;

/**
 * esbuild makes a chunk for each set of entries that share a module, which cuts the core into a dozen files, each
 * slower to find than to run. Every entry needs most of the core, so each is made to import all of it.
 */
export function importCore(source: string, path: string): string {
  if (BELOW_CORE.test(path)) return source;
  return `${source}\nimport ${JSON.stringify(resolve('src/entries/core.ts'))};`;
}

/** esbuild writes `var Tree = class _Tree`, and users would see that name in logs and stack traces. */
export const restoreClassNames: TsupPlugin = {
  name: 'restore-class-names',
  renderChunk(code) {
    const names = [...code.matchAll(/\b(\w+) = class _\1\b/g)].map((found) => found[1]);
    return names.length > 0
      ? { code: code.replace(new RegExp(`\\b_(${names.join('|')})\\b`, 'g'), '$1') }
      : null;
  },
};

/**
 * A class takes the name of its variable. With an inner name as well, a minifier names the locals of its methods
 * unlike those of all other code, which compresses worse. Only a static initialiser could need the inner name.
 */
export const dropInnerClassNames: TsupPlugin = {
  name: 'drop-inner-class-names',
  renderChunk: (code) =>
    /^ +static (\{|\S+ =)/m.test(code) ? null : { code: code.replace(/\b(\w+) = class \1\b/g, '$1 = class') },
};

/**
 * Writes what Node imports: the CommonJS entry's exports, by name. `createRequire` would load that entry a little
 * sooner, but bundlers and file tracers follow only an import. An entry's default export is what `require` gives.
 */
export function esModuleFaces(entries: readonly string[]): TsupPlugin {
  const exportsByEntry = new Map<string, string[]>();
  return {
    name: 'es-module-faces',
    renderChunk(code, { path, exports = [] }) {
      const name = basename(path, '.js');
      if (!entries.includes(name)) return null;
      exportsByEntry.set(name, exports);
      if (!exports.includes('default')) return null;
      return { code: `${code}module.exports = Object.assign(module.exports.default, module.exports);\n` };
    },
    buildEnd() {
      for (const [name, exports] of exportsByEntry) {
        const named = exports.filter((each) => each !== 'default').join(', ');
        let face = `import library from './${name}.js';\n\nexport const { ${named} } = library;\n`;
        let types = `export * from './${name}.js';\n`;
        if (exports.includes('default')) {
          face += 'export default library;\n';
          types += `import library from './${name}.cjs';\nexport default library;\n`;
          writeFileSync(`dist/${name}.d.cts`, `import library from './${name}.js';\nexport = library;\n`);
        }
        writeFileSync(`dist/${name}.mjs`, face);
        writeFileSync(`dist/${name}.d.mts`, types);
      }
    },
  };
}

/** Node reads all of a file at start-up, and half of a compiled grammar or a bundled package is blank or comment. */
export const compactForeignCode: TsupPlugin = {
  name: 'compact-foreign-code',
  async renderChunk(code) {
    const sources = code.match(/^\/\/ \S+\.[cm]?[jt]s$/gm) ?? [];
    if (sources.length === 0 || sources.some((source) => source.endsWith('.ts'))) return null;
    return { code: (await transform(code, { minifyWhitespace: true, lineLimit: 200 })).code };
  },
};

/** Puts off loading a module until one of its functions is called. Unlike `import()`, the call stays synchronous. */
export function requireOnFirstCall(
  imported: RegExp,
  file: string,
  functions: readonly string[],
): EsbuildPlugin {
  const namespace = `lazy ${file}`;
  const standIn = (name: string): string =>
    `export const ${name} = (...args) => require('${file}').${name}(...args);\n`;
  return {
    name: namespace,
    setup(build) {
      build.onResolve({ filter: /./, namespace }, ({ path }) => ({ path, external: true }));
      build.onResolve({ filter: imported }, ({ path }) => ({ path, namespace }));
      build.onLoad({ filter: /./, namespace }, () => ({ contents: functions.map(standIn).join('') }));
    },
  };
}

/** Puts a module of `generated/` that holds the wasm files in place of the one that names them. */
export function embedWasm(module: string): EsbuildPlugin {
  return {
    name: 'embed-wasm',
    setup(build) {
      build.onResolve({ filter: /\/wasm-urls$/ }, () => ({ path: resolve(`generated/${module}.ts`) }));
    },
  };
}

/** Copies the licence of each package that has code in the bundle. */
export const bundledLicences: EsbuildPlugin = {
  name: 'bundled-licences',
  setup(build) {
    build.onEnd(({ metafile }) => {
      for (const input of Object.keys(metafile?.inputs ?? {})) {
        const [folder, name] = /^.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(input) ?? [];
        if (!folder) continue;
        const licence = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
        if (!licence) throw new Error(`${name} is bundled, but has no licence file.`);
        writeFileSync(`dist/licenses/${name.replace('/', '-')}.txt`, readFileSync(join(folder, licence)));
      }
    });
  },
};
