import grammar from '../../generated/yaml.js';
import { Document, type DocumentOptions } from '../formats/document';
import type { Value } from '../formats/value';
import { yamlFormat } from '../formats/yaml/format';
import { referenceParser } from './reference-parser';

export * from './documents';

export interface YamlOptions extends DocumentOptions {
  /** By default 1.2, with the core schema. A document's `%YAML` directive overrides it. */
  readonly version?: '1.1' | '1.2';
  /** Whether the root is an array with each document of the text. Otherwise a second document is a mistake. */
  readonly stream?: boolean;
  /** How many characters the aliases may stand for in all. By default, four million and ten times the text. */
  readonly maxAliasLength?: number;
}

const format = { ...yamlFormat, reference: referenceParser(grammar) };

/** Mistakes in the text become `diagnostics`; they are not thrown. */
export function parseYaml(
  source: string | Uint8Array,
  options: YamlOptions & { stream: true },
): Document<Value[], 'yaml'>;
export function parseYaml(source: string | Uint8Array, options?: YamlOptions): Document<Value, 'yaml'>;
export function parseYaml(source: string | Uint8Array, options?: YamlOptions): Document<Value, 'yaml'> {
  const { parser, limits, version, stream = false, maxAliasLength } = options ?? {};
  return new Document(source, {
    language: 'yaml',
    format,
    parser,
    limits,
    options: { version, stream, maxAliasLength },
  });
}
