/** The parameters of the escape sequences that switch each style on and off. */
const STYLES = {
  bold: [1, 22],
  dim: [2, 22],
  inverse: [7, 27],
  red: [31, 39],
  green: [32, 39],
  cyan: [36, 39],
} as const;

export type Style = keyof typeof STYLES;

/** Styles stand beside the text and not in it, so nothing from a file can pass for one. */
export type Text = string | readonly Text[] | { readonly style: Style; readonly text: Text };

/** Controls but for tabs and line breaks, and the marks that make a line read in another order than it has. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: finding them is the point
const CONTROLS = /[\0-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]|\r(?!\n)/g;

/** Text in which a terminal acts on the styles alone. A control becomes `\u001b`, so JSON keeps its meaning. */
export function forTerminal(text: Text): string {
  if (typeof text === 'string')
    return text.replace(CONTROLS, (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`);
  if (!('style' in text)) return text.map(forTerminal).join('');
  const [on, off] = STYLES[text.style];
  return `\x1b[${on}m${forTerminal(text.text)}\x1b[${off}m`;
}
