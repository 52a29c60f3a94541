import type { Document } from '../../formats/document';
import { type MergedText, markLines } from '../result';
import { Symbols } from '../sequence/align';
import { BASE, mapThree, OURS, SIDES, type Side, THEIRS, type Three, type Version } from '../sides';
import { compareLines } from '../text/compare-lines';
import { type MarkerOptions, showsBase } from '../text/markers';
import { agreedText, mergeLines } from '../text/merge-lines';
import type { Output } from './layout/output';
import { keepsLayout } from './layout/verify';
import { Writer } from './layout/writer';
import { compareOutcomes, type Disputed, markConflicts } from './mark-conflicts';
import { isReadable, traitsOf } from './model/documents';
import { type Member, rootOf } from './model/member';
import { Source } from './model/source';
import { contestsFor, newlyBroken } from './references';
import type { Contest } from './values/contests';
import { mergeStringLines } from './values/long-strings';
import { mergeValues, type ValueMerge } from './values/merge-values';
import type { Clash, MergedValue } from './values/merged-value';
import type { Rules } from './values/rules';
import { holdsOutcome } from './values/verify';

/** Three readable versions of a document, and the rules to merge them by. */
export interface Versions {
  readonly sources: Three<Source>;
  readonly roots: Three<Member | undefined>;
  readonly rules: Rules;
}

/** Disputes, and the merged values behind them. */
export interface Conflicted extends Disputed {
  readonly root: MergedValue;
}

export function readVersions(documents: Three<Document>, rules: Rules): Versions {
  const symbols = new Symbols();
  const base = new Source(documents[BASE], symbols);
  const sources = mapThree(documents, (each, version) =>
    version === BASE ? base : new Source(each, symbols, base),
  );
  return { sources, roots: mapThree(sources, rootOf), rules };
}

/** Nothing is returned that has not been parsed again and checked. */
export function mergeDocuments(documents: Three<Document>, rules: Rules, options: MarkerOptions): MergedText {
  const versions = readVersions(documents, rules);
  const giveUp = (reason = 'the changes of both sides could not be written as one valid file'): MergedText =>
    sideBySide(textsOf(versions.sources), reason, options);
  const merged = attemptMerge(versions, [], options);
  if (!merged) return giveUp();
  if ('regions' in merged) return markConflicts(merged, options);

  const broken = newlyBroken(traitsOf(merged), merged, (side) => documents[side]);
  if (broken.length === 0) return { text: merged.text, conflicts: [] };
  const contested = attemptMerge(versions, contestsFor(broken, versions.roots), options);
  if (!contested) return giveUp();
  return 'regions' in contested ? markConflicts(contested, options) : giveUp(broken[0].message);
}

/** The merged document if the merge is clean. Undefined if what was written does not pass its check. */
export function attemptMerge(
  { sources, roots, rules }: Versions,
  contests: readonly Contest[],
  options: MarkerOptions,
): Document | Conflicted | undefined {
  const values = mergeValues(roots, rules, { contests });
  const { root, clashes } = values;

  // The likelier reading of a rename or a shift stands only if the lines, as a second witness, merge to the same.
  const hasDoubts = clashes.some(
    ({ kind, againstRename }) => kind === 'items' || againstRename === 'changed',
  );
  const byLines = mergeByLines(
    sources,
    hasDoubts ? mergeValues(roots, rules, { contests, isLenient: true }) : values,
  );
  if (byLines) return byLines;

  const commentClashes = new Map<MergedValue, Clash>();
  const write = (outcome: Version): Output => new Writer(sources, outcome, commentClashes).write(root);
  const ours = write(OURS);
  const theirs = clashes.length + commentClashes.size > 0 ? write(THEIRS) : ours;
  const ourText = ours.text;
  const theirText = theirs === ours ? ourText : theirs.text;
  // A conflict that leaves no trace in the text is a conflict all the same.
  if (ourText === theirText) return clashes.length === 0 ? checked(sources, ourText, root, SIDES) : undefined;
  if (!checked(sources, ourText, root, [OURS]) || !checked(sources, theirText, root, [THEIRS]))
    return undefined;
  const outcomes = { ours, theirs, base: showsBase(options) ? write(BASE) : undefined };
  return { ...compareOutcomes(outcomes, [...clashes, ...commentClashes.values()]), root };
}

/** Git's result, if that is clean and holds the right values. Its very bytes are then what people expect. */
function mergeByLines(sources: Three<Source>, { root, clashes }: ValueMerge): Document | undefined {
  const strings = new Map(clashes.map((clash) => [clash.value, mergeStringLines(clash)]));
  if ([...strings.values()].includes(undefined)) return undefined;
  const text = agreedText(mergeLines(textsOf(sources)));
  return text === undefined ? undefined : checked(sources, text, root, SIDES, strings);
}

/**
 * Parses a merged text anew, and gives it only if it is right. `outcomes` is the side that was kept in the
 * conflicts, or both sides for a clean result.
 */
function checked(
  sources: Three<Source>,
  text: string,
  root: MergedValue,
  outcomes: readonly Side[],
  strings?: ReadonlyMap<MergedValue, string | undefined>,
): Document | undefined {
  const document = sources[OURS].document.withEditedText(text);
  // A key that is repeated hides behind the last one, so the value would not show it.
  const [inBase, inOurs, inTheirs] = sources.map((source) => source.document.warnings.length);
  const allowedRepeats = Math.max(inOurs, inTheirs, inOurs + inTheirs - inBase);
  if (!isReadable(document) || document.warnings.length > allowedRepeats) return undefined;
  const result = new Source(document, sources[OURS].symbols);
  const isRight =
    keepsLayout(result, sources, outcomes) && holdsOutcome(rootOf(result), root, outcomes[0], strings);
  return isRight ? document : undefined;
}

function textsOf(sources: Three<Source>): Three<string> {
  return mapThree(sources, ({ text }) => text);
}

/** Marks every difference between the sides, which leaves each side's file to choose from. */
function sideBySide(texts: Three<string>, reason: string, options: MarkerOptions): MergedText {
  const [base, ours, theirs] = mapThree(texts, (text) => ({ text }));
  return markLines(compareLines(ours, theirs, showsBase(options) ? base : undefined), texts, reason, options);
}
