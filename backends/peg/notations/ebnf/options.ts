import { ArgumentError, messageOf } from '../../../../src/tree/errors';
import { isRegExp } from '../../../../src/tree/realm';
import { checkType } from '../../model/check-arguments';
import { pattern } from '../../model/combinators';
import type { Expression } from '../../model/expression';
import { resolveEscapes } from '../../values/unescape';
import type { NotationOptions, TerminalOptions } from '../notation';

const WRITTEN_PATTERN = /^\/(.+)\/([a-z]*)$/s;

export function isPattern(value: unknown): value is RegExp | string {
  return isRegExp(value) || (typeof value === 'string' && WRITTEN_PATTERN.test(value));
}

/** `option` is what an error calls the value. */
export function toPattern(value: unknown, option: string): Expression {
  if (!isPattern(value))
    throw new ArgumentError(`The option ${option} must be a regular expression, such as /[a-z]+/.`);
  try {
    const [, source, flags] = WRITTEN_PATTERN.exec(String(value)) as RegExpExecArray;
    return pattern(new RegExp(source, flags));
  } catch (cause) {
    throw new ArgumentError(`The option ${option} is wrong: ${messageOf(cause)}`, { cause });
  }
}

export function readTerminalOptions({ terminals = {} }: NotationOptions): Map<string, TerminalOptions> {
  const spelledOut = (given: RegExp | string | TerminalOptions): TerminalOptions =>
    typeof given === 'object' && given !== null && !isRegExp(given) ? given : { pattern: given };
  const options = new Map(Object.entries(terminals).map(([name, given]) => [name, spelledOut(given)]));
  for (const [name, { map = {}, pattern: _pattern, unescape: _unescape, ...others }] of options) {
    checkType(`option terminals.${name}.map`, map, 'object');
    const [unknown] = Object.keys(others);
    if (unknown)
      throw new ArgumentError(
        `The option terminals.${name} has no "${unknown}"; it takes pattern, map and unescape.`,
      );
  }
  return options;
}

export function terminalValue(text: string, { map = {}, unescape: unescapes }: TerminalOptions): unknown {
  const key = [text, text.toLowerCase()].find((candidate) => Object.hasOwn(map, candidate));
  if (key !== undefined) return map[key];
  return unescapes ? resolveEscapes(text) : text;
}
