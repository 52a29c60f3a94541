export const FLOW_INDICATORS = ',[]{}';
/** What a plain scalar cannot start with, though `-`, `?` and `:` may if text follows at once. */
export const INDICATORS = `-?:#&*!|>'"%@\`${FLOW_INDICATORS}`;

/** For use in a class: control characters but for the tab, a byte order mark, and the two non-characters. */
const UNPRINTABLE = String.raw`\x00-\x08\x0a-\x1f\x7f-\x84\x86-\x9f\ufeff\ufffe\uffff`;

/** A character that may stand in a line. */
export const printable = new RegExp(`[^${UNPRINTABLE}]`, 'u');

/** A printable character that is no blank and none of these. */
export function visibleExcept(characters: string): RegExp {
  return new RegExp(`[^${UNPRINTABLE} \\t${characters.replace(/[-[\]]/g, '\\$&')}]`, 'u');
}
