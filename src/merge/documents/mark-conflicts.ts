import { describePath, type Path } from '../../formats/path';
import { firstIndexWhere } from '../../tree/search';
import type { Conflict, MergedText } from '../result';
import { compareLines, type TaggedText } from '../text/compare-lines';
import { lineBreakOf } from '../text/lines';
import { type MarkerOptions, writeMarkers } from '../text/markers';
import type { Region } from '../text/regions';
import type { Output } from './layout/output';
import type { Clash, ClashKind, MergedValue } from './values/merged-value';

const MESSAGES: Record<ClashKind, string> = {
  value: 'The sides give different values to',
  deleted: 'One side changed and the other deleted',
  items: 'The sides made edits that do not go together to the items of',
  order: 'The sides disagree on the order of',
  comment: 'The sides disagree on a comment of',
};

const RENAME_MESSAGES: Record<NonNullable<Clash['againstRename']>, string> = {
  changed: 'One side changed, and the other renamed, moved or replaced',
  deleted: 'One side deleted, and the other renamed, moved or replaced',
  renamed: 'The sides give different names or places to',
};

/** The merged document, written with one version kept in every conflict. The base's is only for showing. */
export interface Outcomes {
  readonly base: Output | undefined;
  readonly ours: Output;
  readonly theirs: Output;
}

/** A merge with conflicts, before its markers are written. */
export interface Disputed {
  readonly regions: readonly Region[];
  readonly lineBreak: string;
  /** For each clash, the index of its first dispute. */
  readonly clashes: ReadonlyMap<Clash, number>;
}

/** Finds the lines in which the outcomes differ. */
export function compareOutcomes(outcomes: Outcomes, clashes: readonly Clash[]): Disputed {
  const numbers = new Map<MergedValue | undefined, number>();
  const tagged = (output: Output): TaggedText => {
    const { text } = output;
    return { text, tags: output.lineTags(text, numbers) };
  };
  const [ours, theirs] = [tagged(outcomes.ours), tagged(outcomes.theirs)];
  const regions = compareLines(ours, theirs, outcomes.base && tagged(outcomes.base));
  const ends = { ours: disputeEnds(regions, 'ours'), theirs: disputeEnds(regions, 'theirs') };
  const disputeOf = (clash: Clash): number => {
    const side = outcomes.ours.clashes.has(clash) ? 'ours' : 'theirs';
    const start = outcomes[side].clashes.get(clash) ?? 0;
    return firstIndexWhere(ends[side].length - 1, (each) => ends[side][each] > start);
  };
  return {
    regions,
    lineBreak: lineBreakOf(ours.text, theirs.text),
    clashes: new Map(clashes.map((clash) => [clash, disputeOf(clash)])),
  };
}

export function markConflicts(
  { regions, lineBreak, clashes }: Disputed,
  options: MarkerOptions,
  pathOf = ({ cause, value }: Clash): Path => (cause ?? value).path,
): MergedText {
  const { text, disputes } = writeMarkers(regions, lineBreak, options);
  const conflicts = Array.from(clashes, ([clash, at]): Conflict => {
    const { kind, againstRename, cause } = clash;
    const path = pathOf(clash);
    const words = againstRename ? RENAME_MESSAGES[againstRename] : MESSAGES[kind];
    return {
      kind,
      path,
      line: disputes[at].line,
      message: cause?.message ?? `${words} ${describePath(path)}`,
    };
  });
  return { text, conflicts: conflicts.sort((a, b) => a.line - b.line) };
}

/** Where each dispute ends in the text that keeping one side gives. */
function disputeEnds(regions: readonly Region[], side: 'ours' | 'theirs'): number[] {
  const ends: number[] = [];
  let length = 0;
  for (const region of regions) {
    length += typeof region === 'string' ? region.length : region[side].length;
    if (typeof region !== 'string') ends.push(length);
  }
  return ends;
}
