import { TomlDateTime } from './date-time';
import type { Path } from './path';

export type Scalar = string | number | bigint | boolean | null | TomlDateTime;

/** What a document holds. Not every format has `null`, or dates and times. */
export type Value = Scalar | Value[] | Table;

/** Values by key: a table, an object or a mapping. */
export interface Table {
  [key: string]: Value;
}

export type Container = Table | Value[];

export function isContainer(value: unknown): value is Container {
  return typeof value === 'object' && value !== null && !(value instanceof TomlDateTime);
}

export function isTable(value: unknown): value is Table {
  return isContainer(value) && !Array.isArray(value);
}

/** Assigns a key as data, even one such as `__proto__`. */
export function put(container: Container, key: string | number, value: Value): void {
  if (key in Object.prototype) {
    Object.defineProperty(container, key, { value, writable: true, enumerable: true, configurable: true });
  } else {
    (container as Table)[key] = value;
  }
}

/** Keys reach into tables and indexes into arrays; nothing inherited is found. */
export function memberOf(value: Value | undefined, step: string | number): Value | undefined {
  const fits = typeof step === 'number' ? Array.isArray(value) : typeof step === 'string' && isTable(value);
  return fits && Object.hasOwn(value as Table, step) ? (value as Table)[step] : undefined;
}

export function valueAt(root: Value | undefined, path: Path): Value | undefined {
  return path.reduce(memberOf, root);
}

export function copyValue<T extends Value | undefined>(value: T): T {
  const holder = [value];
  const pending = [holder as Container];
  for (let copy = pending.pop(); copy; copy = pending.pop()) {
    for (const key of Array.isArray(copy) ? copy.keys() : Object.keys(copy)) {
      const member = (copy as Table)[key];
      if (!isContainer(member)) continue;
      const memberCopy = Array.isArray(member) ? member.slice() : { ...member };
      put(copy, key, memberCopy);
      pending.push(memberCopy);
    }
  }
  return holder[0];
}

/** Deep equality. NaN equals itself, and 0 does not equal -0. */
export function sameValue(
  first: Value | undefined,
  second: Value | undefined,
  keyOrderCounts = false,
): boolean {
  const pending = [first, second];
  while (pending.length > 0) {
    const a = pending.pop();
    const b = pending.pop();
    if (Object.is(a, b)) continue;
    if (Array.isArray(a) && Array.isArray(b) && a.length === b.length) {
      for (let at = 0; at < a.length; at++) if (a[at] !== b[at] || !a[at]) pending.push(a[at], b[at]);
    } else if (isTable(a) && isTable(b)) {
      const keys = Object.keys(a);
      const others = Object.keys(b);
      if (keys.length !== others.length) return false;
      if (keyOrderCounts && keys.some((key, at) => key !== others[at])) return false;
      for (const key of keys) pending.push(a[key], memberOf(b, key));
    } else if (!(a instanceof TomlDateTime && b instanceof TomlDateTime && a.text === b.text)) {
      return false;
    }
  }
  return true;
}

/** A number when that is exact, else a bigint. */
export function readInteger(digits: string): number | bigint {
  const number = Number(digits);
  return Number.isSafeInteger(number) ? number : BigInt(digits);
}

export function tableOf(key: string, value: Value): Table {
  return { [key]: value };
}

export function membersOf(container: Container): Iterable<[string | number, Value]> {
  return Array.isArray(container) ? container.entries() : Object.entries(container);
}
