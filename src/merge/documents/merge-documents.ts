import type { Document } from '../../formats/document';
import { describePath, type Path } from '../../formats/path';
import { firstIndexWhere } from '../../tree/search';
import { Symbols } from '../sequence/align';
import { BASE, mapThree, OURS, SIDES, type Side, THEIRS, type Three } from '../sides';
import { lineBreakOf } from '../text/lines';
import { compareLines, type MarkerOptions, type Region, writeMarkers } from '../text/markers';
import { agreedText, mergeLines } from '../text/merge-lines';
import type { Output } from './layout/output';
import { Writer } from './layout/writer';
import { isReadable, Source } from './model/source';
import { mergeStringLines } from './values/long-strings';
import { mergeValues } from './values/merge-values';
import type { Rules } from './values/rules';
import type { Clash, ClashKind, Slot } from './values/slot';
import { holdsOutcome } from './values/verify';

export interface Conflict {
  /** `lines` is a conflict between lines, found without regard to what they mean. */
  readonly kind: ClashKind | 'lines';
  /** Array indexes are those of the base. Empty for `lines`. */
  readonly path: Path;
  /** The line of its first marker in the merged text, from 1. Conflicts that share a line share markers. */
  readonly line: number;
  readonly message: string;
}

export interface MergedText {
  readonly text: string;
  readonly conflicts: readonly Conflict[];
  /** Why the files were merged as lines and not by their structure, if they were. */
  readonly fallback?: string;
}

const MESSAGES: Record<ClashKind, string> = {
  value: 'The sides give different values to',
  deleted: 'One side changed and the other deleted',
  items: 'The sides made edits that do not go together to the items of',
  order: 'The sides disagree on the order of',
  comment: 'The sides disagree on a comment of',
};

/** Merges three readable documents. Nothing is returned that has not been parsed again and checked. */
export function mergeDocuments(documents: Three<Document>, rules: Rules, options: MarkerOptions): MergedText {
  const symbols = new Symbols();
  const sources = mapThree(documents, (document) => new Source(document, symbols));
  const texts = mapThree(sources, ({ text }) => text);
  const baseComments = sources[BASE].commentLines;
  const newComments = mapThree(sources, (source) => source.compareComments(baseComments));
  const { root, clashes } = mergeValues(
    mapThree(sources, (source) => source.root),
    rules,
  );
  const [inBase, inOurs, inTheirs] = documents.map(({ warnings }) => warnings.length);

  const isRight = (
    text: string,
    outcomes: readonly Side[],
    strings?: Map<Slot, string | undefined>,
  ): boolean => {
    const document = documents[OURS].withText(text);
    // A key that JSON repeats hides behind the last one, so the value would not show it.
    const allowedRepeats = Math.max(inOurs, inTheirs, inOurs + inTheirs - inBase);
    if (!isReadable(document) || document.warnings.length > allowedRepeats) return false;
    const result = new Source(document, symbols);
    if (result.wrapsInlineTable && !sources.some((source) => source.wrapsInlineTable)) return false;
    const comments = result.commentLines;
    const keepsComments = outcomes.every((side) => newComments[side].every((line) => comments.has(line)));
    return keepsComments && holdsOutcome(result.root, root, outcomes[0], strings);
  };

  // Where git is right, its very bytes are what people expect.
  const strings = new Map(clashes.map((clash) => [clash.slot, mergeStringLines(clash)]));
  const byLines = [...strings.values()].includes(undefined) ? undefined : agreedText(mergeLines(texts));
  if (byLines !== undefined && isRight(byLines, SIDES, strings)) return { text: byLines, conflicts: [] };

  const commentClashes = new Map<Slot, Clash>();
  const write = (outcome: Side): Output => new Writer(sources, outcome, commentClashes).write(root);
  const first = write(OURS);
  const second = clashes.length + commentClashes.size > 0 ? write(THEIRS) : first;
  const [ours, theirs] = [first.text, second.text];
  if (ours === theirs && isRight(ours, SIDES)) return { text: ours, conflicts: [] };
  if (ours === theirs || !isRight(ours, [OURS]) || !isRight(theirs, [THEIRS])) {
    return sideBySide(texts, 'the changes of both sides could not be written as one valid file', options);
  }

  const numbers = new Map<Slot | undefined, number>();
  const regions = compareLines(
    { text: ours, tags: first.lineTags(ours, numbers) },
    { text: theirs, tags: second.lineTags(theirs, numbers) },
  );
  const { text, disputes } = writeMarkers(regions, lineBreakOf(ours, theirs), options);
  const conflicts = [...clashes, ...commentClashes.values()].map((clash): Conflict => {
    const side = first.clashes.has(clash) ? 0 : 1;
    const start = [first, second][side].clashes.get(clash) ?? 0;
    const at = firstIndexWhere(disputes.length - 1, (each) => disputes[each].ends[side] > start);
    const { kind, slot } = clash;
    const { path } = slot;
    return { kind, path, line: disputes[at].line, message: `${MESSAGES[kind]} ${describePath(path)}` };
  });
  return { text, conflicts: conflicts.sort((a, b) => a.line - b.line) };
}

/** Marks every difference between the sides, which leaves each side's file to choose from. */
export function sideBySide(texts: Three<string>, reason: string, options: MarkerOptions): MergedText {
  return markLines(compareLines({ text: texts[OURS] }, { text: texts[THEIRS] }), texts, reason, options);
}

export function markLines(
  regions: readonly Region[],
  texts: Three<string>,
  reason: string,
  options: MarkerOptions,
): MergedText {
  const { text, disputes } = writeMarkers(regions, lineBreakOf(texts[OURS], texts[THEIRS]), options);
  const message = 'The sides changed the same lines';
  return {
    text,
    conflicts: disputes.map(({ line }) => ({ kind: 'lines', path: [], line, message })),
    fallback: reason,
  };
}
