import { describe, expect, it } from 'vitest';
import { createParser } from '../../src/entries/index';
import { BACKENDS, oracleParser } from '../support/oracle';

describe.each(BACKENDS)('a parse from a callback, on %s', (backend) => {
  const endless = (index) => (index === 0 ? '[' : '1,');

  it.each([undefined, null, '', false, 0])('ends at %j, as in web-tree-sitter', async (end) => {
    const read = (index) => '[1]'[index] ?? end;
    const expected = String((await oracleParser('json')).parse(read).rootNode);
    expect(String((await createParser('json', { backend })).parse(read).rootNode)).toBe(expected);
  });

  it('can be cancelled while it reads, as in web-tree-sitter', async () => {
    const options = { progressCallback: ({ currentOffset }) => currentOffset > 5000 };
    expect((await oracleParser('json')).parse(endless, null, options)).toBeNull();
    expect((await createParser('json', { backend })).parse(endless, null, options)).toBeNull();
  });

  it('reports offsets that never fall, and ends when it is done in slices', async () => {
    const text = `[${'1,'.repeat(3000)}1]`;
    const parser = await createParser('json', { backend });
    const offsets = [];
    parser.parse((index) => text[index], null, {
      progressCallback: (state) => void offsets.push(state.currentOffset),
    });
    expect(offsets.length).toBeGreaterThan(1);
    expect(offsets).toEqual(offsets.toSorted((a, b) => a - b));
    let tree = null;
    for (let slice = 0; !tree && slice < 20; slice++)
      tree = parser.parse((index) => text[index], null, { progressCallback: () => true });
    expect(tree?.text).toBe(text);
  });
});

it('finds the node that starts where a hidden empty token lies, where web-tree-sitter stops at its parent', async () => {
  const { rootNode } = (await createParser('bash')).parse('rm $A/b');
  expect(rootNode.descendantForIndex(5).text).toBe('/b');
});
