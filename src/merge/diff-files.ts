import type { Change } from './change';
import { diffDocuments } from './documents/diff/diff-documents';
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
    const [old, now] = readAlike([
      parseReadable(parse, before, 'before'),
      parseReadable(parse, after, 'after'),
    ]);
    return diffDocuments(old, now, compileRules(options.rules, traitsOf(old).rules));
  }
  const { diffTrees } = await import('./trees/diff/diff-trees');
  return diffTrees(await loadLanguage(), before, after);
}
