const DECIMAL = /^([+-]?)(\d+)(?:\.(\d+))?(?:[eE]([+-]?\d+))?$/;

/** One spelling for each decimal number, with all its digits: a double would hide a change in the twentieth. */
export function exactDecimal(text: string): string | undefined {
  const [, sign, whole, fraction = '', exponent = '0'] = DECIMAL.exec(text) ?? [];
  if (whole === undefined) return undefined;
  const digits = (whole + fraction).replace(/^0+/, '');
  let length = digits.length;
  while (digits[length - 1] === '0') length--;
  const power = length === 0 ? 0 : Number(exponent) - fraction.length + digits.length - length;
  const significant = (sign === '-' ? '-' : '') + digits.slice(0, length);
  const isPlainInteger = length > 0 && power >= 0 && length + power <= 20;
  return isPlainInteger ? significant + '0'.repeat(power) : `${significant}e${power}`;
}
