import type { FormatDefinition } from '../defined/definition';

/** What shells and every reader of these files take as it is. */
const PLAIN = /^[\p{L}\p{N}_@%+=:,./-]*$/u;
/** What the readers take without quotes, though a shell may not. */
const UNQUOTED = /^[^\s#'"`](?:[^#\r\n]*[^\s#])?$/;

/** Reads as the `dotenv` package does: every value is text, and `$NAME` is not expanded. */
export const dotenvDefinition: FormatDefinition = {
  query: `
    ((variable name: (_) @key value: (_)? @value) @pair (#set! template "$key=$value"))
    (comment) @comment`,
  readValue,
  writeValue: (value, like = '') =>
    typeof value === 'string' ? spellings(value, like).find((text) => readValue(text) === value) : undefined,
  writeKey: (key) => (/^[\w.-]+$/.test(key) ? key : undefined),
};

function readValue(text: string): string {
  const content = text.replace(/\r\n?/g, '\n').replace(/^(['"`])([\s\S]*)\1$/gm, '$2');
  return text[0] === '"' ? content.replaceAll('\\n', '\n').replaceAll('\\r', '\r') : content;
}

/** The ways to write a value, best first. Those that `like` shows to be the file's habit come before the safest. */
function spellings(value: string, like: string): string[] {
  const escaped = value.replaceAll('\r', '\\r').replaceAll('\n', like.includes('\n') ? '\n' : '\\n');
  const quoted = (quote: string): string[] => {
    // A backslash before the closing quote would let the value run on to a later quote.
    const fits = !value.includes(quote) && !value.endsWith('\\');
    return fits ? [quote + (quote === '"' ? escaped : value) + quote] : [];
  };
  const unquoted = UNQUOTED.test(value) ? [value] : [];
  const hasSameSigns = [...value].every((sign) => PLAIN.test(sign) || like.includes(sign));
  const wouldExpand =
    like[0] === '"' && ['$', '`'].some((sign) => value.includes(sign) && !like.includes(sign));
  const habit = /^['"`]/.test(like) && !wouldExpand ? quoted(like[0]) : hasSameSigns ? unquoted : [];
  // In single quotes, no reader expands a `$` or a backslash.
  const quotes = /[$\\`]/.test(value) ? `'"\`` : `"'\``;
  const lastResort = /[#\r\n]/.test(value) ? [] : [`'${value}'`];
  return [
    ...habit,
    ...(value === '' ? [''] : []),
    ...(PLAIN.test(value) ? unquoted : []),
    ...[...quotes].flatMap(quoted),
    ...unquoted,
    ...lastResort,
  ];
}
