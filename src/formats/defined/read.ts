import { messageOf } from '../../tree/errors';
import type { Finding } from '../errors';
import { describePath } from '../path';
import { type Container, isContainer, isTable, memberOf, put, type Table, type Value } from '../value';
import type { Reading } from '../values';
import type { DefinedEntry, DefinedStructure } from './structure';

/** Of two pairs with one key the last counts, and a table that comes again goes on. Either gives a warning. */
export function readDefined(structure: DefinedStructure): Reading {
  const problems = [...structure.problems];
  const warnings: Finding[] = [];
  /** The key node that first defined each key of a table. */
  const definitions = new Map<Table, Map<string, number>>();
  /** A table that is the value of a pair cannot go on elsewhere. */
  const closed = new Set<Value>();
  const at = (node: number, message: string): Finding => {
    const [startIndex, endIndex] = structure.spanOf(node);
    return { message, startIndex, endIndex };
  };

  /** A table or an array is left empty. */
  const readEntry = (entry: DefinedEntry): Value => {
    if (entry.holds) return entry.holds === 'array' ? [] : {};
    const value: unknown = structure.readScalar(entry);
    if (value === undefined || isContainer(value))
      throw new Error("The format's readValue must give a string, a number, a boolean or null");
    return value as Value;
  };

  /** Gives the value that the entry's members go into. */
  const define = (from: Table, entry: DefinedEntry, value: Value): Value => {
    let table = from;
    for (const [depth, node] of entry.keys.entries()) {
      const key = structure.readKey(node);
      const isLast = depth === entry.keys.length - 1;
      const known = definitions.get(table) ?? new Map<string, number>();
      const [existing, first] = [memberOf(table, key), known.get(key)];
      const goesOn = isTable(existing) && !closed.has(existing) && (!isLast || entry.kind === 'table');
      const report = (list: Finding[], message: string): void => {
        list.push({ ...at(node, message), related: at(first ?? node, 'The first one is here') });
      };
      if (existing !== undefined && !goesOn && (!isLast || entry.kind === 'table' || isTable(existing)))
        report(problems, `${describePath([key])} is already defined`);
      else if (isLast && first !== undefined)
        report(
          warnings,
          `Duplicate key ${describePath([key])}: ${goesOn ? 'the tables are read as one' : 'the last value counts'}`,
        );
      if (isLast) definitions.set(table, known.set(key, first ?? node));
      if (isLast && entry.kind === 'pair' && isTable(value)) closed.add(value);
      if (!goesOn) put(table, key, isLast ? value : {});
      table = table[key] as Table;
    }
    return table;
  };

  const root = readEntry(structure.root) as Container;
  const pending: [DefinedEntry, Container][] = [[structure.root, root]];
  for (const [parent, container] of pending) {
    for (const entry of parent.children) {
      try {
        let value = readEntry(entry);
        if (Array.isArray(container)) container.push(value);
        else value = define(container, entry, value);
        if (entry.holds) pending.push([entry, value as Container]);
      } catch (error) {
        problems.push(at(entry.valueId ?? entry.id, messageOf(error)));
      }
    }
  }
  return { value: root, problems, warnings };
}
