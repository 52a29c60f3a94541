/*
 * Jest, jsdom, iframes and `vm` each have their own Error, URL and so on, so `instanceof` refuses a value
 * that was made outside. Its tag is the same everywhere.
 */

export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice('[object '.length, -1);
}

export function isError(value: unknown): value is Error {
  return value instanceof Error || tagOf(value) === 'Error';
}

export function isBytes(value: unknown): value is Uint8Array {
  return tagOf(value) === 'Uint8Array';
}

export function isUrl(value: unknown): value is URL {
  return tagOf(value) === 'URL';
}

export function isRegExp(value: unknown): value is RegExp {
  return tagOf(value) === 'RegExp';
}

export function isWasmModule(value: unknown): value is WebAssembly.Module {
  return tagOf(value) === 'WebAssembly.Module';
}
