import type { NodeKind, NodeTypes } from '../../../tree/node-types';

/* What can be told of a node without a profile, from the names that grammars give by convention. */

export const NAMED = 1;
export const COMMENT = 2;
/** A string or the like: its white space is content. */
export const LITERAL = 4;
/** A comma or semicolon after a node. */
export const SEPARATOR = 8;
/** A token that is more than punctuation: a name, a keyword or a value. */
export const WORD = 16;
/** A kind that may do no more than hold a run of statements. */
export const BODY = 32;

export interface KindTraits {
  readonly flags: number;
  /** A hash of the type's name. */
  readonly type: number;
}

const tables = new WeakMap<NodeTypes, KindTraits[]>();

/** By the index of a kind. */
export function traitsOfKinds(nodeTypes: NodeTypes): readonly KindTraits[] {
  const table = tables.get(nodeTypes) ?? [];
  tables.set(nodeTypes, table);
  while (table.length < nodeTypes.kinds.length) table.push(traitsOf(nodeTypes.kinds[table.length]));
  return table;
}

function traitsOf({ type: name, named }: NodeKind): KindTraits {
  // A class that is made abstract is still that class, though a grammar may give it another type.
  const plain = name.replace(/^(abstract|generator)_(?=(class|function)_declaration$)/, '');
  const type = hashText(plain, 0, plain.length, named ? 1 : 2);
  if (!named) return { type, flags: 0 };
  const words = name.replace(/(?<=[a-z])(?=[A-Z])/g, '_').toLowerCase();
  if (/(^|_)comment$/.test(words)) return { type, flags: NAMED | COMMENT };
  const isLiteral = /(^|_)(string|heredoc|nowdoc|regex|text)(_|$)/.test(words) && !/concat|chain/.test(words);
  if (isLiteral) return { type, flags: NAMED | LITERAL };
  return {
    type,
    flags: /^(block|block_body|body_statement|statement_list)$/.test(words) ? NAMED | BODY : NAMED,
  };
}

export function hashText(text: string, start: number, end: number, seed: number): number {
  let hash = seed;
  for (let at = start; at < end; at++) hash = mix(hash, text.charCodeAt(at));
  return hash;
}

export const MULTIPLIER = 0x9e3779b1 | 0;
export const INCREMENT = 0x632be5ab;

export function mix(hash: number, value: number): number {
  const product = Math.imul(hash ^ value, MULTIPLIER);
  return ((product ^ (product >>> 15)) + INCREMENT) | 0;
}

export function isBlank(code: number): boolean {
  return code === 32 || (code >= 9 && code <= 13) || code === 0xfeff;
}

export function isWordCharacter(code: number): boolean {
  const letter = code | 32;
  return (letter >= 97 && letter <= 122) || (code >= 48 && code <= 57) || code === 95 || code > 127;
}
