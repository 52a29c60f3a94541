import { GrammarFile, type LoadedGrammar, type LoadOptions } from '../../src/parser/backend';
import { LoadError, messageOf, TreeswapError } from '../../src/tree/errors';
import { isWasmModule } from '../../src/tree/realm';
import { Engine } from './engine';
import { Instance } from './instance';
import { describeLanguage } from './language-tables';
import { fetchedRuntime, loadRuntime } from './runtime';
import { isWasm, LANGUAGE_VERSION, MIN_COMPATIBLE_VERSION } from './sources';
import { checkAbiVersion, compileGrammar, findLanguageExport } from './wasm-module';

export { fetchRuntime } from './runtime';

export async function loadGrammar(source: unknown, options: LoadOptions): Promise<LoadedGrammar> {
  const label = checkSource(source);
  const module = await moduleOf(source, label);
  await loadRuntime();
  return link(module, label, options);
}

export async function identifyGrammar(source: unknown): Promise<string> {
  const label = checkSource(source);
  return findLanguageExport(await moduleOf(source, label), label).replace('tree_sitter_', '');
}

async function moduleOf(source: unknown, label: string): Promise<WebAssembly.Module> {
  return source instanceof GrammarFile ? compileGrammar(source.bytes, label) : (source as WebAssembly.Module);
}

export function loadGrammarSync(source: unknown, options: LoadOptions): LoadedGrammar {
  if (isWasmModule(source)) return link(source, checkSource(source), options);
  throw new LoadError('Language.loadSync takes a WebAssembly.Module. Use `await Language.load(…)`.');
}

/** Gives what to call the source in messages. */
function checkSource(source: unknown): string {
  const label = (source instanceof GrammarFile && source.location) || 'The grammar';
  if (isWasm(source)) return label;
  throw new LoadError(
    source instanceof GrammarFile
      ? source.describeAsNot('a tree-sitter .wasm file')
      : 'The web-tree-sitter backend takes a .wasm grammar: its path, URL, bytes or WebAssembly.Module.',
  );
}

function link(module: WebAssembly.Module, label: string, { name }: LoadOptions): LoadedGrammar {
  const languageExport = findLanguageExport(module, label, name);
  const runtime = fetchedRuntime();
  const instantiate = (): Instance => {
    try {
      const instance = new Instance(runtime, module);
      return instance.attach(new WebAssembly.Instance(module, instance.grammarImports), languageExport);
    } catch (cause) {
      if (cause instanceof TreeswapError) throw cause;
      throw new LoadError(`${label} cannot be started: ${messageOf(cause)}`, { cause });
    }
  };
  const instance = instantiate();
  const abiVersion = instance.call.ts_language_abi_version(instance.language);
  checkAbiVersion(abiVersion, MIN_COMPATIBLE_VERSION, LANGUAGE_VERSION, label);
  return toLoadedGrammar(instance, instantiate, name);
}

/** Apart from `link`, so that no closure keeps the first instance alive. */
function toLoadedGrammar(instance: Instance, instantiate: () => Instance, name?: string): LoadedGrammar {
  const description = describeLanguage(instance);
  const engine = new Engine(description.nodeTypes, instance, instantiate);
  return {
    ...description,
    name: description.name ?? name ?? null,
    readsIncludedRanges: true,
    createSession: () => engine.createSession(),
    inspectQuery: (source) => engine.inspectQuery(source),
  };
}
