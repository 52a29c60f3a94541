import type { SourceText } from '../tree/source-text';
import { DocumentDiagnostic, type Finding } from './errors';
import type { Contents } from './format';
import { describePath, type Path } from './path';

interface SchemaIssue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[];
}

/** @internal */
export type SchemaResult<Output> =
  { readonly value: Output; readonly issues?: undefined } | { readonly issues: readonly SchemaIssue[] };

/** The part of Standard Schema (standardschema.dev) that is used. zod, Valibot and ArkType all have it. */
export interface Schema<Output> {
  readonly '~standard': {
    readonly validate: (value: unknown) => unknown;
    readonly types?: { readonly output: Output } | undefined;
  };
}

export type Validation<Output> =
  | { readonly success: true; readonly data: Output; readonly issues?: undefined }
  | { readonly success: false; readonly data?: undefined; readonly issues: readonly Issue[] };

/** What a schema found wrong, placed in the text. A mistake in the document itself has an empty path. */
export class Issue extends DocumentDiagnostic {
  declare readonly path: Path;

  /** @internal */
  constructor(source: SourceText, finding: Finding, path: Path) {
    super(source, finding);
    this.path = path;
  }
}

/** @internal */
export function toValidation<Output>(
  source: SourceText,
  contents: Contents,
  result: SchemaResult<Output>,
): Validation<Output> {
  if (!result.issues) return { success: true, data: result.value };
  const issues = result.issues.flatMap((issue) => place(source, contents, issue));
  return { success: false, issues: issues.sort((a, b) => a.startIndex - b.startIndex) };
}

function place(source: SourceText, contents: Contents, issue: SchemaIssue): Issue[] {
  const steps = (issue.path ?? []).map((step) => (typeof step === 'object' ? step.key : step));
  const path = steps.map((step) => (typeof step === 'number' ? step : String(step)));
  // Standard Schema cannot say that the key is at fault and not its value, but zod and Valibot do.
  const { code, keys } = issue as { code?: string; keys?: string[] };
  const isAboutKey = code === 'invalid_key' || (issue.path?.at(-1) as { origin?: string })?.origin === 'key';
  if (code !== 'unrecognized_keys' || !keys)
    return [issueAt(source, contents, path, issue.message, isAboutKey)];
  return keys.map((key) =>
    issueAt(source, contents, [...path, key], keys.length > 1 ? 'Unrecognized key' : issue.message, true),
  );
}

/** What is missing is reported at the key of the nearest thing that is there. */
function issueAt(
  source: SourceText,
  contents: Contents,
  path: Path,
  message: string,
  isAboutKey: boolean,
): Issue {
  let depth = path.length;
  while (depth > 0 && !contents.find(path.slice(0, depth))) depth--;
  const { entry = contents.root, isDefinition } = contents.find(path.slice(0, depth)) ?? {};
  const value = depth === path.length && isDefinition && !isAboutKey && entry.valueNode;
  const nodes = value ? [value] : entry.keyNodes;
  const startIndex = nodes[0]?.startIndex ?? entry.range.startIndex;
  const named = path.length > 0 ? `${describePath(path)}: ${message}` : message;
  return new Issue(
    source,
    { message: named, startIndex, endIndex: nodes.at(-1)?.endIndex ?? startIndex },
    path,
  );
}
