import { SHIPPED_PACKAGES } from '../grammars/code-languages';

/** Where the wasm files are when treeswap runs from source. The builds hold them as modules instead. */
type WasmSource = URL | Promise<Uint8Array>;

export const tomlWasm = (): WasmSource => new URL('./wasm/tree-sitter-toml.wasm', import.meta.url);
export const jsonWasm = (): WasmSource => new URL('./wasm/tree-sitter-json.wasm', import.meta.url);
export const yamlWasm = (): WasmSource => new URL('./wasm/tree-sitter-yaml.wasm', import.meta.url);
export const runtimeWasm = (): WasmSource => new URL('./wasm/web-tree-sitter.wasm', import.meta.url);

export const shippedWasm = (language: string): URL | (() => Promise<Uint8Array>) | undefined =>
  Object.hasOwn(SHIPPED_PACKAGES, language)
    ? new URL(`./wasm/tree-sitter-${language}.wasm.gz`, import.meta.url)
    : undefined;
