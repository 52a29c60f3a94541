import grammar from '../../generated/json.js';
import { Document as AnyDocument, type DocumentOptions } from '../formats/document';
import { jsonFormat } from '../formats/json/format';
import { leanReferenceParser } from './reference-parser';
import type { TomlOrJsonDocument as Document } from './toml-or-json';

export * from './documents';
export type { Document };

export interface JsonOptions extends DocumentOptions {
  /** Exactly RFC 8259. By default, comments and trailing commas are allowed. */
  readonly strict?: boolean;
}

const format = { ...jsonFormat, reference: leanReferenceParser(grammar) };

/** Mistakes in the text become `diagnostics`; they are not thrown. */
export function parseJson(source: string | Uint8Array, options?: JsonOptions): Document {
  const { parser, limits, strict } = options ?? {};
  return new AnyDocument(source, { language: 'json', format, parser, limits, options: { strict } });
}
