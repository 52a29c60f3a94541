import { ArgumentError } from '../tree/errors';
import { describePath, type Path, parsePath, type Selector, type Step } from './path';
import { isContainer, memberOf, type Value } from './value';

/** The value of a key in each item of the array at a path. It is empty if there is no such array. */
export type Column = (array: Path, key: string) => readonly (Value | undefined)[];

/**
 * A path as the user gave it, with an index for each step such as `[name="app"]`. Such a step stays if no item
 * fits it, and then leads to no value.
 */
export function resolvePath(given: Path | string, column: Column): Path {
  const path = typeof given === 'string' ? parsePath(given) : given;
  if (!Array.isArray(path) || ![...path].every(isStep)) {
    throw new ArgumentError('A path must be an array of keys and indexes, or a string such as a.b[0].');
  }
  const resolved: Step[] = [];
  for (const step of path as readonly (Step | Selector)[]) {
    const found = typeof step === 'object' ? indexesOf(step, column(resolved, step.key)) : [];
    if (found.length > 1) {
      const name = describePath([...resolved, step as Step]);
      throw new ArgumentError(`${name} fits ${found.length} items. Give an index: ${found.join(', ')}.`);
    }
    resolved.push(found[0] ?? step);
  }
  return resolved;
}

export function columnOf(array: Value | undefined, key: string): (Value | undefined)[] {
  return Array.isArray(array) ? array.map((item) => memberOf(item, key)) : [];
}

function isStep(step: Partial<Selector> | Step): boolean {
  if (typeof step !== 'object') return typeof step === 'string' || Number.isInteger(step);
  return typeof step?.key === 'string' && typeof step.value === 'string';
}

function indexesOf({ value }: Selector, column: readonly (Value | undefined)[]): number[] {
  const number = value.trim() ? Number(value.replaceAll('_', '')) : Number.NaN;
  const found: number[] = [];
  column.forEach((member, at) => {
    if (member === undefined || isContainer(member)) return;
    if (member === number || String(member) === value) found.push(at);
  });
  return found;
}
