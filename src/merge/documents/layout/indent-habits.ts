import type { Entry } from '../../../formats/entry';
import { isContainer } from '../model/bounds';
import type { Source } from '../model/source';
import { columnAt } from '../model/space';

/** How far a file sets its block tables and block arrays in from their keys. Undefined where that varies. */
export type IndentHabits = Readonly<Record<'table' | 'array', number | undefined>>;

/** A file is judged by this many of its outermost blocks. */
const SAMPLE_SIZE = 200;

const known = new WeakMap<Source, IndentHabits>();

export function indentHabitsOf(source: Source): IndentHabits {
  const habits = known.get(source) ?? findHabits(source);
  known.set(source, habits);
  return habits;
}

export function columnOf(source: Source, entry: Entry): number {
  return columnAt(source.text, source.bounds(entry).start);
}

function findHabits(source: Source): IndentHabits {
  const depths = { table: new Set<number>(), array: new Set<number>() };
  const blocks = [source.document.root];
  for (const block of blocks) {
    const { children } = block;
    if (block.kind === 'pair' && children.length > 0)
      depths[block.valueKind === 'array' ? 'array' : 'table'].add(
        columnOf(source, children[0]) - columnOf(source, block),
      );
    for (const child of children) {
      if (blocks.length === SAMPLE_SIZE) break;
      if (isContainer(child) && source.isBlock(child)) blocks.push(child);
    }
  }
  const only = (found: Set<number>): number | undefined => (found.size === 1 ? [...found][0] : undefined);
  return { table: only(depths.table), array: only(depths.array) };
}
