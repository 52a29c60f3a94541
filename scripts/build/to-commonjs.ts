import { type ImportSpecifier, init, parse } from 'es-module-lexer';

const STATIC_IMPORT = -1;
const IMPORT_META = -2;
const SHEBANG_OR_START = /^(#!.*\n)?/;
const EXPORT_LIST = /^export (\{[^}]*\});\s*$(?![\s\S])/m;
/** A bundler may make this an ES module again, which has neither `require` for Node's modules nor `__filename`. */
const META = `({ url: typeof __filename === 'string' ? process.getBuiltinModule('node:url').pathToFileURL(__filename).href : undefined })`;
/** Jest's jsdom environment hides these two. */
const TEXT_CODECS = `const { TextDecoder, TextEncoder } = globalThis.TextDecoder && globalThis.TextEncoder ? globalThis : process.getBuiltinModule('node:util');\n`;

/**
 * Rewrites a chunk that esbuild split as an ES module. General converters read each import through a getter or
 * a property, which slows hot loops; here it is a local constant. So no source file may `export let`.
 */
export async function toCommonJs(chunk: string): Promise<string> {
  // esbuild's stand-in for `require` would hide the file from a user's bundler.
  const code = (await rewriteImports(chunk)).replaceAll('__require("', 'require("');
  const exported = (_: string, list: string): string =>
    `module.exports = ${list.replace(/([\w$]+) as ([\w$]+)/g, '$2: $1')};\n`;
  const prologue = `'use strict';\n${/\bText(De|En)coder\b/.test(code) ? TEXT_CODECS : ''}`;
  return code.replace(EXPORT_LIST, exported).replace(SHEBANG_OR_START, `$&${prologue}`);
}

/** Leaves `import()` of packages and of users' files alone, since those may be ES modules. */
async function rewriteImports(chunk: string): Promise<string> {
  await init;
  const [imports] = parse(chunk);
  return imports.reduceRight(
    (code, found) =>
      code.slice(0, found.ss) + rewrite(found, chunk.slice(found.ss, found.se)) + code.slice(found.se),
    chunk,
  );
}

function rewrite({ d: kind, n: specifier }: ImportSpecifier, source: string): string {
  if (kind === IMPORT_META) return META;
  const required = `require(${JSON.stringify(specifier)})`;
  if (kind !== STATIC_IMPORT) {
    return specifier?.startsWith('./') ? `Promise.resolve().then(() => ${required})` : source;
  }
  if (/^import ["']/.test(source)) return required;
  const bindings = /^import (?:\* as )?([\w$]+|\{[^}]*\}) from /.exec(source)?.[1];
  if (!bindings) throw new Error(`Cannot write this as CommonJS: ${source}`);
  return `const ${bindings.replaceAll(' as ', ': ')} = ${required}`;
}
