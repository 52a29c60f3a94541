import { ArgumentError } from '../../../src/tree/errors';
import { checkType } from '../model/check-arguments';
import { findSimilar } from '../model/similar-name';
import type { NotationOptions } from './notation';

const TYPES: Readonly<Record<keyof NotationOptions, string | undefined>> = {
  notation: 'string',
  location: 'string',
  name: 'string',
  root: 'string',
  limits: 'object',
  blocks: 'string',
  extensions: 'object',
  whitespace: undefined,
  ignoreCase: 'boolean',
  longestMatch: 'boolean',
  terminals: 'object',
};

/** What other parser libraries call them. */
const OTHER_NAMES = new Map([
  ['caseInsensitive', 'ignoreCase'],
  ['insensitiveStrings', 'ignoreCase'],
  ['pass', 'whitespace'],
  ['start', 'root'],
  ['startRule', 'root'],
]);

/** A registration gives the same options to every backend, so an unknown one is refused only if it looks misspelt. */
export function checkOptions(options: NotationOptions): void {
  checkType('options', options, 'object');
  for (const [name, value] of Object.entries(options)) {
    if (Object.hasOwn(TYPES, name)) {
      const type = TYPES[name as keyof NotationOptions];
      if (type && value !== undefined) checkType(`option ${name}`, value, type);
      continue;
    }
    const meant = OTHER_NAMES.get(name) ?? findSimilar(name, Object.keys(TYPES));
    if (meant) throw new ArgumentError(`There is no option "${name}". Did you mean "${meant}"?`);
  }
}
