import type { Document } from '../formats/document';
import type { Change } from './change';
import { readAlike, traitsOf } from './documents/model/documents';
import { compileRules, type MergeRule } from './documents/values/rules';
import { checkInputs, type Input, type Parse, parseReadable } from './input';
import type { CodeLanguage } from './trees/code-language';

export interface DiffInputs {
  readonly before: Input;
  readonly after: Input;
  /** Tried before the built-in rules. */
  readonly rules?: readonly MergeRule[];
}

/** Compares two files by value if their language has a format, and otherwise by tree. */
export async function diffFiles(
  options: DiffInputs,
  parse: Parse | undefined,
  loadLanguage: () => Promise<CodeLanguage>,
): Promise<Change[]> {
  checkInputs(options, ['before', 'after']);
  const { before, after } = options;
  compileRules(options.rules);
  if (parse) {
    const { diffDocuments } = await import('./documents/diff/diff-documents');
    const [old, now] = readAlike([
      parseReadable(parse, before, 'before'),
      parseReadable(parse, after, 'after'),
    ]);
    if (!mayHideChanges(old, now))
      return diffDocuments(old, now, compileRules(options.rules, traitsOf(old).rules));
  }
  const { diffTrees } = await import('./trees/diff/diff-trees');
  return diffTrees(await loadLanguage(), before, after);
}

/** Whether the files may differ in meaning where their values do not show it. */
function mayHideChanges(old: Document, now: Document): boolean {
  if (!traitsOf(old).isPartial) return false;
  const hasRepeats = old.warnings.length + now.warnings.length > 0;
  return hasRepeats || old.contents.unreadText?.() !== now.contents.unreadText?.();
}
