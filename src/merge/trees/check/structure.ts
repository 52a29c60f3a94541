import type { FlatTree } from '../../../tree/flat-tree';
import { KIND_MASK, RECORD_WORDS, SIZE, TAG } from '../../../tree/records';
import type { Syntax } from '../model/syntax';
import { BODY, traitsOfKinds } from '../model/traits';
import type { Expectation } from '../write/writer';

/**
 * Whether a text was parsed into the very tree that was planned. Valid text is not enough: an operator can bind
 * otherwise beside a new one, and a line can fall into another block or into a comment.
 */
export function hasStructure(syntax: Syntax, expectations: readonly Expectation[]): boolean {
  const isCode = (node: number): boolean => !syntax.isComment(node) && !syntax.isSeparator(node);
  let node = 0;
  for (const expected of expectations) {
    while (node < syntax.count && !isCode(node)) node++;
    if (node === syntax.count) return false;
    if ('code' in expected ? syntax.code(node) !== expected.code : syntax.type(node) !== expected.type)
      return false;
    const children = 'code' in expected ? undefined : expected.children;
    if (children !== undefined && syntax.children(node).filter(isCode).length !== children) return false;
    node = children === undefined ? syntax.after(node) : node + 1;
  }
  return true;
}

/** Grammars let a block that lost its last statement pass, where the language does not. */
export function countEmptyBodies(flat: FlatTree): number {
  const traits = traitsOfKinds(flat.nodeTypes);
  const { records } = flat;
  let count = 0;
  for (let at = 0; at < records.length; at += RECORD_WORDS) {
    if (records[at + SIZE] === 1 && traits[records[at + TAG] & KIND_MASK].flags & BODY) count++;
  }
  return count;
}
