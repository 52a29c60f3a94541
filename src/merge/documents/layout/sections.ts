import { mapThree, OURS, preference, THEIRS, type Version } from '../../sides';
import { type MergedValue, valuesByKey } from '../values/merged-value';
import { type Element, newElement } from './element';
import { formOf } from './forms';

/** What is written under a header. Only the root and an item of an array have sections of their own below. */
export interface Section {
  readonly pairs: Element[];
  readonly sections: Element[];
}

/** The elements of a table or an array that is written in one place. Dotted tables give a pair for each key. */
export function elementsOf(owner: MergedValue, outcome: Version): Element[] {
  if (owner.member(outcome)?.shape === 'array')
    return owner
      .children(outcome)
      .map((item, index) => newElement('item', item, isKept(item, outcome), { index }));
  const pairs: Element[] = [];
  const pending: [table: MergedValue, keyLength: number][] = [[owner, 1]];
  for (const [table, keyLength] of pending) {
    for (const value of childrenOf(table, outcome)) {
      if (isDotted(value, outcome)) pending.push([value, keyLength + 1]);
      else pairs.push(newElement('pair', value, isKept(value, outcome), { keyLength }));
    }
  }
  return pairs;
}

/** Shares out the root or an array's item among headers, down to the next array of sections. */
export function sectionsOf(top: MergedValue, outcome: Version): Map<MergedValue, Section> {
  const { pairs: topPairs, sections }: Section = { pairs: [], sections: [] };
  const byTable = new Map<MergedValue, Section>([[top, { pairs: topPairs, sections }]]);
  const pending: [table: MergedValue, pairs: Element[], keyLength: number][] = [[top, topPairs, 1]];
  for (const [table, pairs, keyLength] of pending) {
    for (const value of childrenOf(table, outcome)) {
      const member = value.member(outcome);
      const form = member ? formOf(value, outcome) : value.versions.find(Boolean)?.form;
      if (isDotted(value, outcome)) pending.push([value, pairs, keyLength + 1]);
      else if (form !== 'section') pairs.push(newElement('pair', value, member !== undefined, { keyLength }));
      else if (member?.shape === 'array') {
        for (const [index, item] of value.children(outcome).entries())
          sections.push(newElement('section', item, isKept(item, outcome), { index }));
      } else {
        sections.push(newElement('section', value, member !== undefined));
        if (!member || sectionText(value, outcome) !== undefined) continue;
        const section: Section = { pairs: [], sections: [] };
        byTable.set(value, section);
        pending.push([value, section.pairs, 1]);
      }
    }
  }
  for (const element of sections) {
    const section = byTable.get(element.value);
    if (section) element.isWritten = needsHeader(element.value, section, outcome);
  }
  return byTable;
}

/** The text of a section that one version can supply as it is. */
export function sectionText(value: MergedValue, outcome: Version): string | undefined {
  const member = value.member(outcome);
  return !value.isMerged && member?.form === 'section' ? member.text : undefined;
}

function isKept(value: MergedValue, outcome: Version): boolean {
  return value.member(outcome) !== undefined;
}

/** The pairs of a deleted table with dotted keys count one by one, since a comment above one may outlive it. */
function isDotted(value: MergedValue, outcome: Version): boolean {
  const { clash, versions } = value;
  if (!versions.some((member) => member?.form === 'dotted')) return false;
  if (isKept(value, outcome)) return formOf(value, outcome) === 'dotted';
  return !clash && versions.every((member) => !member || member.form === 'dotted');
}

function childrenOf(table: MergedValue, outcome: Version): readonly MergedValue[] {
  if (isKept(table, outcome)) return table.children(outcome);
  const deleter = table.versions[OURS] ? THEIRS : OURS;
  return valuesByKey(table).map((child) => child.take(deleter));
}

/** A table that holds only tables with headers may go without one. */
function needsHeader(table: MergedValue, { pairs }: Section, outcome: Version): boolean {
  const versions = table.contributors(outcome);
  const hasNewComment = versions.some((member) => {
    if (!member?.entry || member.source.newComments.isEmpty) return false;
    const { startIndex, endIndex } = member.entry.extent;
    return member.source.newComments.overlaps(startIndex, endIndex);
  });
  return (
    preference(mapThree(versions, (member) => member && member.entry !== undefined)) === true ||
    hasNewComment ||
    pairs.some((pair) => pair.isWritten) ||
    !table.children(outcome).some((child) => isKept(child, outcome))
  );
}
