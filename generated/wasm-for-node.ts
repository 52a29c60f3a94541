/* Takes the place of wasm-urls.ts in the build for Node, which a server's bundler may pack in its turn. */
import { SHIPPED_PACKAGES } from '../grammars/code-languages';
import type * as located from './wasm-urls';

export * from './wasm-embedded';

export const shippedWasm: typeof located.shippedWasm = (language) =>
  Object.hasOwn(SHIPPED_PACKAGES, language)
    ? async () => (await import(`./wasm/tree-sitter-${language}.wasm.gz`)).default
    : undefined;
