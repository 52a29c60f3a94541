import grammar from '../../generated/toml.js';
import { Document as AnyDocument, type DocumentOptions } from '../formats/document';
import { tomlFormat } from '../formats/toml/format';
import type { Table } from '../formats/value';
import { leanReferenceParser } from './reference-parser';
import type { TomlOrJsonDocument as Document } from './toml-or-json';

export { TomlDateTime } from '../formats/date-time';
export * from './documents';
export type { Document };

export interface TomlOptions extends DocumentOptions {
  /** By default 1.1. */
  readonly version?: '1.0' | '1.1';
}

const format = { ...tomlFormat, reference: leanReferenceParser(grammar) };

/** Mistakes in the text become `diagnostics`; they are not thrown. */
export function parseToml(source: string | Uint8Array, options?: TomlOptions): Document<Table> {
  const { parser, limits, version } = options ?? {};
  return new AnyDocument(source, { language: 'toml', format, parser, limits, options: { version } });
}
