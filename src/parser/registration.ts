import { TreeswapError } from '../tree/errors';
import type { LoadOptions } from './backend';
import type { GrammarSource } from './language';

export type RegistryErrorCode =
  'INVALID_REGISTRATION' | 'UNKNOWN_LANGUAGE' | 'UNKNOWN_BACKEND' | 'BACKEND_UNAVAILABLE';

/** A registration is wrong, or a language or backend cannot be had. */
export class RegistryError extends TreeswapError {
  override name = 'RegistryError';
  declare readonly code: RegistryErrorCode;
}

export interface LanguageRegistration {
  readonly name: string;
  /** Endings of file names, with the dot. */
  readonly extensions?: readonly string[];
  /** Whole file names. They win over extensions, unless they have a `*` (one at most), which stands for any text. */
  readonly fileNames?: readonly string[];
  /** By backend name, the preferred one first. A function is called when its grammar is first needed. */
  readonly grammars: Readonly<Record<string, GrammarSource | (() => GrammarSource | Promise<GrammarSource>)>>;
  /** What its nodes mean as data, from `defineFormat`. A function is called when the format is first needed. */
  readonly format?: object | (() => object | Promise<object>);
  /** A query that tells diff and merge which nodes have names, and whose order is free. Or a function that gives it. */
  readonly profile?: string | (() => string | Promise<string>);
  /** Passed to the backend with the grammar. */
  readonly options?: LoadOptions;
}
