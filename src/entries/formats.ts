import type { Document } from '../formats/document';
import { type ParseDocumentOptions, parseDocumentIn } from '../formats/load';
import { registry } from './built-ins';

export { defineFormat } from '../formats/defined/define';
export type { FormatDefinition } from '../formats/defined/definition';
export * from './documents';
export type { ParseDocumentOptions };

/** Reads a file of any language that has a format. Mistakes in the text become `diagnostics`; they are not thrown. */
export function parseDocument(source: string | Uint8Array, options: ParseDocumentOptions): Promise<Document> {
  return parseDocumentIn(registry, source, options);
}
