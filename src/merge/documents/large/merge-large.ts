import type { Document } from '../../../formats/document';
import type { Value } from '../../../formats/value';
import type { MergedText } from '../../result';
import { Symbols } from '../../sequence/align';
import { BASE, mapThree, type Three } from '../../sides';
import type { MarkerOptions } from '../../text/markers';
import type { Region } from '../../text/regions';
import { type SharedStretch, sharedStretches } from '../../text/shared-stretches';
import { markConflicts } from '../mark-conflicts';
import { type Attempt, attemptMerge, readVersions, type Versions } from '../merge-documents';
import { traitsOf } from '../model/documents';
import { memberAtPath, rootOf } from '../model/member';
import { Source } from '../model/source';
import { contestsFor, newlyBroken, type Readable } from '../references';
import { compileRules, type MergeRule } from '../values/rules';
import { type Cut, cutOut, findPlaces, putBack } from './cut';
import { CutList, type Indexes, indexesAt } from './cut-list';
import { findCuts } from './find-cuts';
import { commentsIn, omittedFrom } from './omit';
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
}

/** A merge of the excerpts with the cuts put back. */
interface Restored {
  readonly regions: readonly Region[];
  /** Where the cuts went, if ours is kept. */
  readonly indexes: Indexes;
}

/**
 * Merges large files without holding four trees at once. What no side touched is cut out of all three texts, and
 * put back into the merge of the rest. Undefined unless the whole result is valid and shows nothing that would have
 * made the merge go another way.
 */
export function mergeWithoutUntouched(
  texts: Three<string>,
  parsers: Parsers,
  options: Options,
  largeLength: number,
): MergedText | undefined {
  const excerpts = readExcerpts(texts, parsers, options, largeLength);
  const merged = excerpts && attemptMerge(excerpts, [], options);
  const restored = merged && restore(merged, excerpts);
  if (!restored) return undefined;
  const { lists, roots, rules, sources } = excerpts;

  // The cuts are the same in every outcome, so one is enough to check them.
  const text = keepOurs(restored.regions);
  const value = validValue(parsers.parse(text));
  if (value === undefined) return undefined;
  const omitted = lists.map((list) => list.valuesIn(value, restored.indexes));
  if (!lists.every((list, at) => !list.isArray || matchesAlike(list, omitted[at], rules))) return undefined;
  if ('regions' in merged) return mark(merged, excerpts, options, restored);

  const wholeSide = (side: number): Readable => ({
    text: texts[side],
    toJS() {
      const root = sources[side].document.toJS();
      for (const [at, list] of lists.entries()) list.restore(root, side, omitted[at]);
      return root;
    },
  });
  const broken = newlyBroken(traitsOf(merged), { text, toJS: () => value }, wholeSide);
  if (broken.length === 0) return { text, conflicts: [] };
  const contests = contestsFor(broken, roots);
  if (!contests.every(({ paths: [path] }) => roots.some((root) => memberAtPath(root, path))))
    return undefined;
  const contested = attemptMerge(excerpts, contests, options);
  return contested && mark(contested, excerpts, options, restore(contested, excerpts));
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

  const symbols = new Symbols();
  const rules = compileRules(options.rules, traitsOf(documents[BASE]).rules);
  const versions = readVersions(documents, rules, symbols);
  if (editsNearRepeatedComment(versions.sources, comments)) return undefined;
  const [base, ours, theirs] = mapThree(versions.roots, (root, at) => indexesAt(root, cuts, left[at].places));
  if (!base || !ours || !theirs) return undefined;
  const lists = CutList.allOf(cuts, versions.roots, [base, ours, theirs]);
  if (lists.some(repeatsKey)) return undefined;
  for (const list of lists)
    list.versions[BASE].omitted = omittedFrom(list, {
      text: texts[BASE],
      cuts,
      symbols,
      batchLength: largeLength,
    });
  return { ...versions, cuts, lists };
}

/** Takes all that is needed from the large tree, which can then be freed. */
function readBase(
  base: Document,
  shared: Three<readonly SharedStretch[]>,
  largeLength: number,
): { cuts: Cut[]; comments: ReadonlyMap<string, number> } {
  const cuts = findCuts(base, shared, largeLength);
  return { cuts, comments: commentsIn(cuts, base) };
}

function restore(merged: Attempt, { cuts, lists, sources }: Excerpts): Restored | undefined {
  const isClean = !('regions' in merged);
  if (!isClean && lists.some((list) => isDisputed(list, merged.root))) return undefined;
  const document = isClean ? merged : sources[BASE].document.withEditedText(keepOurs(merged.regions));
  const places = findPlaces(document.text, cuts);
  const indexes = places && indexesAt(rootOf(new Source(document, sources[BASE].symbols)), cuts, places);
  const regions = indexes && putBack(isClean ? [merged.text] : merged.regions, cuts, places);
  return regions && { regions, indexes };
}

function keepOurs(regions: readonly Region[]): string {
  return regions.map((region) => (typeof region === 'string' ? region : region.ours)).join('');
}

function validValue(document: Document): Value | undefined {
  return document.diagnostics.length + document.warnings.length === 0 ? document.toJS() : undefined;
}

function mark(
  merged: Attempt,
  { lists, roots }: Excerpts,
  options: Options,
  restored: Restored | undefined,
): MergedText | undefined {
  if (!restored || !('regions' in merged)) return undefined;
  return markConflicts(
    { ...merged, regions: restored.regions },
    options,
    wholePathFinder(lists, roots[BASE]),
  );
}
