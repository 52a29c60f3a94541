import { createRequire } from 'node:module';
import { Language, Parser } from 'web-tree-sitter';

const GRAMMARS = {
  toml: '@tree-sitter-grammars/tree-sitter-toml/tree-sitter-toml.wasm',
  json: 'tree-sitter-json/tree-sitter-json.wasm',
  yaml: '@tree-sitter-grammars/tree-sitter-yaml/tree-sitter-yaml.wasm',
};

export function wasmPathOf(language: keyof typeof GRAMMARS): string {
  return createRequire(import.meta.url).resolve(GRAMMARS[language]);
}

/** web-tree-sitter itself, as the peer. */
export async function rawParser(language: keyof typeof GRAMMARS): Promise<Parser> {
  await Parser.init();
  return new Parser().setLanguage(await Language.load(wasmPathOf(language)));
}
