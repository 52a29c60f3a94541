import { messageOf } from '../../tree/errors';
import type { Syntax } from '../brackets/syntax';
import { TomlDateTime } from '../date-time';
import type { Finding } from '../errors';
import type { Container, Table, Value } from '../value';
import type { Reading } from '../values';
import { type EscapeCheck, readFloat, readString, readTomlInteger } from './scalars';
import { Tables } from './tables';
import { findNewerSyntax, needsNewerVersion } from './version';

export type TomlVersion = '1.0' | '1.1';

/** Builds and checks the value in one pass over the nodes, which lie in document order. */
export function readToml(syntax: Syntax, top: number, version: TomlVersion, isTracking = false): Reading {
  const { flat, text } = syntax;
  const problems: Finding[] = version === '1.0' ? findNewerSyntax(syntax, top) : [];
  const checkEscape: EscapeCheck = (sequence, startIndex, isScalarValue) => {
    const endIndex = startIndex + sequence.length;
    if (!isScalarValue)
      problems.push({ message: `${sequence} is not a Unicode character`, startIndex, endIndex });
    if (version === '1.0' && /^.[ex]/.test(sequence)) {
      problems.push(needsNewerVersion(`The escape ${sequence}`, startIndex, endIndex));
    }
  };
  const tables = new Tables(syntax, problems, checkEscape, isTracking);
  const root: Table = {};
  const result: Value[] = top === 0 ? [root] : [];
  const stop = flat.after(top);
  const outerContainers: Container[] = [];
  const outerStops: number[] = [];
  let container: Container = top === 0 ? root : result;
  let containerStop = stop;
  let keyOwner = root;

  for (let node = top; node < stop; ) {
    while (node >= containerStop) {
      container = outerContainers.pop() as Container;
      containerStop = outerStops.pop() as number;
    }
    // Comparing strings is fast only where nothing else is ever compared.
    const role = syntax.role(node) ?? 'comment';
    let value: Value;
    switch (role) {
      case 'comma':
      case 'comment':
        node++;
        continue;
      case 'pair':
        keyOwner = tables.followPair(container as Table, node + 1);
        node = flat.after(node + 1) + 1;
        continue;
      case 'string':
        value = readString(syntax, node, checkEscape);
        break;
      case 'array':
        value = [];
        break;
      case 'inline-table':
        value = {};
        break;
      case 'table':
      case 'array-table':
        container = role === 'table' ? tables.openTable(root, node + 2) : tables.appendTable(root, node + 2);
        node = flat.after(node + 2) + 1;
        continue;
      case 'boolean':
        value = text[flat.start(node)] === 't';
        break;
      case 'integer':
        value = readTomlInteger(syntax.textOf(node));
        break;
      case 'float':
        value = readFloat(syntax.textOf(node));
        break;
      default:
        value = readDateTime(syntax, node, problems);
    }
    if (Array.isArray(container)) container.push(value);
    else tables.define(keyOwner, value);
    if (role === 'array' || role === 'inline-table') {
      outerContainers.push(container);
      outerStops.push(containerStop);
      container = value as Container;
      containerStop = flat.after(node++);
    } else {
      node = flat.after(node);
    }
  }
  const needsDefinitions = !isTracking && problems.some(({ related }) => related);
  return needsDefinitions ? readToml(syntax, top, version, true) : { value: result[0], problems };
}

function readDateTime(syntax: Syntax, node: number, problems: Finding[]): Value {
  try {
    return new TomlDateTime(syntax.textOf(node));
  } catch (error) {
    const { flat } = syntax;
    problems.push({ message: messageOf(error), startIndex: flat.start(node), endIndex: flat.end(node) });
    return null;
  }
}
