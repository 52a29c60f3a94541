import { GrammarFile } from '../../src/parser/backend';
import { isWasmModule } from '../../src/tree/realm';

/** The newest tree-sitter ABI that a .wasm grammar may have. */
export const LANGUAGE_VERSION: number = 15;
/** The oldest tree-sitter ABI that a .wasm grammar may have. */
export const MIN_COMPATIBLE_VERSION: number = 13;

const WASM_MAGIC = [0x00, 0x61, 0x73, 0x6d];

export function isWasm(source: unknown): boolean {
  return source instanceof GrammarFile
    ? WASM_MAGIC.every((byte, at) => source.bytes[at] === byte)
    : isWasmModule(source);
}
