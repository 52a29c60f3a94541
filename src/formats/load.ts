import type { Limits } from '../parser/backend';
import type { Parser } from '../parser/parser';
import { RegistryError } from '../parser/registration';
import type { BaseRegistry } from '../parser/registry';
import { ArgumentError } from '../tree/errors';
import type { Document } from './document';
import type { Format } from './format';

export interface FormatChoice {
  /** By default, the one that `createParser` would choose. */
  readonly backend?: string;
  readonly limits?: Partial<Limits>;
  /** A parser to use in place of the registry's. */
  readonly parser?: Parser;
}

export interface LoadedFormat {
  readonly format: Format;
  /** `options` are for the format. */
  parse(source: string | Uint8Array, options?: object): Document;
}

/** A language's format, with a parser for it. Undefined if it has none. */
export async function loadFormat(
  registry: BaseRegistry,
  named: string | undefined,
  { backend, limits, parser: given }: FormatChoice = {},
): Promise<LoadedFormat | undefined> {
  const language = typeof named === 'string' ? registry.nameFor(named) : undefined;
  const registered = registry.languages.find(({ name }) => name === language)?.format;
  if (language === undefined || !registered) return undefined;
  const format = (typeof registered === 'function' ? await registered() : registered) as Format | undefined;
  if (typeof format?.open !== 'function') {
    throw new RegistryError(
      'INVALID_REGISTRATION',
      `The format of "${language}" must be made by defineFormat.`,
    );
  }
  const parser = given ?? (await registry.createParser(language, { backend, limits }));
  if (parser.language) format.prepare?.(parser.language);
  const { Document } = await import('./document');
  return {
    format,
    parse: (source, options) => new Document(source, { language, format, parser, limits, options }),
  };
}

/** The same, for work that cannot be done without one. */
export async function requireFormat(
  registry: BaseRegistry,
  language: string | undefined,
  choice?: FormatChoice,
): Promise<LoadedFormat> {
  const loaded = await loadFormat(registry, language, choice);
  if (loaded) return loaded;
  const known = registry.languages.flatMap(({ name, format }) => (format ? name : [])).join(', ');
  throw new ArgumentError(
    `The language must be one that has a format (${known || 'none has'}), not ${language}.`,
  );
}

export interface ParseDocumentOptions extends FormatChoice {
  readonly language: string;
  /** By default, the global one. */
  readonly registry?: BaseRegistry;
  /** The format's own options, such as `strict`. */
  readonly [option: string]: unknown;
}

export async function parseDocumentIn(
  registry: BaseRegistry,
  source: string | Uint8Array,
  options: ParseDocumentOptions,
): Promise<Document> {
  const { parse } = await requireFormat(options?.registry ?? registry, options?.language, options ?? {});
  return parse(source, { ...options });
}
