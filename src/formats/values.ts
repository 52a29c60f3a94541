import type { SourceText } from '../tree/source-text';
import { DocumentDiagnostic, DocumentError, type Finding } from './errors';
import type { Path } from './path';
import { signatureOf } from './signature';
import { copyValue, type Value, valueAt } from './value';

export interface Reading {
  /** Without meaning when there are problems. */
  readonly value: Value | undefined;
  readonly problems: readonly Finding[];
  readonly warnings?: readonly Finding[];
}

/** What one document means, and what is wrong with it. It is read when first asked for. */
export class Values {
  readonly #source: SourceText;
  readonly #readAnew: () => Reading;
  #reading: Reading | undefined;
  #diagnostics: readonly DocumentDiagnostic[] | undefined;
  #warnings: readonly DocumentDiagnostic[] | undefined;

  constructor(source: SourceText, read: () => Reading) {
    this.#source = source;
    this.#readAnew = read;
  }

  get diagnostics(): readonly DocumentDiagnostic[] {
    this.#diagnostics ??= this.place(this.#read().problems);
    return this.#diagnostics;
  }

  get warnings(): readonly DocumentDiagnostic[] {
    this.#warnings ??= this.place(this.#read().warnings ?? []);
    return this.#warnings;
  }

  /** The value that is kept here. It must not be changed or reach the user. */
  get shared(): Value {
    if (this.diagnostics.length > 0) throw new DocumentError(this.diagnostics);
    return this.#read().value as Value;
  }

  /** Gives the value away, since reading it again costs no more than a copy would. */
  take(): Value {
    const value = this.shared;
    this.#reading = undefined;
    return value;
  }

  at(path: Path): Value | undefined {
    return copyValue(valueAt(this.shared, path));
  }

  signature(path: Path): string {
    return signatureOf(this.#read().value, path);
  }

  place(findings: readonly Finding[]): DocumentDiagnostic[] {
    return findings
      .map((finding) => new DocumentDiagnostic(this.#source, finding))
      .sort((a, b) => a.startIndex - b.startIndex);
  }

  #read(): Reading {
    this.#reading ??= this.#readAnew();
    return this.#reading;
  }
}
