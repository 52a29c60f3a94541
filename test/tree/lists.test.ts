import { inspect } from 'node:util';
import { describe, expect, it } from 'vitest';
import { createParser } from '../../src/entries/index';

const parser = await createParser('json');
const arrayOf = (length) =>
  parser.parse(JSON.stringify(Array.from({ length }, (_, at) => at))).rootNode.firstChild;
const ids = (nodes) => Array.from(nodes, (node) => node?.id);

const CHANGES = {
  reverse: (list) => list.reverse(),
  pop: (list) => list.pop(),
  push: (list) => list.push(null),
  sort: (list) => list.sort((a, b) => b.id - a.id),
  splice: (list) => list.splice(1, 2),
  clear: (list) => Object.assign(list, { length: 0 }),
  delete: (list) => delete list[0],
  freeze: Object.freeze,
};

describe.each(['children', 'namedChildren'])('%s', (member) => {
  it.each([0, 3, 100, 600])('of %d items can be changed as an array can, for that reader alone', (length) => {
    const node = arrayOf(length);
    const original = [...node[member]];
    // Often enough to reach the arrays that are copied only on demand.
    for (const change of Array(4).fill(Object.values(CHANGES)).flat()) {
      const [earlier, changed, plain] = [node[member], node[member], [...original]];
      change(changed);
      change(plain);
      expect([ids(changed), Object.keys(changed)].join()).toBe([ids(plain), Object.keys(plain)].join());
      expect([ids(earlier), ids(node[member])].join()).toBe([ids(original), ids(original)].join());
    }
    expect([Array.isArray(node[member]), inspect(node[member])]).toEqual([true, inspect(original)]);
    expect(node[member].indexOf(original.at(-1))).toBe(original.length - 1);
    expect([].concat(node[member])).toHaveLength(original.length);
  });

  // Were the list copied at each read, this would not end within the time for a test.
  it('can be indexed in a loop', () => {
    const node = arrayOf(300_000);
    let numbers = 0;
    for (let at = 0; at < node[member].length; at++) if (node[member][at].type === 'number') numbers++;
    expect(numbers).toBe(300_000);
  });
});

it("a leaf's children, a tree's diagnostics and a language's fields are the reader's own too", () => {
  const tree = parser.parse('{"a": ?}');
  const leaf = tree.rootNode.firstChild.firstChild;
  leaf.children.push(leaf);
  tree.diagnostics.pop();
  tree.language.fields.reverse();
  expect([leaf.children.length, tree.diagnostics.length, tree.language.fieldNameForId(1)]).toEqual([
    0,
    1,
    'key',
  ]);
});
