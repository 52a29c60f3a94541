import { NONE } from './nodes';
import { Role } from './profile';
import type { Roles } from './roles';
import type { Syntax } from './syntax';

/** A child of a node, with the siblings that describe it. Separators belong to no item. */
export interface Item {
  readonly node: number;
  /** The decorators before it, and the comments that no blank line parts from it. */
  readonly leading: readonly number[];
  /** The comments after it on its last line. */
  readonly trailing: readonly number[];
}

const NOTHING: readonly number[] = [];

/** Groups a node's children. A comment that describes no sibling, or is loose, is an item itself. */
export function itemsOf(
  syntax: Syntax,
  roles: Roles,
  parent: number,
  isLoose?: (comment: number) => boolean,
): Item[] {
  const items: { node: number; leading: readonly number[]; trailing: readonly number[] }[] = [];
  let waiting: number[] = [];
  let hasDecorator = false;
  const add = (node: number, leading = NOTHING): void =>
    void items.push({ node, leading, trailing: NOTHING });
  const release = (): void => {
    if (waiting.length === 0) return;
    for (const node of waiting) add(node);
    waiting = [];
    hasDecorator = false;
  };
  for (let child = parent + 1, stop = syntax.after(parent); child < stop; child = syntax.after(child)) {
    if (syntax.isSeparator(child)) continue;
    if (waiting.length > 0 && !hasDecorator && /\n[^\n]*\n/.test(syntax.gapBefore(child))) release();
    if (syntax.isComment(child)) {
      const last = items.at(-1);
      if (isLoose?.(child)) {
        release();
        add(child);
      } else if (waiting.length > 0 || !last || !endsLineOf(syntax, child, last.node)) waiting.push(child);
      else if (syntax.isNamed(last.node) && !syntax.isComment(last.node))
        last.trailing = [...last.trailing, child];
      else add(child);
    } else if (!syntax.isNamed(child)) {
      release();
      add(child);
    } else if (roles.has(child, Role.attached)) {
      waiting.push(child);
      hasDecorator = true;
    } else if (waiting.length > 0) {
      add(child, waiting);
      waiting = [];
      hasDecorator = false;
    } else add(child);
  }
  release();
  return items;
}

/** A comment within a line describes what follows it, unless a separator or bracket does. */
function endsLineOf(syntax: Syntax, comment: number, owner: number): boolean {
  if (syntax.startsLine(comment) || syntax.start(owner) === syntax.end(owner)) return false;
  let next = syntax.nextSibling(comment);
  while (next !== NONE && syntax.isComment(next) && !syntax.startsLine(next)) next = syntax.nextSibling(next);
  return next === NONE || !syntax.isNamed(next) || syntax.startsLine(next);
}

export function nodesOf({ leading, node, trailing }: Item): number[] {
  return [...leading, node, ...trailing];
}
