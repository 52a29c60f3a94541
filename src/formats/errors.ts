import { Diagnostic, type Problem } from '../tree/diagnostic';
import { TreeswapError } from '../tree/errors';
import type { SourceText } from '../tree/source-text';

/** A mistake that may involve a second place, as a key that is defined twice does. */
export interface Finding extends Problem {
  readonly related?: Problem;
}

export class DocumentDiagnostic extends Diagnostic {
  /** For something defined twice: the first definition. */
  declare readonly related: Diagnostic | undefined;

  /** @internal */
  constructor(source: SourceText, finding: Finding) {
    super(source, finding);
    this.related = finding.related && new Diagnostic(source, finding.related);
  }

  override format(fileName?: string): string {
    return super.format(fileName) + (this.related ? `\n${this.related.format(fileName)}` : '');
  }
}

/** The document has mistakes, so it has no value. The message shows the first. */
export class DocumentError extends TreeswapError {
  override name = 'DocumentError';
  declare readonly diagnostics: readonly DocumentDiagnostic[];

  /** @internal */
  constructor(diagnostics: readonly DocumentDiagnostic[]) {
    const more = diagnostics.length > 1 ? `\nand ${diagnostics.length - 1} more` : '';
    super('INVALID_DOCUMENT', diagnostics[0].format() + more);
    this.diagnostics = diagnostics;
  }
}

/** An edit cannot be made. The document that it was asked of is unchanged. */
export class EditError extends TreeswapError {
  override name = 'EditError';

  /** @internal */
  constructor(message: string) {
    super('INVALID_EDIT', message);
  }
}
