// What `treeswap/toml` and `treeswap/json` both export.
export type { Document } from '../formats/document';
export type { Entry } from '../formats/entry';
export { type DocumentDiagnostic, DocumentError, EditError } from '../formats/errors';
export { formatPath, type Path, parsePath } from '../formats/path';
export type { SyntaxKind } from '../formats/brackets/syntax';
export type { Issue, Validation } from '../formats/validate';
export type { Table, Value } from '../formats/value';
