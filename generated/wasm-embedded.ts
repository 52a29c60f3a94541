/*
 * Takes the place of wasm-urls.ts in the build for browsers. Each bundler has its own way with files, and moves
 * them; a module that holds the bytes works in all of them, and is fetched only when it is needed.
 */
import type * as located from './wasm-urls';

export const tomlWasm: typeof located.tomlWasm = async () =>
  (await import('./wasm/tree-sitter-toml.wasm')).default;
export const jsonWasm: typeof located.jsonWasm = async () =>
  (await import('./wasm/tree-sitter-json.wasm')).default;
export const yamlWasm: typeof located.yamlWasm = async () =>
  (await import('./wasm/tree-sitter-yaml.wasm')).default;
export const runtimeWasm: typeof located.runtimeWasm = async () =>
  (await import('./wasm/web-tree-sitter.wasm')).default;

/** These would add most of a megabyte to every bundle, so an app asks for the ones it wants, by URL. */
export const shippedWasm: typeof located.shippedWasm = () => undefined;
