import { createRequire } from 'node:module';
import { Language, Parser } from 'web-tree-sitter';
import type { Sample } from './samples';

const GRAMMARS = {
  toml: '@tree-sitter-grammars/tree-sitter-toml/tree-sitter-toml.wasm',
  json: 'tree-sitter-json/tree-sitter-json.wasm',
};

export function wasmPathOf(language: Sample['language']): string {
  return createRequire(import.meta.url).resolve(GRAMMARS[language]);
}

/** web-tree-sitter itself, as the peer. */
export async function rawParser(language: Sample['language']): Promise<Parser> {
  await Parser.init();
  return new Parser().setLanguage(await Language.load(wasmPathOf(language)));
}
