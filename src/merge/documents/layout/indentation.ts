import { mapThree, preference, type Three } from '../../sides';
import type { Member } from '../model/member';
import type { Source } from '../model/source';
import type { EntryText } from './entry-text';
import { columnOf, indentHabitsOf } from './indent-habits';

/** Where a list stands in the merged text, in a format whose structure is its indentation. */
export interface Indentation {
  /** The column of its entries. */
  readonly column: number;
  /** How far that is from the key or dash that the list belongs to. */
  readonly depth: number;
  /** For each version, how many columns its text moves to the right. */
  readonly shifts: Three<number>;
}

export const AT_MARGIN: Indentation = { column: 0, depth: 0, shifts: [0, 0, 0] };

/** The depth of a block is merged like any other matter of taste. `outer` is the list that holds its key. */
export function indentationOf(
  versions: Three<Member | undefined>,
  outer: Indentation,
  sources: Three<Source>,
): Indentation {
  const columns = mapThree(versions, (member) => {
    const first = member?.form === 'block' ? member.entry?.children[0] : undefined;
    return member && first && columnOf(member.source, first);
  });
  const depths = mapThree(versions, (member, version) => {
    const column = columns[version];
    if (!member?.entry?.parent || column === undefined) return column;
    const { entry, shape, source } = member;
    const replaced =
      entry.kind === 'pair' && shape !== 'scalar' ? newDepth(shape, source, sources) : undefined;
    return replaced ?? column - member.column;
  });
  const depth = preference(depths);
  if (depth === undefined) return outer;
  const column = outer.column + depth;
  const shifts = mapThree(columns, (own, version) =>
    own === undefined ? outer.shifts[version] : column - own,
  );
  return { column, depth, shifts };
}

/** Whether another version reindented the whole file, so that this one's blocks cannot be copied as they are. */
export function isReindented(source: Source, sources: Three<Source>): boolean {
  return (newDepth('table', source, sources) ?? newDepth('array', source, sources)) !== undefined;
}

/** The depth that replaces the one which a version gives all its blocks of a shape. */
function newDepth(shape: 'table' | 'array', source: Source, sources: Three<Source>): number | undefined {
  const own = indentHabitsOf(source)[shape];
  const merged = preference(mapThree(sources, (each) => indentHabitsOf(each)[shape]));
  return own === undefined || own === merged ? undefined : merged;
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
    trailing: shiftLines(text.trailing, shift),
  };
}
