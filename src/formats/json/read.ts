import type { Syntax } from '../brackets/syntax';
import type { Finding } from '../errors';
import { describePath } from '../path';
import { type Container, put, readInteger, type Table, type Value } from '../value';
import type { Reading } from '../values';

/** Builds the value in one pass over the nodes, which lie in document order. */
export function readJson(syntax: Syntax, top: number, strict: boolean): Reading {
  const { flat, text } = syntax;
  const result: Value[] = [];
  const stop = flat.after(top);
  const outerContainers: Container[] = [];
  const outerStops: number[] = [];
  let container: Container = result;
  let containerStop = stop;
  let key = '';
  let hasDuplicates = false;

  for (let node = top; node < stop; ) {
    while (node >= containerStop) {
      container = outerContainers.pop() as Container;
      containerStop = outerStops.pop() as number;
    }
    const role = syntax.role(node);
    let value: Value;
    switch (role) {
      case 'pair':
        key = readString(syntax, node + 1);
        node = flat.after(node + 1);
        continue;
      case 'string':
        value = readString(syntax, node);
        break;
      case 'object':
        value = {};
        break;
      case 'array':
        value = [];
        break;
      case 'number':
        value = readNumber(syntax.textOf(node));
        break;
      case 'boolean':
        value = text[flat.start(node)] === 't';
        break;
      case 'null':
        value = null;
        break;
      default:
        node++;
        continue;
    }
    if (Array.isArray(container)) {
      container.push(value);
    } else if (container[key] === undefined) {
      container[key] = value;
    } else {
      hasDuplicates ||= Object.hasOwn(container, key);
      put(container, key, value);
    }
    if (role === 'array' || role === 'object') {
      outerContainers.push(container);
      outerStops.push(containerStop);
      container = value as Table;
      containerStop = flat.after(node++);
    } else {
      node = flat.after(node);
    }
  }
  const problems = strict ? findExtensions(syntax, top) : [];
  if (result.length === 0) {
    problems.push({
      message: 'Expected a value, but the document is empty',
      startIndex: text.length,
      endIndex: text.length,
    });
  }
  return { value: result[0], problems, warnings: hasDuplicates ? findDuplicates(syntax, top) : [] };
}

export function readString(syntax: Syntax, node: number): string {
  const content = syntax.text.slice(syntax.flat.start(node) + 1, syntax.flat.end(node) - 1);
  if (!content.includes('\\')) return content;
  try {
    return JSON.parse(`"${content}"`);
  } catch {
    // Only a lax grammar lets a bad escape through, and the document has a diagnostic for it.
    return content;
  }
}

function readNumber(text: string): number | bigint {
  return text.length > 15 && /^-?\d+$/.test(text) ? readInteger(text) : Number(text);
}

function at({ flat }: Syntax, node: number, message: string): Finding {
  return { message, startIndex: flat.start(node), endIndex: flat.end(node) };
}

/** What RFC 8259 does not allow. */
function findExtensions(syntax: Syntax, top: number): Finding[] {
  const problems: Finding[] = [];
  for (let node = top; node < syntax.flat.after(top); node++) {
    if (syntax.role(node) === 'comment') problems.push(at(syntax, node, 'Strict JSON has no comments'));
    if (syntax.role(node) !== 'comma') continue;
    let next = node + 1;
    while (syntax.role(next) === 'comment') next++;
    if (!syntax.role(next)) problems.push(at(syntax, node, 'Strict JSON has no trailing commas'));
  }
  return problems;
}

function findDuplicates(syntax: Syntax, top: number): Finding[] {
  const { flat } = syntax;
  const warnings: Finding[] = [];
  for (let object = top; object < flat.after(top); object++) {
    if (syntax.role(object) !== 'object') continue;
    const firstKeys = new Map<string, number>();
    for (let pair = object + 1; pair < flat.after(object); pair = flat.after(pair)) {
      if (syntax.role(pair) !== 'pair') continue;
      const key = readString(syntax, pair + 1);
      const first = firstKeys.get(key);
      if (first === undefined) {
        firstKeys.set(key, pair + 1);
      } else {
        const message = `Duplicate key ${describePath([key])}: the last value counts`;
        warnings.push({
          ...at(syntax, pair + 1, message),
          related: at(syntax, first, 'The first one is here'),
        });
      }
    }
  }
  return warnings;
}
