import type { Problem } from '../tree/diagnostic';
import { FlatTree } from '../tree/flat-tree';
import { ProblemList } from '../tree/problem-list';
import { HAS_ERROR, TAG } from '../tree/records';
import type { Range } from '../tree/source-text';
import { Tree } from '../tree/tree';
import type { Limits, ParseRequest } from './backend';
import type { Decoded } from './decode';
import { readWhole } from './input';
import type { Language } from './language';
import { DEFAULT_LIMITS, startDeadline, withLimits } from './limits';
import { checkNesting } from './nesting';

/** The part of `Parser` that documents use. */
export interface PlainParser {
  readonly language: Language | null;
  parse(input: string | Uint8Array, oldTree: null, options: { readonly limits?: Partial<Limits> }): Tree;
}

/** A backend's parse that gives a tree's records, and reports every mistake. */
type RecordsParse = (request: ParseRequest, mistakes: ProblemList) => Int32Array;

/** Gives the trees that `Parser` would, but lets a bundle leave out ranges, callbacks, progress and logging. */
export function plainParser(language: Language, parseRecords: RecordsParse): PlainParser {
  return {
    language,
    parse(input, oldTree, options) {
      const limits = withLimits(DEFAULT_LIMITS, options.limits);
      const checkpoint = startDeadline(limits);
      const { source, problem } = readWhole(input, limits);
      const mistakes = new ProblemList();
      const records = parseRecords({ text: source.text, oldTree, options: {}, limits, checkpoint }, mistakes);
      const flat = new FlatTree(records, language.nodeTypes, source);
      return finishTree(language, flat, mistakes.problems, problem, options.limits?.maxDepth);
    },
  };
}

/** `maxDepth` is the caller's, if it set one. */
export function finishTree(
  language: Language,
  flat: FlatTree,
  reported: Problem[],
  undecodable: Decoded['problem'],
  maxDepth = Infinity,
  includedRanges?: readonly Range[],
): Tree {
  // Bytes that cannot be decoded are one mistake, whatever the backend made of their replacement.
  const problems = undecodable
    ? [undecodable, ...reported.filter(({ startIndex }) => startIndex !== undecodable.startIndex)]
    : reported;
  if (problems.length > 0) flat.records[TAG] |= HAS_ERROR;
  if (maxDepth < Infinity) checkNesting(flat, maxDepth);
  return new Tree(language, { flat, problems, includedRanges });
}
