import { LimitError } from '../../tree/errors';
import { TomlDateTime } from '../date-time';
import { type Descent, descend } from '../descend';
import { EditError } from '../errors';
import type { Format } from '../format';
import { describePath, type Path } from '../path';
import { type Container, isContainer, put, readInteger, type Scalar, type Value } from '../value';

/** A value as a document would give it back, or an error that says which part the format cannot hold. */
export function toValue(input: unknown, format: Format, title: string, path: Path, maxDepth: number): Value {
  const place = [...path];
  const ancestors = new Set<unknown>();
  const refuse = (what: string): never => {
    throw new EditError(`${title} cannot hold ${what}, which was given for ${describePath(place)}.`);
  };
  /** A table or an array is left empty. */
  const convert = (part: unknown): Value => {
    if (ancestors.has(part)) return refuse('a value that holds itself');
    if (Array.isArray(part)) return [];
    if (isPlainObject(part)) return {};
    const scalar = toScalar(part);
    const held = scalar === undefined ? undefined : format.hold(scalar);
    if (held !== undefined) return held;
    if (typeof part === 'string') return refuse(`the string ${JSON.stringify(part.slice(0, 60))}`);
    if (scalar !== undefined && format.hold(0) === undefined)
      return refuse(`${scalar} (its values are strings)`);
    return refuse(Object(part) === part ? `this ${part?.constructor?.name}` : String(part));
  };
  function* fill(container: Container, source: object): Descent {
    if (ancestors.add(source).size > maxDepth) throw tooDeep(maxDepth);
    for (const [step, part] of Array.isArray(source) ? source.entries() : Object.entries(source)) {
      if (part === undefined && typeof step === 'string') continue;
      place.push(step);
      const member = convert(part);
      if (Array.isArray(container)) container.push(member);
      else put(container, step, member);
      if (isContainer(member)) yield fill(member, part);
      place.pop();
    }
    ancestors.delete(source);
  }
  const value = convert(input);
  if (isContainer(value)) descend(fill(value, input as object));
  return value;
}

export function tooDeep(maxDepth: number): LimitError {
  return new LimitError('maxDepth', `The value is nested deeper than limits.maxDepth, which is ${maxDepth}.`);
}

function isPlainObject(value: unknown): value is object {
  return (
    typeof value === 'object' &&
    value !== null &&
    !Object.getPrototypeOf(Object.getPrototypeOf(value) ?? value)
  );
}

function toScalar(input: unknown): Scalar | undefined {
  if (typeof input === 'bigint') return readInteger(String(input));
  if (input === null || ['string', 'number', 'boolean'].includes(typeof input)) return input as Scalar;
  // The tag is the same in every realm, and the class is not.
  const tag = Object.prototype.toString.call(input);
  const isDateTime = tag === '[object Date]' || tag === '[object TomlDateTime]';
  const text = isDateTime && (input as Date).toJSON();
  return text && /^\d/.test(text) ? new TomlDateTime(text) : undefined;
}
