import type { Query } from '../../query/query';
import type { Tree } from '../../tree/tree';
import type { Finding } from '../errors';

/** A node that the query calls a pair, an item, a table or an array. A node can be two of these, one inside the other. */
export interface Captured {
  readonly role: 'root' | 'pair' | 'item' | 'table' | 'array';
  readonly id: number;
  readonly keys: number[];
  /** The `@value` nodes of a pair or an item. Together they are one value, as in `margin: 0 auto`. */
  readonly values: number[];
  /** For a pair or an item, the table or array that is its value. For the others, their members. */
  inner: Captured[];
}

export interface Captures {
  readonly root: Captured;
  readonly comments: ReadonlySet<number>;
  /** Where the captures make no sense together. */
  readonly problems: readonly Finding[];
}

/** Runs the query, and nests what it captures as the tree does. */
export function capture(tree: Tree, query: Query): Captures {
  const { flat } = tree;
  const names = new Map<number, Set<string>>();
  for (const match of query.matches(tree.rootNode)) {
    for (const { name, node } of match.captures) {
      // A wildcard also matches the comments between items.
      if (name === 'comment' || !(node.isExtra || node.isError || node.isMissing))
        names.set(node.id, (names.get(node.id) ?? new Set<string>()).add(name));
    }
  }
  const root = captured('root', 0);
  const comments = new Set<number>();
  const problems: Finding[] = [];
  const open = [root];
  for (const [id, roles] of [...names].sort(([a], [b]) => a - b)) {
    if (roles.has('comment')) {
      comments.add(id);
      continue;
    }
    while (id >= flat.after(open[open.length - 1].id)) open.pop();
    const complain = (message: string): void => {
      problems.push({
        message: `The format's query ${message}`,
        startIndex: flat.start(id),
        endIndex: flat.end(id),
      });
    };
    const enter = (role: Captured['role']): void => {
      const made = captured(role, id);
      open[open.length - 1].inner.push(made);
      open.push(made);
    };
    if (roles.has('key')) open[open.length - 1].keys.push(id);
    if (roles.has('item')) enter('item');
    if (roles.has('pair')) enter('pair');
    const owner = open[open.length - 1];
    if (roles.has('value')) {
      const last = owner.values.at(-1);
      if (last === undefined || id >= flat.after(last)) owner.values.push(id);
      if (last !== undefined && owner.values[0] <= (owner.keys.at(-1) ?? -1))
        complain('finds a @value here, and another that does not follow the @key');
    }
    if (roles.has('array')) enter('array');
    else if (roles.has('table') && id > 0) enter('table');
  }
  return { root, comments, problems };
}

function captured(role: Captured['role'], id: number): Captured {
  return { role, id, keys: [], values: [], inner: [] };
}
