import type { Document, Path, Value } from '../../entries/formats';
import { parseJson } from '../../entries/json';
import { CommandError } from '../io';
import { pathFromArgument } from './path-argument';
import { isTable } from './write-json';

const VERSION = /^[~^=<>v ]*\d+(\.[\d*x]+){0,2}($|[-+, ])/;
const NUMBER = /^\d+(\.\d+)?$/;

/** A shell has only text, so the type of the value follows from what it replaces and what it looks like. */
export function setFromArgument(document: Document, argument: string, text: string): Document {
  const path = pathFromArgument(document, argument);
  const valueAt = (steps: Path): Value | undefined =>
    document.diagnostics.length > 0 ? undefined : document.get(steps);
  const old = valueAt(path);
  // To most of its readers, `debug: yes` is a boolean, which quotes would make a string.
  const { foreignTypeOf } = document.format;
  const oldType = typeof old === 'string' && document.nodeAt(path)?.text === old && foreignTypeOf?.(old);
  if (oldType && oldType === foreignTypeOf?.(text)) return document.setLiteral(path, text);
  const isText =
    old === undefined ? isVersion(text, path.at(-2), valueAt(path.slice(0, -1))) : typeof old === 'string';
  const literalOf = (written: string): Value | undefined => {
    const read = document.readLiteral(written);
    return 'value' in read ? read.value : undefined;
  };
  const isBracketed = /^[[{]/.test(text);
  const holdsOnlyText = document.format.hold(0) === undefined;
  if (isText || (holdsOnlyText && typeof old !== 'object')) return document.set(path, text);

  const literal = literalOf(text);
  if (!isBracketed) {
    const isWord = typeof literal === 'string' && !/^["']/.test(text);
    const isScalar = literal !== undefined && !isWord && !Array.isArray(literal) && !isTable(literal);
    // A scalar keeps its spelling, so 2.0 stays a float.
    return isScalar ? document.setLiteral(path, text) : document.set(path, text);
  }
  // Where the format reads JSON anyway, an array or object takes the layout of the file.
  const json = parseJson(text);
  const isJson = json.diagnostics.length === 0;
  const takesLayout = isJson && (holdsOnlyText || literalOf('{"a": 1}') !== undefined);
  if (literal !== undefined && !takesLayout) return document.setLiteral(path, text);
  if (isJson) return document.set(path, json.toJS());
  if (typeof old !== 'object' || old === null) return document.set(path, text);
  const title = document.format.title ?? document.language;
  throw new CommandError(`${text} is not a ${title} array or table. To set it as text, add --string.`);
}

export function setFromJson(document: Document, argument: string, text: string): Document {
  const path = pathFromArgument(document, argument);
  const json = parseJson(text, { strict: true });
  if (json.diagnostics.length > 0) throw new CommandError(json.diagnostics[0].format('the value'));
  // A number keeps its spelling, so 2.0 stays a float.
  return json.root.valueKind === 'number' ? document.setLiteral(path, text) : document.set(path, json.toJS());
}

/** Whether a new value that could be a number is meant as a version: it is like 1.10, or stands among versions. */
function isVersion(text: string, parentKey: unknown, parent: Value | undefined): boolean {
  if (!NUMBER.test(text)) return false;
  if (/dependencies$/i.test(String(parentKey))) return true;
  const members = typeof parent === 'object' && parent !== null ? Object.entries(parent) : [];
  // A table's own version says nothing of a whole number beside it, such as a port.
  const scalars = members
    .filter(([key]) => text.includes('.') || !/version|edition/i.test(key))
    .map(([, member]) => member)
    .filter((member) => typeof member !== 'object');
  if (
    scalars.length > 0 &&
    scalars.every((member) => typeof member === 'string' && (member === '*' || VERSION.test(member)))
  )
    return true;
  return /\.\d+0$/.test(text) && !scalars.some((member) => typeof member === 'number' && member % 1 !== 0);
}
