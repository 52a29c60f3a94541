import { installedGrammars } from '../../backends/installed-grammars';
import { pegBackend } from '../../backends/peg/backend';
import { webTreeSitterBackend } from '../../backends/web-tree-sitter/backend';
import { jsonWasm, shippedWasm, tomlWasm, yamlWasm } from '../../generated/wasm-urls';
import { LANGUAGE_ALIASES } from '../../grammars/aliases';
import { CODE_LANGUAGES } from '../../grammars/code-languages';
import { DOTENV_FILES, JSON_FILES, TOML_FILES, YAML_FILES } from '../../grammars/data-files';
import { provideLoader } from '../parser/language';
import type { LanguageRegistration } from '../parser/registration';
import { BaseRegistry } from '../parser/registry';

const BACKENDS = [pegBackend, webTreeSitterBackend];

const ADVICE = new Map([
  ['tree-sitter', "Import nativeBackend from 'treeswap/native', and give it to registry.registerBackend."],
  ['native', 'The native backend is called "tree-sitter".'],
  ['lezer', "Import lezerBackend from 'treeswap/lezer', and give it to registry.registerBackend."],
]);

const SHIPPED = { backend: webTreeSitterBackend.name, locate: shippedWasm };

const LANGUAGES: LanguageRegistration[] = [
  ...CODE_LANGUAGES,
  {
    name: 'toml',
    ...TOML_FILES,
    format: async () => (await import('./toml-format')).format,
    grammars: {
      peg: async () => (await import('../../generated/toml.js')).default,
      'web-tree-sitter': tomlWasm,
    },
  },
  {
    name: 'json',
    ...JSON_FILES,
    format: async () => (await import('./json-format')).format,
    grammars: {
      peg: async () => (await import('../../generated/json.js')).default,
      'web-tree-sitter': jsonWasm,
    },
  },
  {
    name: 'yaml',
    ...YAML_FILES,
    format: async () => (await import('./yaml-format')).format,
    grammars: {
      peg: async () => (await import('../../generated/yaml.js')).default,
      'web-tree-sitter': yamlWasm,
    },
  },
  {
    name: 'dotenv',
    ...DOTENV_FILES,
    format: async () => (await import('./dotenv-format')).format,
    grammars: { peg: async () => (await import('../../generated/dotenv.js')).default },
  },
];

/** A registry of its own: it starts with the built-in backends and languages, and shares no later change. */
export class Registry extends BaseRegistry {
  constructor(options?: { builtIns?: boolean }) {
    super(
      options?.builtIns === false
        ? { backends: [], languages: [] }
        : {
            backends: BACKENDS,
            languages: LANGUAGES,
            advice: ADVICE,
            shipped: SHIPPED,
            aliases: LANGUAGE_ALIASES,
            findInstalled: installedGrammars,
          },
    );
  }
}

/** The registry that `createParser` and `Language.load` use. */
export const registry: Registry = new Registry();

provideLoader(registry);

/** A parser for a language by name, on the best backend that works unless one is named. */
export const createParser: Registry['createParser'] = (name, options) => registry.createParser(name, options);
