import { LoadError } from '../tree/errors';
import { isUrl, tagOf } from '../tree/realm';
import { GrammarFile } from './backend';
import { decompressed } from './gzip';
import { importGrammarModule, readGrammarFile } from './host';

/** What a backend is given for a source: a `GrammarFile`, a module's default export, or the value itself. */
export async function resolveSource(source: unknown): Promise<unknown> {
  const resolved = await readSource(source);
  return resolved instanceof GrammarFile ? decompressed(resolved) : resolved;
}

async function readSource(source: unknown): Promise<unknown> {
  if (typeof source === 'string' && /\n|::=/.test(source) && !source.startsWith('data:')) {
    throw new LoadError(
      "A string must be a grammar's path or URL. For the text of a grammar, use readGrammar from 'treeswap/peg'.",
    );
  }
  if (isModulePath(source)) return defaultExport(await importGrammarModule(source));
  if (typeof source === 'string' || isUrl(source)) return readGrammarFile(source);
  if (ArrayBuffer.isView(source)) {
    return new GrammarFile(new Uint8Array(source.buffer, source.byteOffset, source.byteLength));
  }
  if (tagOf(source) === 'ArrayBuffer') return new GrammarFile(new Uint8Array(source as ArrayBuffer));
  return tagOf(source) === 'Module' ? defaultExport(source as Record<string, unknown>) : source;
}

export function describeUnknownSource(resolved: unknown, given: unknown): string {
  if (resolved instanceof GrammarFile) {
    return resolved.describeAsNot(
      'a grammar. Give a tree-sitter .wasm, a .citrus or .ebnf file, or a grammar module',
    );
  }
  if (tagOf(resolved) === 'Module') {
    const label = isModulePath(given) ? String(given) : 'The module';
    return `${label} has no default export. A grammar module ends with \`export default grammar\`.`;
  }
  return `No registered backend accepts ${isModulePath(given) ? `the default export of ${given}` : 'this value'} as a grammar.`;
}

function isModulePath(source: unknown): source is string | URL {
  if (typeof source !== 'string' && !isUrl(source)) return false;
  const location = String(source);
  return /\.[cm]?[jt]s$/i.test(/^\w\w+:/.test(location) ? location.replace(/[?#].*/, '') : location);
}

/** Without one, the module itself, which some backends take. In CommonJS output it is one level further down. */
function defaultExport(module: Record<string, unknown>): unknown {
  const exported = module.default as { __esModule?: boolean; default?: unknown } | undefined;
  return (exported?.__esModule ? exported.default : exported) ?? module;
}
