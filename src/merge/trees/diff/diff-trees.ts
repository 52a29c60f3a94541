import { TreeswapError } from '../../../tree/errors';
import type { Change } from '../../change';
import { type Input, parseNamed } from '../../input';
import type { CodeLanguage } from '../code-language';
import { SourceTree } from '../model/source-tree';
import { listChanges } from './change-list';
import { findChanges } from './compare';
import { ShallowMatcher } from './shallow-matcher';

/** What changed between two versions of source code. Mistakes in it are compared like any other text. */
export function diffTrees(language: CodeLanguage, oldInput: Input, newInput: Input): Change[] {
  const before = read(language, oldInput, 'before');
  const after = read(language, newInput, 'after', before);
  if (before.text === after.text) return [];
  const matcher = new ShallowMatcher(before, after);
  matcher.findMoves((old) => !matcher.isTooDeep(old));
  return listChanges(findChanges(matcher), before, after);
}

function read(language: CodeLanguage, input: Input, name: string, similar?: SourceTree): SourceTree {
  const tree = parseNamed(language.parse, input, name);
  // Bytes that cannot be decoded all become one character, which would hide a change to them.
  if (tree.flat.source.replacedWidths)
    throw new TreeswapError('INVALID_DOCUMENT', tree.diagnostics[0].format(name));
  return new SourceTree(tree, language.profile, similar);
}
