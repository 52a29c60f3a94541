import type { Problem } from '../../tree/diagnostic';
import { ArgumentError } from '../../tree/errors';
import { literalIn, RoleContents } from '../brackets/contents';
import type { Dialect } from '../brackets/dialect';
import type { Roles, Syntax } from '../brackets/syntax';
import type { Format } from '../format';
import { loneReturnAt } from '../text/lines';
import { TomlPlanner } from './planner';
import { readToml } from './read';
import { readKey } from './scalars';

const ROLES: Roles = {
  table: 'table',
  table_array_element: 'array-table',
  pair: 'pair',
  bare_key: 'key',
  quoted_key: 'key',
  dotted_key: 'dotted-key',
  inline_table: 'inline-table',
  array: 'array',
  string: 'string',
  integer: 'integer',
  float: 'float',
  boolean: 'boolean',
  offset_date_time: 'offset-date-time',
  local_date_time: 'local-date-time',
  local_date: 'local-date',
  local_time: 'local-time',
  comment: 'comment',
  ',': 'comma',
};

/** Its one option is `version`, which the command line calls `tomlVersion`. */
export const tomlFormat: Format = {
  title: 'TOML',
  open: (parsed) =>
    new RoleContents(parsed, dialect(parsed.options.version ?? parsed.options.tomlVersion), TomlPlanner),
  hold: (scalar) => scalar ?? undefined,
  readLiteral: (text, parse) => literalIn(parse(`v = ${text}`), ['v'], text),
};

function dialect(version: unknown = '1.1'): Dialect {
  if (version !== '1.0' && version !== '1.1') {
    throw new ArgumentError(`The TOML version must be the string '1.0' or '1.1', not ${version}.`);
  }
  return {
    title: 'TOML',
    isOneValue: false,
    roles: ROLES,
    telltale: 'bare_key',
    checkText,
    read: (syntax, node) => readToml(syntax, node, version),
    readKey,
  };
}

function checkText({ flat, text }: Syntax): Problem | undefined {
  const { encoding } = flat.source;
  if (encoding !== 'utf-8') {
    const message = `This file is encoded as ${encoding.toUpperCase()}, and TOML must be UTF-8. Save it as UTF-8.`;
    return { message, startIndex: 0, endIndex: 1 };
  }
  const loneReturn = text.includes('\r') ? text.search(/\r(?!\n)/) : -1;
  if (loneReturn >= 0) return loneReturnAt(loneReturn);
  // The first test only saves time, where the engine has it.
  const startIndex = (text as { isWellFormed?(): boolean }).isWellFormed?.() ? -1 : text.search(/\p{Cs}/u);
  const message = 'Half of a surrogate pair is not a Unicode character';
  return startIndex < 0 ? undefined : { message, startIndex, endIndex: startIndex + 1 };
}
