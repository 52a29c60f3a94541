import { mapThree, preference, SIDES, type Version } from '../../sides';
import type { Form, Member } from '../model/member';
import type { Slot } from '../values/slot';

/** How many kinds of comment a form has a place for. */
const ROOM_FOR_COMMENTS: Record<Form, number> = { inline: 0, dotted: 1, section: 2, block: 2 };

/** The form is merged too, as far as it can hold the merged value and its new comments. */
export function formOf(value: Slot, outcome: Version): Form {
  const { form, shape, source } = value.member(outcome) as Member;
  if (!value.isMerged) return form;
  const merged = formWithRoom(value, preference(mapThree(value.versions, (member) => member?.form)) ?? form);
  if (merged === 'inline') return merged;
  const children = value.children(outcome).flatMap((child) => child.member(outcome) ?? []);
  if (merged === 'section') {
    const isArrayOfTables = children.length > 0 && children.every((child) => child.shape === 'table');
    return shape === 'table' || isArrayOfTables ? merged : 'inline';
  }
  const showsOnlyByItsEntries = merged === 'dotted' || source.isIndented;
  return showsOnlyByItsEntries && children.length === 0 ? 'inline' : merged;
}

function formWithRoom({ versions }: Slot, wanted: Form): Form {
  const roomier = SIDES.map((side) => versions[side]).find(
    (member) =>
      member && ROOM_FOR_COMMENTS[member.form] > ROOM_FOR_COMMENTS[wanted] && member.hasNewComment('inside'),
  );
  const form = roomier?.form ?? wanted;
  // Dotted keys and arrays of sections have no one entry for a comment to stand beside.
  const isArray = versions.some((member) => member?.shape === 'array');
  if (form !== 'dotted' && !(form === 'section' && isArray)) return form;
  const commented = versions.find((member) => member?.entry && member.hasNewComment('around'));
  if (!commented) return form;
  const hasCommentedPairs = versions.some(
    (member) => member?.form === 'dotted' && member.hasNewComment('inside'),
  );
  return hasCommentedPairs ? 'section' : commented.form;
}
