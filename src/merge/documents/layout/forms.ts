import { mapThree, preference, SIDES, type Version } from '../../sides';
import type { Form, Member } from '../model/member';
import type { Slot } from '../values/slot';

/** How many kinds of comment a form has a place for. */
const ROOM_FOR_COMMENTS: Record<Form, number> = { inline: 0, dotted: 1, section: 2, block: 2 };

/** Several lines, or unquoted text with a character that brackets give a meaning to. */
const NOT_FOR_BRACKETS = /\n|^[^"'[{].*[,[\]{}]/;

/** The form is merged too, as far as it can hold the merged value and its new comments. */
export function formOf(value: Slot, outcome: Version): Form {
  const { form, shape, source } = value.member(outcome) as Member;
  if (!value.isMerged) return form;
  const merged = source.isIndented
    ? blockOrBrackets(value, outcome)
    : formWithRoom(value, preference(mapThree(value.versions, (member) => member?.form)) ?? form);
  if (merged === 'inline') return merged;
  const children = value.children(outcome).flatMap((child) => child.member(outcome) ?? []);
  if (merged === 'section') {
    const isArrayOfTables = children.length > 0 && children.every((child) => child.shape === 'table');
    return shape === 'table' || isArrayOfTables ? merged : 'inline';
  }
  const showsOnlyByItsEntries = merged === 'dotted' || source.isIndented;
  const hasBrackets = source.isIndented || source.traits.paths !== undefined;
  return showsOnlyByItsEntries && hasBrackets && children.length === 0 ? 'inline' : merged;
}

/** An empty table or array has brackets for want of a choice, and what takes several lines needs a block. */
function blockOrBrackets(value: Slot, outcome: Version): Form {
  const { versions } = value;
  if (versions.every((member) => member?.form !== 'block')) return 'inline';
  const chosen = mapThree(versions, (member) => (member?.entry?.children.length ? member.form : undefined));
  if (preference(chosen) !== 'inline') return 'block';
  const needsBlock = (child: Slot): boolean => {
    const member = child.member(outcome);
    if (!member?.entry || versions[child.versions.indexOf(member)]?.form !== 'block') return false;
    const { startIndex, endIndex } = member.source.extent(member.entry);
    return member.source.comments.overlaps(startIndex, endIndex) || NOT_FOR_BRACKETS.test(member.text ?? '');
  };
  const hasNewComments = versions.some(
    (member) => member?.form === 'block' && member.hasNewComment('inside'),
  );
  const isChanged = (child: Slot): boolean =>
    child.isMerged && child.versions.some((member) => member?.form === 'block');
  return hasNewComments || value.children(outcome).some((child) => needsBlock(child) || isChanged(child))
    ? 'block'
    : 'inline';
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
