import type { Entry } from '../../../formats/entry';
import { commentedOutName } from '../model/commented-out';
import { haveSameValue, type Member } from '../model/member';
import type { Source } from '../model/source';

/** Whether one side's deletion can stand: the other side left the entry's value and its own comments alone. */
export function isDeletable(base: Member, kept: Member, deleter: Source | undefined): boolean {
  if (!haveSameValue(base, kept)) return false;
  if (!kept.hasNewComment('around')) return true;
  const { source, entries } = kept;
  const first = firstEntry(kept);
  const isCommented = entries.some((entry) =>
    source.hasNewCommentIn(
      entry === first ? { ...entry.extent, startIndex: entry.node.startIndex } : entry.extent,
    ),
  );
  return !isCommented && leadsByChance(base, kept, deleter);
}

function firstEntry(member: Member): Entry | undefined {
  return member.form === 'dotted' ? member.entries[0] : member.entry;
}

/** Comments above an entry are not about it if they outlived it, or if they are a neighbour that was turned off. */
function leadsByChance(base: Member, kept: Member, deleter: Source | undefined): boolean {
  const [old, now] = [base, kept].map((member) => firstEntry(member)?.leadingComments ?? []);
  return (
    old.some((comment) => deleter?.hasWordsOf(comment)) ||
    now.some((comment) => commentedOutName(comment.text) && !base.source.hasWordsOf(comment))
  );
}
