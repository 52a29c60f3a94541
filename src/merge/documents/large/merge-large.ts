import type { Document } from '../../../formats/document';
import type { MergedText } from '../../result';

import { BASE, mapThree, type Three } from '../../sides';
import type { MarkerOptions } from '../../text/markers';
import type { Region } from '../../text/regions';
import { type SharedStretch, sharedStretches } from '../../text/shared-stretches';
import { markConflicts } from '../mark-conflicts';
import { attemptMerge, type Conflicted, readVersions, type Versions } from '../merge-documents';
import { CommentList } from '../model/comments';
import { traitsOf } from '../model/documents';
import { memberAtPath, rootOf } from '../model/member';
import { Source } from '../model/source';
import { contestsFor, newlyBroken } from '../references';
import type { Contest } from '../values/contests';
import { compileRules, type MergeRule } from '../values/rules';
import { type Cut, cutOut, findPlaces, putBack } from './cut';
import { CutList, type Indexes, indexesAt, wholeValue } from './cut-list';
import { findCuts } from './find-cuts';

import { editsNearRepeatedComment, isDisputed, matchesAlike, repeatsKey } from './same-course';
import { wholePathFinder } from './whole-paths';

interface Parsers {
  parse(text: string): Document;
  /** Undefined if the excerpts cannot be merged by their values as they are. */
  parseExcerpts(texts: Three<string>): Three<Document> | undefined;
}

interface Options extends MarkerOptions {
  readonly rules?: readonly MergeRule[];
}

/** The three versions without what no side touched. */
interface Excerpts extends Versions {
  readonly cuts: readonly Cut[];
  readonly lists: readonly CutList[];
  readonly indexes: Three<Indexes>;
}

/**
 * Merges large files with only one large tree, the base's. What no side touched is cut out of all three texts, and
 * put back into the merge of the rest. Undefined if there is any sign that the whole files would merge another way.
 */
export function mergeWithoutUntouched(
  texts: Three<string>,
  parsers: Parsers,
  options: Options,
  largeLength: number,
): MergedText | undefined {
  const excerpts = readExcerpts(texts, parsers, options, largeLength);
  const merged = excerpts && attemptMerge(excerpts, [], options);
  if (!merged) return undefined;
  if ('regions' in merged) return markWhole(merged, excerpts, options);

  const { lists, roots, sources, indexes } = excerpts;
  const restored = restore([merged.text], merged, excerpts);
  if (!restored) return undefined;
  const text = keepOurs(restored.regions);
  const broken = newlyBroken(
    traitsOf(merged),
    { text, toJS: () => wholeValue(merged, lists, restored.indexes) },
    (side) => ({ text: texts[side], toJS: () => wholeValue(sources[side].document, lists, indexes[side]) }),
  );
  if (broken.length === 0) return { text, conflicts: [] };
  const contests = contestsFor(broken, roots);
  const isAtHand = ({ paths: [path] }: Contest): boolean => roots.some((root) => memberAtPath(root, path));
  const contested = contests.every(isAtHand) ? attemptMerge(excerpts, contests, options) : undefined;
  return contested && 'regions' in contested ? markWhole(contested, excerpts, options) : undefined;
}

function readExcerpts(
  texts: Three<string>,
  { parse, parseExcerpts }: Parsers,
  options: Options,
  largeLength: number,
): Excerpts | undefined {
  const shared = mapThree(texts, (text) => sharedStretches(texts[BASE], text));
  const isMostlyShared = (stretches: readonly SharedStretch[]): boolean =>
    2 * stretches.reduce((sum, { start, end }) => sum + end - start, 0) > texts[BASE].length;
  if (!shared.every(isMostlyShared)) return undefined;
  const { cuts, comments } = readBase(parse(texts[BASE]), shared, largeLength);
  if (cuts.length === 0) return undefined;
  const left = mapThree(texts, (text, version) => cutOut(text, version, cuts));
  // The entries around each cut must lead back to where it was.
  if (left.some(({ text, places }) => `${findPlaces(text, cuts)}` !== `${places}`)) return undefined;
  const documents = parseExcerpts(mapThree(left, ({ text }) => text));
  if (!documents) return undefined;

  const rules = compileRules(options.rules, traitsOf(documents[BASE]).rules);
  const versions = readVersions(documents, rules);
  if (editsNearRepeatedComment(versions.sources, comments)) return undefined;
  const [base, ours, theirs] = mapThree(versions.roots, (root, at) => indexesAt(root, cuts, left[at].places));
  if (!base || !ours || !theirs) return undefined;
  const indexes: Three<Indexes> = [base, ours, theirs];
  const lists = CutList.allOf(cuts, versions.roots, indexes);
  if (lists.some((list) => repeatsKey(list) || !matchesAlike(list, rules))) return undefined;
  for (const { versions, cuts } of lists)
    versions[BASE].omitted = {
      values: cuts.flatMap(({ values }) => values),
      keys: cuts.flatMap(({ keys }) => keys),
    };
  return { ...versions, cuts, lists, indexes };
}

/** Takes all that is needed from the large tree, which can then be freed. */
function readBase(
  base: Document,
  shared: Three<readonly SharedStretch[]>,
  largeLength: number,
): { cuts: Cut[]; comments: ReadonlyMap<string, number> } {
  const cuts = findCuts(base, shared, largeLength);
  const all = new CommentList(base.text, base.comments);
  const omitted = cuts.flatMap(({ starts, text }) => all.between(starts[BASE], starts[BASE] + text.length));
  return { cuts, comments: new CommentList(base.text, omitted).lines };
}

/** Puts the cuts back. `document` is what keeping ours gives, and must have a place for each in the right list. */
function restore(
  regions: readonly Region[],
  document: Document,
  { cuts, sources }: Excerpts,
): { regions: Region[]; indexes: Indexes } | undefined {
  const places = findPlaces(document.text, cuts);
  const indexes = places && indexesAt(rootOf(new Source(document, sources[BASE].symbols)), cuts, places);
  const restored = indexes && putBack(regions, cuts, places);
  return restored && { regions: restored, indexes };
}

function markWhole(merged: Conflicted, excerpts: Excerpts, options: Options): MergedText | undefined {
  const { lists, roots, sources } = excerpts;
  if (lists.some((list) => isDisputed(list, merged.root))) return undefined;
  const restored = restore(
    merged.regions,
    sources[BASE].document.withEditedText(keepOurs(merged.regions)),
    excerpts,
  );
  const pathOf = wholePathFinder(lists, roots[BASE]);
  return restored && markConflicts({ ...merged, regions: restored.regions }, options, pathOf);
}

function keepOurs(regions: readonly Region[]): string {
  return regions.map((region) => (typeof region === 'string' ? region : region.ours)).join('');
}
