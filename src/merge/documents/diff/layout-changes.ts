import type { Node } from '../../../tree/node';
import { type Piece, pieceOf } from '../layout/piece';
import { closingSpace } from '../layout/style';
import type { Member } from '../model/member';
import { spaceBefore, wording } from '../model/space';

/** The comments that lead or trail an entry. */
export function commentsAround({ source, entry }: Member): readonly Node[] {
  return source.comments.length > 0 && entry?.parent
    ? [...entry.leadingComments, ...entry.trailingComments]
    : [];
}

/** The comments inside an entry that belong to none of its children. */
export function commentsWithin({ source, entry }: Member): readonly Node[] {
  return entry ? source.looseCommentsIn(entry) : [];
}

export function wordsOf(comments: readonly Node[]): string {
  return comments.map(({ text }) => wording(text)).join(' ');
}

/** Whether an entry's key, header or separator is written in another way, or its value takes another form. */
export function isRespelled(before: Member, after: Member): boolean {
  if (before.form !== after.form) return true;
  const pieces = piecesOf(before, after);
  if (!pieces || pieces[0].keyLength !== pieces[1].keyLength) return false;
  return pieces[0].head !== pieces[1].head || pieces[0].separator !== pieces[1].separator;
}

/** Whether the blanks and line breaks before an entry differ. */
export function isRespaced(before: Member, after: Member): boolean {
  const pieces = piecesOf(before, after);
  return pieces !== undefined && pieces[0].space !== pieces[1].space;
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

function piecesOf(before: Member, after: Member): readonly [Piece, Piece] | undefined {
  if (!before.entry?.parent || !after.entry?.parent) return undefined;
  return [pieceOf(before.source, before.entry), pieceOf(after.source, after.entry)];
}
