import { BASE, mapThree, preference, SIDES, type Version } from '../../sides';
import type { Form, Member } from '../model/member';
import type { MergedValue } from '../values/merged-value';

/** How many kinds of comment a form has a place for. */
const ROOM_FOR_COMMENTS: Record<Form, number> = { inline: 0, dotted: 1, section: 2, block: 2 };

/** The form is merged too, as far as it can hold the merged value and its new comments. */
export function formOf(value: MergedValue, outcome: Version): Form {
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
  // With no entries, dotted keys or an indented block would leave nothing to show for the value.
  const needsEntries = merged === 'dotted' ? source.traits.paths !== undefined : source.isIndented;
  return needsEntries && children.length === 0 ? 'inline' : merged;
}

/** An empty table or array has brackets for want of a choice, and what takes several lines needs a block. */
function blockOrBrackets(value: MergedValue, outcome: Version): Form {
  const { versions } = value;
  if (versions.every((member) => member?.form !== 'block')) return 'inline';
  const chosen = mapThree(versions, (member) => (member?.entry?.children.length ? member.form : undefined));
  if (preference(chosen) !== 'inline') return 'block';
  const hasNewComments = versions.some(
    (member) => member?.form === 'block' && member.hasNewComment('inside'),
  );
  const needsBlock =
    hasNewComments || value.children(outcome).some((child) => !fitsInBrackets(child, outcome));
  return needsBlock ? 'block' : 'inline';
}

function fitsInBrackets(value: MergedValue, outcome: Version): boolean {
  const { versions, parent } = value;
  if (value.isMerged) return versions.every((member) => member?.form !== 'block');
  const member = value.member(outcome);
  if (!member?.entry || parent?.versions[versions.indexOf(member)]?.form !== 'block') return true;
  const { comments, traits } = member.source;
  const { startIndex, endIndex } = member.source.extent(member.entry);
  return !comments.overlaps(startIndex, endIndex) && !traits.onlyInBlocks?.test(member.text ?? '');
}

function formWithRoom({ versions }: MergedValue, wanted: Form): Form {
  // Where both sides respelled it, ours would win, though old comments may fit only in their spelling.
  const needsRoom = (member: Member): boolean =>
    member.hasNewComment('inside') || (member.form !== versions[BASE]?.form && holdsComments(member));
  const roomier = SIDES.map((side) => versions[side]).find(
    (member) => member && ROOM_FOR_COMMENTS[member.form] > ROOM_FOR_COMMENTS[wanted] && needsRoom(member),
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

function holdsComments({ source, children }: Member): boolean {
  if (source.comments.isEmpty) return false;
  return children
    .flatMap(({ entries }) => entries)
    .some((entry) => {
      const { startIndex, endIndex } = source.extent(entry);
      return source.comments.overlaps(startIndex, endIndex);
    });
}
