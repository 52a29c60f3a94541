import { loadFormat, requireFormat } from '../formats/load';
import type { Change } from '../merge/documents/diff/change';
import { diffDocuments } from '../merge/documents/diff/diff-documents';
import {
  applyTemplateTo,
  type TemplateInputs,
  type TemplateResult,
} from '../merge/documents/template/apply-template';
import { compileRules, type MergeRule } from '../merge/documents/values/rules';
import { checkInputs, type Decode, type Input, type Parse, parseReadable } from '../merge/input';
import { type MergeInputs, type MergeResult, mergeFiles } from '../merge/merge-files';
import type { Limits } from '../parser/backend';
import { decode } from '../parser/decode';
import { type Registry, registry } from './built-ins';

export type { Conflict } from '../merge/result';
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

export interface DiffOptions extends ParseOptions {
  readonly before: Input;
  readonly after: Input;
  readonly language: string;
  /** Tried before the built-in rules. */
  readonly rules?: readonly MergeRule[];
}

export interface TemplateOptions extends TemplateInputs, ParseOptions {
  readonly language: string;
}

/** What changed between two versions of a file. Throws a `DocumentError` if one has mistakes. */
export async function diff(options: DiffOptions): Promise<Change[]> {
  checkInputs(options, ['before', 'after']);
  const rules = compileRules(options.rules);
  const parse = await requireParse(options);
  return diffDocuments(
    parseReadable(parse, options.before, 'before'),
    parseReadable(parse, options.after, 'after'),
    rules,
  );
}

/** Brings the entries that a file lacks, with their comments, from a template. */
export async function applyTemplate(options: TemplateOptions): Promise<TemplateResult> {
  return applyTemplateTo(options, await requireParse(options));
}

/** A three-way merge. A conflict is part of the result; it is not thrown. */
export async function merge(options: MergeOptions): Promise<MergeResult> {
  return mergeFiles(options, await parseFor(options), decodeText);
}

async function parseFor(options: ParseOptions = {}): Promise<Parse | undefined> {
  const loaded = await loadFormat(options.registry ?? registry, options.language, options);
  return loaded && ((input) => loaded.parse(input));
}

async function requireParse(options: ParseOptions): Promise<Parse> {
  const { parse } = await requireFormat(options?.registry ?? registry, options?.language, options);
  return (input) => parse(input);
}

const decodeText: Decode = (bytes) => {
  const { source, problem } = decode(bytes);
  return { text: source.text, encoding: source.encoding, isLossy: problem !== undefined };
};
