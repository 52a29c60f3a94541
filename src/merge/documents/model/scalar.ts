import type { Entry } from '../../../formats/entry';

const PLAIN_STRING = /^"[^"\\]*"$/;
const PLAIN_INTEGER = /^-?[1-9]\d{0,19}$/;
const DECIMAL = /^([+-]?)(\d+)(?:\.(\d+))?(?:[eE]([+-]?\d+))?$/;

/** The same text for the same value, however it is spelled. */
export function scalarIdentity(entry: Entry): string {
  const kind = entry.valueKind;
  const text = entry.valueNode?.text ?? '';
  if (kind === 'string') return PLAIN_STRING.test(text) ? text : `"${entry.value}"`;
  const isDecimal = kind === 'number' || kind === 'float';
  if (kind !== 'float' && (isDecimal || kind === 'integer') && PLAIN_INTEGER.test(text)) return text;
  if (kind === 'integer') return `${entry.value}`;
  const digits = isDecimal ? exactDecimal(text) : undefined;
  return kind === 'number' ? (digits as string) : `${kind} ${digits ?? entry.value}`;
}

/** A double would hide a change in the twentieth digit. */
function exactDecimal(text: string): string | undefined {
  const [, sign, whole, fraction = '', exponent = '0'] = DECIMAL.exec(text.replaceAll('_', '')) ?? [];
  if (whole === undefined) return undefined;
  const digits = (whole + fraction).replace(/^0+/, '');
  let length = digits.length;
  while (digits[length - 1] === '0') length--;
  const power = length === 0 ? 0 : Number(exponent) - fraction.length + digits.length - length;
  const significant = (sign === '-' ? '-' : '') + digits.slice(0, length);
  const isPlainInteger = length > 0 && power >= 0 && length + power <= 20;
  return isPlainInteger ? significant + '0'.repeat(power) : `${significant}e${power}`;
}
