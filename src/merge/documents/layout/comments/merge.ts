import { BASE, mapThree, OURS, type Side, THEIRS, type Three, winner } from '../../../sides';
import { agreedText, mergeLines } from '../../../text/merge-lines';
import { wording } from '../../model/space';

/** The side that holds the merged comments: a change of words beats one of layout. Undefined if both reworded. */
export function commentWinner(texts: Three<string>): Side | undefined {
  return winner(texts) ?? winner(mapThree(texts, wording));
}

/** Merges a block of comments, line by line if need be. Undefined if the sides disagree. */
export function mergeComments(texts: Three<string>): string | undefined {
  const side = commentWinner(texts);
  if (side) return texts[side];
  return texts.includes('') ? undefined : agreedText(mergeLines(texts));
}

/** A side that has no place for a text counts as having left it alone. */
export function absentAsBase(texts: Three<string | undefined>): Three<string> {
  const base = texts[BASE] ?? '';
  return [base, texts[OURS] ?? base, texts[THEIRS] ?? base];
}
