import { isError } from './realm';

/** The base of everything treeswap throws. `code` is stable across releases; messages are not. */
export class TreeswapError extends Error {
  override name = 'TreeswapError';
  declare readonly code: string;

  constructor(code: string, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }
}

/** A call was given something it cannot use. */
export class ArgumentError extends TreeswapError {
  override name = 'ArgumentError';

  constructor(message: string, options?: ErrorOptions) {
    super('INVALID_ARGUMENT', message, options);
  }
}

/** A grammar is wrong in itself. */
export class GrammarError extends TreeswapError {
  override name = 'GrammarError';
  /** The rule at fault, where there is one. */
  declare readonly rule: string | undefined;

  constructor(message: string, options?: ErrorOptions & { rule?: string }) {
    super('INVALID_GRAMMAR', message, options);
    this.rule = options?.rule;
  }
}

/** A grammar or an engine could not be found, read or started. */
export class LoadError extends TreeswapError {
  override name = 'LoadError';

  constructor(message: string, options?: ErrorOptions) {
    super('LOAD_FAILED', message, options);
  }
}

/** Work stopped at a limit. Whatever threw it stays usable. */
export class LimitError extends TreeswapError {
  override name = 'LimitError';
  /** The name of the option that sets the limit. */
  declare readonly limit: string;

  constructor(limit: string, message: string, options?: ErrorOptions) {
    super('LIMIT_EXCEEDED', message, options);
    this.limit = limit;
  }
}

export function messageOf(thrown: unknown): string {
  return isError(thrown) ? thrown.message : String(thrown);
}
