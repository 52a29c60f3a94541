import type { Document } from '../../../formats/document';
import type { Symbols } from '../../sequence/align';
import { BASE } from '../../sides';
import { CommentList } from '../model/comments';
import { type Member, memberAtPath, type Omitted, rootOf } from '../model/member';
import { Source } from '../model/source';
import { type Cut, cutOut } from './cut';
import { type CutList, indexesAt } from './cut-list';

/** What it takes to read cuts again. */
export interface CutBase {
  readonly text: string;
  readonly cuts: readonly Cut[];
  readonly symbols: Symbols;
  /** About how much of the cuts is parsed at a time. */
  readonly batchLength: number;
}

/** What the merge of the rest may ask about the cuts of a list. */
export function omittedFrom(list: CutList, base: CutBase): Omitted {
  return {
    count: list.cuts.reduce((sum, { values }) => sum + values.length, 0),
    keys: list.cuts.flatMap(({ keys }) => keys),
    *members() {
      for (const batch of batchesOf(list.cuts, base.batchLength)) yield* readBatch(list, batch, base);
    },
  };
}

/** The words of the comment lines in the cuts, with how often they occur. */
export function commentsIn(cuts: readonly Cut[], { text, comments }: Document): ReadonlyMap<string, number> {
  const all = new CommentList(text, comments);
  const omitted = cuts.flatMap(({ starts, text }) => all.between(starts[BASE], starts[BASE] + text.length));
  return new CommentList(text, omitted).lines;
}

function batchesOf(cuts: readonly Cut[], batchLength: number): Cut[][] {
  const batches: Cut[][] = [];
  let length = Infinity;
  for (const cut of cuts) {
    if (length + cut.text.length > batchLength) {
      batches.push([]);
      length = 0;
    }
    batches[batches.length - 1].push(cut);
    length += cut.text.length;
  }
  return batches;
}

function readBatch(list: CutList, batch: readonly Cut[], base: CutBase): Member[] {
  const { text, places } = cutOut(base.text, BASE, base.cuts, new Set(batch));
  const document = list.versions[BASE].source.document.withEditedText(text);
  const root = rootOf(new Source(document, base.symbols.scratch()));
  const indexes = indexesAt(root, base.cuts, places);
  const children = memberAtPath(root, list.path)?.children ?? [];
  return batch.flatMap((cut) => {
    const end = indexes?.get(cut);
    return end === undefined ? [] : children.slice(end - cut.values.length, end);
  });
}
