import type { Document } from '../../formats/document';
import { describePath } from '../../formats/path';
import { firstIndexWhere } from '../../tree/search';
import { type Conflict, type MergedText, markLines } from '../result';
import { Symbols } from '../sequence/align';
import { BASE, mapThree, OURS, SIDES, type Side, THEIRS, type Three, type Version } from '../sides';
import { compareLines, type TaggedText } from '../text/compare-lines';
import { lineBreakOf } from '../text/lines';
import { type MarkerOptions, showsBase, writeMarkers } from '../text/markers';
import { agreedText, mergeLines } from '../text/merge-lines';
import type { Region } from '../text/regions';
import type { Output } from './layout/output';
import { keepsLayout } from './layout/verify';
import { Writer } from './layout/writer';
import { rootOf } from './model/member';
import { isReadable, Source } from './model/source';
import { mergeStringLines } from './values/long-strings';
import { mergeValues } from './values/merge-values';
import type { Rules } from './values/rules';
import type { Clash, ClashKind, Slot } from './values/slot';
import { holdsOutcome } from './values/verify';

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
  const base = new Source(documents[BASE], symbols);
  const sources = mapThree(documents, (each, version) =>
    version === BASE ? base : new Source(each, symbols, base),
  );
  const texts = mapThree(sources, ({ text }) => text);
  const { root, clashes } = mergeValues(mapThree(sources, rootOf), rules);
  const [inBase, inOurs, inTheirs] = documents.map(({ warnings }) => warnings.length);

  const isRight = (
    text: string,
    outcomes: readonly Side[],
    strings?: Map<Slot, string | undefined>,
  ): boolean => {
    const document = documents[OURS].withText(text);
    // A key that is repeated hides behind the last one, so the value would not show it.
    const allowedRepeats = Math.max(inOurs, inTheirs, inOurs + inTheirs - inBase);
    if (!isReadable(document) || document.warnings.length > allowedRepeats) return false;
    const result = new Source(document, symbols);
    return keepsLayout(result, sources, outcomes) && holdsOutcome(rootOf(result), root, outcomes[0], strings);
  };

  // Where git is right, its very bytes are what people expect.
  const strings = new Map(clashes.map((clash) => [clash.slot, mergeStringLines(clash)]));
  const byLines = [...strings.values()].includes(undefined) ? undefined : agreedText(mergeLines(texts));
  if (byLines !== undefined && isRight(byLines, SIDES, strings)) return { text: byLines, conflicts: [] };

  const commentClashes = new Map<Slot, Clash>();
  const write = (outcome: Version): Output => new Writer(sources, outcome, commentClashes).write(root);
  const first = write(OURS);
  const second = clashes.length + commentClashes.size > 0 ? write(THEIRS) : first;
  const [ours, theirs] = [first.text, second.text];
  if (ours === theirs && isRight(ours, SIDES)) return { text: ours, conflicts: [] };
  if (ours === theirs || !isRight(ours, [OURS]) || !isRight(theirs, [THEIRS])) {
    return sideBySide(texts, 'the changes of both sides could not be written as one valid file', options);
  }

  const numbers = new Map<Slot | undefined, number>();
  const tagged = (output: Output, text = output.text): TaggedText => ({
    text,
    tags: output.lineTags(text, numbers),
  });
  const found = [...clashes, ...commentClashes.values()];
  const regions = compareLines(
    tagged(first, ours),
    tagged(second, theirs),
    showsBase(options) ? tagged(write(BASE)) : undefined,
  );
  const { text, disputes } = writeMarkers(regions, lineBreakOf(ours, theirs), options);
  const ends = [disputeEnds(regions, 'ours'), disputeEnds(regions, 'theirs')];
  const conflicts = found.map((clash): Conflict => {
    const side = first.clashes.has(clash) ? 0 : 1;
    const start = [first, second][side].clashes.get(clash) ?? 0;
    const at = firstIndexWhere(disputes.length - 1, (each) => ends[side][each] > start);
    const { kind, slot } = clash;
    const { path } = slot;
    return { kind, path, line: disputes[at].line, message: `${MESSAGES[kind]} ${describePath(path)}` };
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

/** Marks every difference between the sides, which leaves each side's file to choose from. */
function sideBySide(texts: Three<string>, reason: string, options: MarkerOptions): MergedText {
  const [base, ours, theirs] = mapThree(texts, (text) => ({ text }));
  return markLines(compareLines(ours, theirs, showsBase(options) ? base : undefined), texts, reason, options);
}
