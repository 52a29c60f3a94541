import { LoadError, messageOf } from '../../src/tree/errors';
import { RUNTIME_DATA_SIZE, RUNTIME_VERSION } from './layout';

const REBUILD = 'Build it with a current tree-sitter CLI: npx tree-sitter-cli build --wasm';

/** The room that a relocatable module asks for. */
export interface Footprint {
  readonly dataSize: number;
  readonly dataAlignment: number;
  readonly tableSize: number;
}

export function footprintOf(module: WebAssembly.Module): Footprint | undefined {
  const [current] = WebAssembly.Module.customSections(module, 'dylink.0');
  const [older] = WebAssembly.Module.customSections(module, 'dylink');
  if (!current && !older) return undefined;
  const bytes = new Uint8Array(current ?? older);
  let at = 0;
  const readNumber = (): number => {
    let value = 0;
    for (let scale = 1; at < bytes.length; scale *= 128) {
      value += (bytes[at] & 127) * scale;
      if (bytes[at++] < 128) break;
    }
    return value;
  };
  const readFootprint = (): Footprint => ({
    dataSize: readNumber(),
    dataAlignment: 2 ** readNumber(),
    tableSize: readNumber(),
  });
  // The older section starts with the same numbers, and has no subsections.
  if (!current) return readFootprint();
  while (at < bytes.length) {
    const isMemoryInfo = bytes[at++] === 1;
    const length = readNumber();
    if (isMemoryInfo) return readFootprint();
    at += length;
  }
  return { dataSize: 0, dataAlignment: 1, tableSize: 0 };
}

function exportNames(module: WebAssembly.Module): string[] {
  return WebAssembly.Module.exports(module).map(({ name }) => name);
}

function isRuntime(module: WebAssembly.Module): boolean {
  return exportNames(module).includes('ts_parser_parse_wasm');
}

export function checkRuntime(module: WebAssembly.Module): WebAssembly.Module {
  if (isRuntime(module) && footprintOf(module)?.dataSize === RUNTIME_DATA_SIZE) return module;
  throw new LoadError(`it is not the web-tree-sitter.wasm of web-tree-sitter ${RUNTIME_VERSION}`);
}

/** The export that gives the language. If there is none, says what the module is instead. */
export function findLanguageExport(module: WebAssembly.Module, label: string, name?: string): string {
  if (isRuntime(module)) {
    throw new LoadError(
      `${label} is web-tree-sitter's own runtime, not a grammar. Give a grammar, such as tree-sitter-python.wasm.`,
    );
  }
  const languages = exportNames(module).filter((key) => /^tree_sitter_(?!.*external_scanner_)\w+$/.test(key));
  if (languages.length === 0) {
    throw new LoadError(`${label} is WebAssembly, but not a tree-sitter grammar: it exports no language.`);
  }
  if (!footprintOf(module)) throw new LoadError(`${label} was not built for web-tree-sitter. ${REBUILD}`);
  return languages.find((key) => key === `tree_sitter_${name}`) ?? languages[0];
}

export function checkAbiVersion(version: number, oldest: number, newest: number, label: string): void {
  if (version >= oldest && version <= newest) return;
  const advice = version < oldest ? REBUILD : `Upgrade treeswap, or generate it with --abi ${newest}.`;
  throw new LoadError(
    `Incompatible language version ${version} in ${label}. Compatibility range ${oldest} through ${newest}. ${advice}`,
  );
}

export async function compileGrammar(bytes: Uint8Array, label: string): Promise<WebAssembly.Module> {
  try {
    return await WebAssembly.compile(bytes as Uint8Array<ArrayBuffer>);
  } catch (cause) {
    throw new LoadError(
      `Cannot compile ${label}; it may be damaged or cut short, or this host may forbid WebAssembly: ${messageOf(cause)}`,
      { cause },
    );
  }
}
