import { expect, test } from 'vitest';
import { diff } from '../../src/entries/merge';

test.each([
  ['[0]', '[1,0,0,2]', ['added [0]', 'added [2]', 'added [3]']],
  ['[0,0]', '[1,2,0,1]', ['added [0]', 'added [1]', 'changed [3]']],
  ['[1,1,3]', '[0,1,true,3]', ['added [0]', 'changed [2]']],
])('of equally short diffs from %s to %s, the released one is listed', async (before, after, expected) => {
  const changes = await diff({ language: 'json', before, after });
  expect(changes.map(({ kind, label }) => `${kind} ${label}`)).toEqual(expected);
});
