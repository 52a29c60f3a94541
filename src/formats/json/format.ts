import type { Problem } from '../../tree/diagnostic';
import { literalIn, RoleContents } from '../brackets/contents';
import type { Dialect } from '../brackets/dialect';
import type { Roles, Syntax } from '../brackets/syntax';
import type { Format } from '../format';
import { loneReturnAt } from '../text/lines';
import { explain } from './explain';
import { JsonPlanner } from './planner';
import { readJson, readString } from './read';

const ROLES: Roles = {
  object: 'object',
  pair: 'pair',
  array: 'array',
  string: 'string',
  number: 'number',
  true: 'boolean',
  false: 'boolean',
  null: 'null',
  comment: 'comment',
  ',': 'comma',
};

/** Its one option is `strict`. */
export const jsonFormat: Format = {
  title: 'JSON',
  tableNoun: 'an object',
  open: (parsed) => new RoleContents(parsed, dialect(Boolean(parsed.options.strict)), JsonPlanner),
  hold(scalar) {
    if (typeof scalar === 'number') return Number.isFinite(scalar) ? scalar : undefined;
    return typeof scalar === 'object' && scalar ? scalar.text : scalar;
  },
  readLiteral: (text, parse) => literalIn(parse(text), [], text),
};

function dialect(strict: boolean): Dialect {
  return {
    title: 'JSON',
    isOneValue: true,
    explain,
    forgives: stumblesOnlyOnCommas,
    roles: ROLES,
    telltale: 'object',
    checkText(syntax) {
      const { source } = syntax.flat;
      if (!strict || source.encoding === 'utf-8') return findHiddenLine(syntax);
      const message = `This file is encoded as ${source.encoding.toUpperCase()}, and strict JSON must be UTF-8.`;
      return { message, startIndex: 0, endIndex: 1 };
    },
    read: (syntax, node) => readJson(syntax, node, strict),
    readKey: readString,
  };
}

/** Editors end a `//` comment at a lone CR and the grammars do not, so the text after it would be lost. */
function findHiddenLine(syntax: Syntax): Problem | undefined {
  if (!syntax.text.includes('\r')) return undefined;
  for (let node = 0; node < syntax.flat.nodeCount; node++) {
    if (syntax.role(node) !== 'comment') continue;
    const comment = syntax.textOf(node).trimEnd();
    if (comment[1] === '/' && comment.includes('\r'))
      return loneReturnAt(syntax.flat.start(node) + comment.indexOf('\r'));
  }
  return undefined;
}

/** tree-sitter-json reads on past a trailing comma: it calls the comma an error, or says that an item is missing. */
function stumblesOnlyOnCommas(syntax: Syntax): boolean {
  const { flat } = syntax;
  for (let node = 0; node < flat.nodeCount; node++) {
    if (flat.kind(node).type === 'ERROR' && !syntax.isStrayComma(node)) return false;
  }
  return true;
}
