import { mapThree, OURS, preference, SIDES, THEIRS, type Version } from '../../sides';
import type { Form } from '../model/member';
import { type Slot, slotsByKey } from '../values/slot';
import { type Row, rowFor } from './row';

/** The rows under a TOML header. Only the root and an element of an array of tables have blocks of their own. */
export interface Section {
  readonly pairs: Row[];
  readonly blocks: Row[];
}

/** How many kinds of comment a form has a place for. */
const ROOM: Record<Form, number> = { inline: 0, dotted: 1, section: 2 };

/** The rows between the brackets of a table. */
export function pairRows(owner: Slot, outcome: Version): Row[] {
  const rows: Row[] = [];
  const pending: [Slot, number][] = [[owner, 1]];
  for (const [table, keyLength] of pending) {
    for (const slot of slotsIn(table, outcome)) {
      const isDotted = isPresent(slot, outcome) ? formOf(slot, outcome) === 'dotted' : wasDotted(slot);
      if (isDotted) pending.push([slot, keyLength + 1]);
      else rows.push(rowFor('pair', slot, isPresent(slot, outcome), keyLength));
    }
  }
  return rows;
}

/** The sections of the root or of an element, and of the tables within it, down to the next array of tables. */
export function sectionsOf(scope: Slot, outcome: Version): Map<Slot, Section> {
  const own: Section = { pairs: [], blocks: [] };
  const sections = new Map([[scope, own]]);
  const pending: [Slot, Row[], number][] = [[scope, own.pairs, 1]];
  const openTable = (slot: Slot): void => {
    if (blockText(slot, outcome) !== undefined) return;
    const pairs: Row[] = [];
    sections.set(slot, { pairs, blocks: [] });
    pending.push([slot, pairs, 1]);
  };
  for (const [table, pairs, keyLength] of pending) {
    for (const slot of slotsIn(table, outcome)) {
      const member = slot.member(outcome);
      const form = member ? formOf(slot, outcome) : slot.versions.find(Boolean)?.form;
      if (form === 'dotted' && (member || wasDotted(slot))) pending.push([slot, pairs, keyLength + 1]);
      else if (form !== 'section') pairs.push(rowFor('pair', slot, member !== undefined, keyLength));
      else if (member?.shape === 'array') {
        for (const [rank, element] of slot.children(outcome).entries())
          own.blocks.push(rowFor('block', element, isPresent(element, outcome), 0, rank));
      } else {
        own.blocks.push(rowFor('block', slot, member !== undefined));
        if (member) openTable(slot);
      }
    }
  }
  for (const block of own.blocks) {
    const section = sections.get(block.slot);
    if (section) block.isWritten = needsHeader(block.slot, section, outcome);
  }
  return sections;
}

/** The text of a table that one version can supply as it is. */
export function blockText(slot: Slot, outcome: Version): string | undefined {
  const member = slot.member(outcome);
  return !slot.isMerged && member?.form === 'section' ? member.text : undefined;
}

function isPresent(slot: Slot, outcome: Version): boolean {
  return slot.member(outcome) !== undefined;
}

/** The pairs of a deleted table with dotted keys get a row each, since a comment above one may outlive it. */
function wasDotted({ clash, versions }: Slot): boolean {
  return !clash && versions.every((member) => !member || member.form === 'dotted');
}

function slotsIn(table: Slot, outcome: Version): readonly Slot[] {
  if (isPresent(table, outcome)) return table.children(outcome);
  const deleter = table.versions[OURS] ? THEIRS : OURS;
  return slotsByKey(table).map((slot) => slot.take(deleter));
}

/** The spelling is merged too, as far as it can hold the merged value and its new comments. */
function formOf(slot: Slot, outcome: Version): Form {
  const { form, shape } = slot.member(outcome) ?? { form: 'inline' };
  if (!slot.isMerged) return form;
  const wanted = preference(mapThree(slot.versions, (member) => member?.form)) ?? form;
  const roomier = SIDES.map((side) => slot.versions[side]).find(
    (member) => member && ROOM[member.form] > ROOM[wanted] && member.hasNewComment('inside'),
  );
  const fitting = roomier?.form ?? wanted;
  // Dotted keys and arrays of tables have no one entry for a comment to stand beside.
  const lacksEntry = fitting === 'dotted' || (fitting === 'section' && shape === 'array');
  const commented = slot.versions.find(
    (member) => lacksEntry && member?.entry && member.hasNewComment('around'),
  );
  const needsBoth =
    commented && slot.versions.some((member) => member?.form === 'dotted' && member.hasNewComment('inside'));
  const merged = needsBoth ? 'section' : (commented?.form ?? fitting);
  if (merged === 'inline') return merged;
  const children = slot.children(outcome).flatMap((child) => child.member(outcome) ?? []);
  if (shape === 'table') return merged === 'dotted' && children.length === 0 ? 'inline' : merged;
  return children.length > 0 && children.every((child) => child.shape === 'table') ? merged : 'inline';
}

/** A table that holds only tables with headers may go without one. */
function needsHeader(slot: Slot, { pairs }: Section, outcome: Version): boolean {
  const hadHeader = mapThree(slot.contributors(outcome), (member) => member && member.entry !== undefined);
  return (
    preference(hadHeader) === true ||
    slot
      .contributors(outcome)
      .some((member) => member?.entry && member.source.hasNewCommentIn(member.entry.extent)) ||
    pairs.some((pair) => pair.isWritten) ||
    !slot.children(outcome).some((child) => isPresent(child, outcome))
  );
}
