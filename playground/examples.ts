import type { Diagnostic, Parser } from 'treeswap';
import { parseJson } from 'treeswap/json';
import { parseToml } from 'treeswap/toml';
import { parseYaml } from 'treeswap/yaml';
import arithmetic from './samples/arithmetic.citrus?raw';
import calls from './samples/calls.ebnf?raw';
import compose from './samples/compose.yaml?raw';
import manifest from './samples/manifest.toml?raw';
import settings from './samples/settings.jsonc?raw';

export interface Texts {
  source: string;
  query: string;
  grammar: string;
}

interface BundledExample extends Texts {
  readonly language: string;
  /** Finds mistakes of meaning too, such as a key that is defined twice. */
  readonly check: (source: string, parser: Parser) => readonly Diagnostic[];
}

interface GrammarExample extends Texts {
  readonly notation: 'citrus' | 'ebnf';
}

export type Example = BundledExample | GrammarExample;

export const EXAMPLES: Record<string, Example> = {
  TOML: {
    language: 'toml',
    check: (source, parser) => parseToml(source, { parser }).diagnostics,
    source: manifest,
    query: '(pair\n  (bare_key) @key\n  (string) @name\n  (#eq? @key "name"))',
    grammar: '',
  },
  JSON: {
    language: 'json',
    check: (source, parser) => parseJson(source, { parser }).diagnostics,
    source: settings,
    query: '(pair\n  key: (string) @key\n  value: [(number) (null)] @value)',
    grammar: '',
  },
  YAML: {
    language: 'yaml',
    check: (source, parser) => parseYaml(source, { parser, stream: true }).diagnostics,
    source: compose,
    query: '(block_mapping_pair\n  key: (_) @key\n  value: (_) @image\n  (#eq? @key "image"))',
    grammar: '',
  },
  'Citrus grammar': {
    notation: 'citrus',
    source: '8 / 4 / 2 + (1.5 - 3)',
    query: '(product\n  right: (factor) @factor)',
    grammar: arithmetic,
  },
  'EBNF grammar': {
    notation: 'ebnf',
    source: 'move(10, -4)\nlabel("home", distance(0, 0))\n',
    query: '(call (NAME) @function)',
    grammar: calls,
  },
};
