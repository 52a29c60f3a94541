import type { Entry } from '../../../formats/entry';
import type { Node } from '../../../tree/node';
import { haveSameValue, type Member } from '../model/member';
import type { Source } from '../model/source';

/** Whether one side's deletion can stand: the other side left the entry's value and its own comments alone. */
export function isDeletable(base: Member, kept: Member, deleter: Source | undefined): boolean {
  if (!haveSameValue(base, kept)) return false;
  if (!kept.hasNewComment('around')) return true;
  const { source, entries } = kept;
  const first = firstEntry(kept);
  const isCommented = entries.some((entry) => {
    const { startIndex, endIndex } = source.extent(entry);
    return source.newComments.overlaps(entry === first ? kept.start : startIndex, endIndex);
  });
  return !isCommented && isAboveByChance(base, kept, deleter);
}

function firstEntry(member: Member): Entry | undefined {
  return member.form === 'dotted' ? member.entries[0] : member.entry;
}

/** Comments above an entry are not about it if they outlived it, or if they are a neighbour that was turned off. */
function isAboveByChance(base: Member, kept: Member, deleter: Source | undefined): boolean {
  const commentsAbove = (member: Member): readonly Node[] => {
    const entry = firstEntry(member);
    return entry ? member.source.leadingComments(entry) : [];
  };
  const isNewlyTurnedOff = ({ text }: Node): boolean =>
    kept.source.commentedOutName(text) !== undefined && !base.source.comments.hasLinesOf(text);
  return (
    commentsAbove(base).some(({ text }) => deleter?.comments.hasLinesOf(text)) ||
    commentsAbove(kept).some(isNewlyTurnedOff)
  );
}
