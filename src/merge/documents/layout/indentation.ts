import { mapThree, preference, type Three } from '../../sides';
import type { Member } from '../model/member';
import { columnAt } from '../model/space';
import type { EntryText } from './entry-text';

/** Where a list stands in the merged text, in a format whose structure is its indentation. */
export interface Indentation {
  /** The column of its entries. */
  readonly column: number;
  /** For each version, how many columns its text moves to the right. */
  readonly shifts: Three<number>;
}

export const NOT_INDENTED: Indentation = { column: 0, shifts: [0, 0, 0] };

/** How far a block stands in from its key is merged like any other habit. `outer` is that of the key's list. */
export function indentationOf(versions: Three<Member | undefined>, outer: Indentation): Indentation {
  const columns = mapThree(versions, (member) => {
    const first =
      member?.form === 'block' && member.source.isIndented ? member.entry?.children[0] : undefined;
    return member && first && columnAt(member.source.text, member.source.bounds(first).start);
  });
  const depths = mapThree(versions, (member, version) => {
    const column = columns[version];
    return member?.entry?.parent && column !== undefined ? column - member.column : column;
  });
  const depth = preference(depths);
  if (depth === undefined) return outer;
  const column = outer.column + depth;
  const shifts = mapThree(columns, (own, version) =>
    own === undefined ? outer.shifts[version] : column - own,
  );
  return { column, shifts };
}

/** Moves every line but the first. Empty lines stay empty. */
export function shiftLines(text: string, shift: number): string {
  if (shift === 0) return text;
  return text.replace(
    /\n(?=[^\r\n])( *)/g,
    (_, indent) => `\n${' '.repeat(Math.max(0, indent.length + shift))}`,
  );
}

/** The same for text that ends where something else starts, so that its last line counts even if it is empty. */
export function shiftSpace(space: string, shift: number): string {
  return shift === 0 ? space : shiftLines(`${space}.`, shift).slice(0, -1);
}

export function shiftEntryText(text: EntryText, shift: number): EntryText {
  if (shift === 0) return text;
  return {
    ...text,
    space: shiftSpace(text.space, shift),
    leading: shiftSpace(text.leading, shift),
    key: shiftLines(text.key, shift),
    separator: shiftSpace(text.separator, shift),
    beforeComma: shiftSpace(text.beforeComma, shift),
  };
}
