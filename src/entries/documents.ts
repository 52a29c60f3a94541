// What every entry for documents exports.
export type { Document } from '../formats/document';
export type { Draft } from '../formats/edit/editor';
export type { Entry, SyntaxKind } from '../formats/entry';
export { type DocumentDiagnostic, DocumentError, EditError } from '../formats/errors';
export { formatPath, type Path, parsePath } from '../formats/path';
export type { Issue, Validation } from '../formats/validate';
export type { Table, Value } from '../formats/value';
