import type { Scalar } from '../value';

/** A format as data: a query that says what the nodes of a grammar mean. */
export interface FormatDefinition {
  /** Its captures are `@table`, `@pair`, `@key`, `@value`, `@array`, `@item` and `@comment`. */
  readonly query: string;
  /** @internal What errors call the query. */
  readonly fileName?: string;
  /** The value of a `@value`. By default, its text. What this throws becomes a diagnostic. */
  readValue?(text: string): Scalar;
  /**
   * The text of a value, or undefined if the format cannot hold it. `like` is the text that it replaces, or else a
   * neighbour's. By default, only strings can be written, and as they are.
   */
  writeValue?(value: Scalar, like: string | undefined): string | undefined;
  readKey?(text: string): string;
  writeKey?(key: string, like: string | undefined): string | undefined;
}
