import type { Table, Value } from '../../entries/formats';
import type { Write } from '../parse/buffered-output';

/** Deeper levels are indented no further, or the output would grow with the square of the depth. */
const DEEPEST_INDENT = 64;

interface OpenList {
  readonly members: readonly Value[];
  /** Only a table has them. */
  readonly keys: readonly string[] | undefined;
  written: number;
}

/** Like `JSON.stringify` with two spaces and a final line break, but at any depth and with no digit lost. */
export function writeJson(root: Value, write: Write): void {
  const open: OpenList[] = [];
  const newLine = (): string => `\n${'  '.repeat(Math.min(open.length, DEEPEST_INDENT))}`;
  const begin = (value: Value): void => {
    if (Array.isArray(value)) {
      write('[');
      open.push({ members: value, keys: undefined, written: 0 });
    } else if (isTable(value)) {
      write('{');
      open.push({ members: Object.values(value), keys: Object.keys(value), written: 0 });
    } else {
      write(scalarToJson(value));
    }
  };
  begin(root);
  for (let list = open.at(-1); list; list = open.at(-1)) {
    const at = list.written++;
    if (at < list.members.length) {
      write(`${at > 0 ? ',' : ''}${newLine()}${list.keys ? `${JSON.stringify(list.keys[at])}: ` : ''}`);
      begin(list.members[at]);
    } else {
      open.pop();
      write(`${at > 0 ? newLine() : ''}${list.keys ? '}' : ']'}`);
    }
  }
  write('\n');
}

export function isTable(value: Value): value is Table {
  return typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;
}

/** What JSON has no number for becomes a string: inf, -inf or nan. */
function scalarToJson(value: Value): string {
  if (typeof value === 'bigint') return String(value);
  if (typeof value !== 'number') return JSON.stringify(value);
  if (Number.isFinite(value)) return Object.is(value, -0) ? '-0.0' : String(value);
  return Number.isNaN(value) ? '"nan"' : value > 0 ? '"inf"' : '"-inf"';
}
