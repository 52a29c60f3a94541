import type { Document } from '../formats/document';
import { DocumentError } from '../formats/errors';
import { ArgumentError, LimitError } from '../tree/errors';
import type { Encoding } from '../tree/source-text';
import { isReadable } from './documents/model/documents';

/** A file's text, or its bytes in UTF-8 or UTF-16. */
export type Input = string | Uint8Array;

/** Parses a file of one format on one backend. */
export type Parse = (input: Input) => Document;

/** What a merge needs of the parser's decoding. */
export type Decode = (bytes: Uint8Array) => { text: string; encoding: Encoding; isLossy: boolean };

/** A result as text, and as the bytes to save. */
export interface Written {
  readonly text: string;
  /** The text in the encoding that the files came in. */
  readonly bytes: Uint8Array;
}

export function checkInputs<Name extends string>(options: Record<Name, Input>, names: readonly Name[]): void {
  for (const name of names) {
    const input: unknown = options?.[name];
    if (typeof input === 'string' || ArrayBuffer.isView(input)) continue;
    const found = input === null ? 'null' : typeof input;
    throw new ArgumentError(`The option "${name}" must be a string or a Uint8Array, not ${found}.`);
  }
}

/** A limit that is reached says in which input. */
export function parseNamed<Parsed>(parse: (input: Input) => Parsed, input: Input, name: string): Parsed {
  try {
    return parse(input);
  } catch (error) {
    if (error instanceof LimitError) error.message = `${name}: ${error.message}`;
    throw error;
  }
}

/** Throws a `DocumentError` that names the input if it has mistakes. */
export function parseReadable(parse: Parse, input: Input, name: string): Document {
  const document = parseNamed(parse, input, name);
  if (isReadable(document)) return document;
  const error = new DocumentError(document.diagnostics);
  error.message = `${name}:${error.message}`;
  throw error;
}

/** Few callers want the bytes, so they are made on demand. */
export function withBytes<Result extends object>(
  result: Result,
  make: () => Uint8Array,
): Result & Pick<Written, 'bytes'> {
  let bytes: Uint8Array | undefined;
  return Object.defineProperty(result, 'bytes', { get: () => (bytes ??= make()) }) as Result & Written;
}
