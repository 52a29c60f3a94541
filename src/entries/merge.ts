import { loadFormat, requireFormat } from '../formats/load';
import type { Change } from '../merge/change';
import type { DiffInputs } from '../merge/diff-files';
import type { TemplateInputs, TemplateResult } from '../merge/documents/template/apply-template';
import type { MergeRule } from '../merge/documents/values/rules';
import type { Decode, Parse } from '../merge/input';
import { type MergeInputs, type MergeResult, mergeFiles } from '../merge/merge-files';
import type { CodeLanguage } from '../merge/trees/code-language';
import type { Limits } from '../parser/backend';
import { decode } from '../parser/decode';
import { type Registry, registry } from './built-ins';

export type { Conflict, MergeWarning } from '../merge/result';
export type { Change, MergeResult, MergeRule, TemplateResult };

interface ParseOptions {
  readonly language?: string;
  /** Where the language is looked up. By default, the global registry. */
  readonly registry?: Registry;
  /** By default, the one that `createParser` would choose. */
  readonly backend?: string;
  readonly limits?: Partial<Limits>;
}

export interface MergeOptions extends MergeInputs, ParseOptions {}

export interface DiffOptions extends DiffInputs, ParseOptions {
  readonly language: string;
}

export interface TemplateOptions extends TemplateInputs, ParseOptions {
  readonly language: string;
}

/** What changed between two versions of a file. Throws a `DocumentError` if a document has mistakes. */
export async function diff(options: DiffOptions): Promise<Change[]> {
  const { diffFiles } = await import('../merge/diff-files');
  return diffFiles(options, await parseFor(options), () => codeLanguage(options.language, options));
}

/** Brings the entries that a file lacks, with their comments, from a template. */
export async function applyTemplate(options: TemplateOptions): Promise<TemplateResult> {
  const { applyTemplateTo } = await import('../merge/documents/template/apply-template');
  return applyTemplateTo(options, await requireParse(options));
}

/** A three-way merge. A conflict is part of the result; it is not thrown. */
export async function merge(options: MergeOptions): Promise<MergeResult> {
  return mergeFiles(options, await parseFor(options), (name) => codeLanguage(name, options), decodeText);
}

async function parseFor(options: ParseOptions = {}): Promise<Parse | undefined> {
  const loaded = await loadFormat(options.registry ?? registry, options.language, options);
  return loaded && ((input) => loaded.parse(input));
}

async function codeLanguage(name: string, options: ParseOptions): Promise<CodeLanguage> {
  return (await import('./code')).loadCodeLanguage(options.registry ?? registry, name, options);
}

async function requireParse(options: ParseOptions): Promise<Parse> {
  const { parse } = await requireFormat(options?.registry ?? registry, options?.language, options);
  return (input) => parse(input);
}

const decodeText: Decode = (bytes) => {
  const { source, problem } = decode(bytes);
  return { text: source.text, encoding: source.encoding, isLossy: problem !== undefined };
};
