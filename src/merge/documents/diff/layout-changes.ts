import type { Node } from '../../../tree/node';
import { commentsInSection, standaloneAround, standaloneIn } from '../layout/comments/standalone';
import { type EntryText, readEntryText } from '../layout/entry-text';
import { closingSpace } from '../layout/list-style';
import type { Member } from '../model/member';
import { spaceBefore, wording } from '../model/space';

/** The comments that lead or trail an entry. */
export function commentsAround({ source, entry, form }: Member): readonly Node[] {
  if (source.comments.isEmpty || !entry?.parent) return [];
  // What follows the key or the last line of a block is inside it.
  return [...source.leadingComments(entry), ...(form === 'block' ? [] : entry.trailingComments)];
}

/** The comments inside an entry that belong to none of its children. */
export function commentsWithin(member: Member): readonly Node[] {
  const { source, entry, form } = member;
  if (!entry || source.comments.isEmpty) return [];
  if (form === 'section') return commentsInSection(source, entry);
  const { keyEnd, valueStart } = source.bounds(entry);
  const standalone = [...standaloneIn(member), ...(entry.parent ? [] : standaloneAround(source, member))];
  return [{ start: keyEnd, end: valueStart }, ...standalone.filter(({ kind }) => kind === 'comment')]
    .sort((a, b) => a.start - b.start)
    .flatMap(({ start, end }) => source.comments.between(start, end));
}

export function wordsOf(comments: readonly Node[]): string {
  return comments.map(({ text }) => wording(text)).join(' ');
}

/** Whether an entry's key, header or separator is written in another way, or its value takes another form. */
export function isRespelled(before: Member, after: Member): boolean {
  if (before.form !== after.form) return true;
  const texts = textsOf(before, after);
  if (!texts || texts[0].keyLength !== texts[1].keyLength) return false;
  return texts[0].key !== texts[1].key || texts[0].separator !== texts[1].separator;
}

/** Whether the blanks and line breaks before an entry differ. */
export function isRespaced(before: Member, after: Member): boolean {
  const texts = textsOf(before, after);
  return texts !== undefined && texts[0].space !== texts[1].space;
}

/** Whether a file, or a bracketed list that has entries in both versions, ends in another way. */
export function endsDifferently(before: Member, after: Member): boolean {
  const [old, now] = [before, after].map(({ source: { text }, entry }) =>
    entry?.kind === 'document' ? `${text.startsWith('\ufeff')}${spaceBefore(text, text.length)}` : '',
  );
  if (old !== now) return true;
  const [oldLast, newLast] = [before, after].map(({ form, entry }) =>
    form === 'inline' ? entry?.children.at(-1) : undefined,
  );
  if (!oldLast || !newLast) return false;
  return !oldLast.comma !== !newLast.comma || closingSpace(before) !== closingSpace(after);
}

function textsOf(before: Member, after: Member): readonly [EntryText, EntryText] | undefined {
  if (!before.entry?.parent || !after.entry?.parent) return undefined;
  return [readEntryText(before.source, before.entry), readEntryText(after.source, after.entry)];
}
