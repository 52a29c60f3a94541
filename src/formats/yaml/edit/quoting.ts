import { coreSchema, oldSchema } from '../schema';

export type Quote = '"' | "'";

/** What cannot be written as it is: controls, lone surrogates, a byte-order mark, and the line breaks of 1.1. */
const NEEDS_ESCAPE = /[^\t\n -~\xa0-\u2027\u202a-\ud7ff\ue000-\ufefe\uff00-\ufffd\u{10000}-\u{10ffff}]/u;
const ALL_NEEDING_ESCAPE = new RegExp(NEEDS_ESCAPE, 'gu');

/** Text that would be taken for syntax, or lose its white space. */
const SYNTAX = /^[\s,[\]{}#&*!|>'"%@`]|^[-?:](?: |$)|^(?:---|\.\.\.)|: | #|[\s:]$|[\t\n]/;
/** Readers of 1.1 also stop at `?` and `:` between brackets. */
const FLOW_SYNTAX = /[,[\]{}?:]/;
/** What some reader takes for another type, though neither schema here does: dates, `<<`, `=`, looser numbers. */
const LOOKS_TYPED =
  /^(?:<<|=|[-+]?\.(?:inf|nan)|true|false|yes|no|on|off|null|[-+]?0[box][\da-f_]+|[-+]?(?:\d[\d_]*(?::[0-5]?\d)*)?(?:\.[\d_]*)?(?:e[-+]?\d+)?|[-+]?\d+(?:,\d+)+|:.+|\d{4}-\d\d?-\d\d?(?:[t ].*)?)$/i;

/** Whether readers of YAML 1.1 and 1.2 all get this very string from it without quotes. */
export function canBePlain(text: string, isInFlow: boolean): boolean {
  return (
    !SYNTAX.test(text) &&
    !NEEDS_ESCAPE.test(text) &&
    !(isInFlow && FLOW_SYNTAX.test(text)) &&
    !LOOKS_TYPED.test(text) &&
    coreSchema(text) === text &&
    oldSchema(text) === text
  );
}

/** On one line. Single quotes give way to double where the text needs an escape. */
export function quoted(text: string, quote: Quote): string {
  if (quote === "'" && !/[\t\n]/.test(text) && !NEEDS_ESCAPE.test(text))
    return `'${text.replaceAll("'", "''")}'`;
  const toEscape = (character: string): string =>
    `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(text).replace(ALL_NEEDING_ESCAPE, toEscape);
}

/** Readers disagree on a block whose first or last lines hold only blanks, so those get quotes. */
export function canBeBlock(text: string): boolean {
  if (NEEDS_ESCAPE.test(text) || !/\S/.test(text)) return false;
  const lines = text.split('\n').filter((line) => line !== '');
  return /\S/.test(lines[0]) && /\S/.test(lines[lines.length - 1]);
}

/** The header of a block scalar, and its lines without indentation. `step` is how much they will be indented. */
export function blockScalar(text: string, folds: boolean, step: number): { header: string; lines: string[] } {
  const chomping = !text.endsWith('\n') ? '-' : text.endsWith('\n\n') ? '+' : '';
  const header = (folds ? '>' : '|') + (/^\n*[ \t]/.test(text) ? step : '') + chomping;
  const lines = (chomping === '-' ? text : text.slice(0, -1)).split('\n');
  if (!folds) return { header, lines };
  // A line break between two lines of text folds away, so each needs one more.
  let lastWasFoldable = false;
  const spaced = lines.flatMap((line) => {
    if (line === '') return [line];
    const isFoldable = !/^[ \t]/.test(line);
    const needsBlank = isFoldable && lastWasFoldable;
    lastWasFoldable = isFoldable;
    return needsBlank ? ['', line] : [line];
  });
  return { header, lines: spaced };
}

/** In a spelling that 1.1 and 1.2 read alike: an exponent needs a point before it. */
export function numberText(value: number | bigint, isFloat: boolean): string {
  if (typeof value === 'bigint') return String(value);
  if (!Number.isFinite(value)) return Number.isNaN(value) ? '.nan' : value > 0 ? '.inf' : '-.inf';
  if (Object.is(value, -0)) return '-0.0';
  const text = String(value);
  // Written as an integer, a number this large would read back as a bigint.
  const needsPoint = !text.includes('.') && (isFloat || !Number.isSafeInteger(value));
  return needsPoint ? text.replace(/e|$/, '.0$&') : text;
}
