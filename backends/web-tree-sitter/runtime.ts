import { runtimeWasm } from '../../generated/wasm-urls';
import type { InitOptions } from '../../src/parser/backend';
import { readGrammarFile } from '../../src/parser/host';
import { LoadError, messageOf } from '../../src/tree/errors';
import { isBytes, isError, isWasmModule } from '../../src/tree/realm';
import { checkRuntime } from './wasm-module';

const FILE_NAME = 'web-tree-sitter.wasm';

type Binary = Uint8Array | WebAssembly.Module;

/** Places to take the runtime from: the caller's, if any, then ours. One that failed holds its error. */
let found: (Binary | Error)[] = [];
let callersOptions: InitOptions = {};
let compiled: WebAssembly.Module | undefined;

/** Fetches the runtime without compiling it. A failure is kept for whoever needs it; PEG grammars do not. */
export async function fetchRuntime(options: InitOptions = callersOptions): Promise<void> {
  callersOptions = options;
  if (compiled) return;
  const callers = await callersRuntime(options).catch(asError);
  // Programs that come from web-tree-sitter may point at another version's file, so ours is still needed.
  const tried = callers ? [compileOne(callers)] : [];
  // One assignment, since calls may overlap.
  found = compiled ? tried : [...tried, await readBinary(runtimeWasm()).catch(asError)];
}

export async function loadRuntime(): Promise<WebAssembly.Module> {
  if (!compile()) await fetchRuntime();
  return fetchedRuntime();
}

export function fetchedRuntime(): WebAssembly.Module {
  const module = compile();
  if (module) return module;
  if (found.length === 0) throw new LoadError('Call `await Parser.init()` before Language.loadSync.');
  throw new LoadError(
    `Cannot start ${FILE_NAME}: ${found.map(messageOf).join('; ')}. Say where it is with Parser.init({ locateFile }).`,
    { cause: found[0] },
  );
}

function compile(): WebAssembly.Module | undefined {
  found = found.map(compileOne);
  return compiled;
}

function compileOne(binary: Binary | Error): Binary | Error {
  if (compiled || isError(binary)) return binary;
  try {
    compiled = checkRuntime(
      isBytes(binary) ? new WebAssembly.Module(binary as Uint8Array<ArrayBuffer>) : binary,
    );
    return compiled;
  } catch (error) {
    return asError(error);
  }
}

async function callersRuntime({ wasmBinary, locateFile }: InitOptions): Promise<Binary | undefined> {
  if (isWasmModule(wasmBinary)) return wasmBinary;
  if (wasmBinary) return new Uint8Array(wasmBinary as ArrayBuffer);
  return locateFile && readBinary(locateFile(FILE_NAME, ''));
}

async function readBinary(
  pending: string | URL | Uint8Array | Promise<URL | Uint8Array>,
): Promise<Uint8Array> {
  const source = await pending;
  return isBytes(source) ? source : (await readGrammarFile(source, 'runtime')).bytes;
}

function asError(thrown: unknown): Error {
  return isError(thrown) ? thrown : new LoadError(messageOf(thrown));
}
