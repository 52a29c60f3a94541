/** In bytes, of all versions together. */
const SMALL_INPUT = 250_000;

export function isSmall(inputs: readonly Uint8Array[]): boolean {
  return inputs.reduce((sum, { length }) => sum + length, 0) <= SMALL_INPUT;
}

/**
 * Keeps V8 from optimising code, for small files. Their merge is over before that pays, it takes as much processor
 * time as the merge, and Node waits for a grammar's wasm to be optimised before it exits.
 */
export function prepareShortRun(): void {
  // Bun has another engine, and throws.
  if (process.versions.bun) return;
  const { setFlagsFromString } = process.getBuiltinModule('node:v8');
  setFlagsFromString('--no-opt');
  setFlagsFromString(`--wasm-tiering-budget=${2 ** 31 - 1}`);
}
