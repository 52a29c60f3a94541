import { readInteger } from '../value';

export type YamlVersion = '1.1' | '1.2';

export type Scalar = string | number | bigint | boolean | null;

/** What a scalar without quotes or a tag means. */
export type Schema = (text: string) => Scalar;

function spellings(meanings: Record<string, Scalar>): [string, Scalar][] {
  return Object.entries(meanings).flatMap(([word, value]): [string, Scalar][] => [
    [word, value],
    [word.replace(/[a-z]/, (letter) => letter.toUpperCase()), value],
    [word.toUpperCase(), value],
  ]);
}

const CORE_WORDS = new Map<string, Scalar>([
  ...spellings({ '': null, '~': null, null: null, true: true, false: false }),
  ...spellings({ '.inf': Infinity, '+.inf': Infinity, '-.inf': -Infinity }),
  ...['.nan', '.NaN', '.NAN'].map((word): [string, Scalar] => [word, Number.NaN]),
]);
const OLD_WORDS = new Map([
  ...CORE_WORDS,
  ...spellings({ y: true, yes: true, on: true, n: false, no: false, off: false }),
]);
const LONGEST_WORD = 5;

const INTEGER = /^(?:[-+]?\d+|0o[0-7]+|0x[\da-fA-F]+)$/;
const FLOAT = /^[-+]?(?:\.\d+|\d+(?:\.\d*)?)(?:[eE][-+]?\d+)?$/;

const OLD_INTEGER = /^(?:0b_*[01][01_]*|0x_*[\da-fA-F][\da-fA-F_]*|0[0-7_]*|[1-9][\d_]*)$/;
const OLD_FLOAT = /^(?:\d[\d_]*(?:\.[\d_]*(?:[eE][-+]?\d+)?|[eE][-+]?\d+)|\._*\d[\d_]*(?:[eE][-+]?\d+)?)$/;
const BASE_60 = /^(?:[1-9][\d_]*(?::[0-5]?\d){1,64}|\d[\d_]*(?::[0-5]?\d){1,64}\.[\d_]*)$/;

/** A digit, a sign or a point. */
function startsLikeNumber(text: string): boolean {
  const code = text.charCodeAt(0);
  return code <= 57 && code >= 43;
}

export const coreSchema: Schema = (text) => {
  if (startsLikeNumber(text)) {
    if (INTEGER.test(text)) return readInteger(text);
    if (FLOAT.test(text)) return Number(text);
  }
  const word = text.length > LONGEST_WORD ? undefined : CORE_WORDS.get(text);
  return word === undefined ? text : word;
};

/** The types of YAML 1.1, apart from dates, which stay strings. */
export const oldSchema: Schema = (text) => {
  const word = text.length > LONGEST_WORD ? undefined : OLD_WORDS.get(text);
  if (word !== undefined) return word;
  const size = startsLikeNumber(text) ? readOldNumber(text.replace(/^[-+]/, '')) : undefined;
  return size === undefined ? text : text[0] === '-' ? -size : size;
};

function readOldNumber(text: string): number | bigint | undefined {
  const digits = text.replaceAll('_', '');
  if (OLD_INTEGER.test(text)) return readInteger(digits.replace(/^0(?=\d)/, '0o'));
  if (OLD_FLOAT.test(text)) return Number(digits);
  if (!BASE_60.test(text)) return undefined;
  const [whole, fraction] = digits.split('.');
  const sum = whole.split(':').reduce((total, part) => total * 60n + BigInt(part), 0n);
  return fraction === undefined ? readInteger(String(sum)) : Number(`${sum}.${fraction}`);
}

export function schemaOf(version: YamlVersion | undefined): Schema {
  return version === '1.1' ? oldSchema : coreSchema;
}

/** Whether a number is written as a float. */
export function isFloatText(text: string): boolean {
  return /[.eE]/.test(text) && !text.includes('x');
}

/** The type, if not a string, that readers of YAML 1.1 give to a scalar without quotes. */
export function oldTypeOf(text: string): string | undefined {
  const type = /^\d{4}-\d\d-\d\d(?:[Tt ]\d\d?:\d\d:\d\d.*)?$/.test(text) ? 'date' : typeof oldSchema(text);
  return type === 'string' ? undefined : type;
}

export const STANDARD_TAGS = 'tag:yaml.org,2002:';

/** The value of a scalar that has a tag, or undefined if it is not what the tag says. Other tags give the text. */
export function resolveTagged(tag: string, text: string, schema: Schema): Scalar | undefined {
  const value = schema(text);
  const isNumber = typeof value === 'number' || typeof value === 'bigint';
  switch (tag.startsWith(STANDARD_TAGS) && tag.slice(STANDARD_TAGS.length)) {
    case 'null':
      return value === null ? value : undefined;
    case 'bool':
      return typeof value === 'boolean' ? value : undefined;
    case 'int':
      return isNumber && !isFloatText(text) ? value : undefined;
    case 'float':
      return isNumber ? value : undefined;
    case 'map':
    case 'seq':
      return undefined;
    default:
      return text;
  }
}

/** Whether a mapping or a sequence can have the tag. */
export function fitsCollection(tag: string, isSequence: boolean): boolean {
  const name = tag.startsWith(STANDARD_TAGS) ? tag.slice(STANDARD_TAGS.length) : '';
  return !['null', 'bool', 'int', 'float', 'str', isSequence ? 'map' : 'seq'].includes(name);
}
