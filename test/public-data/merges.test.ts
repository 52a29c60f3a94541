import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { merge } from '../../src/entries/merge';
import { dataOf, gitMerge, keep, maskedLike, mergeData } from '../merge/support';
import { DATA, hasData } from '../support/public-data';

const CASES = hasData ? JSON.parse(readFileSync(join(DATA, 'merges/index.json'), 'utf8')) : [];

// The index unites tables that both sides add. Here each wrote its own definition, and the union is a schema that
// neither side nor the commit has.
const ADDED_TWICE = { '110-webpack': [['definitions', 'LazyCompilationOptions']] };

describe.skipIf(!hasData)('real merges', () => {
  test.each(CASES)('$dir ($kind)', async ({ dir, format: language, kind, gitConflicts }) => {
    const folder = join(DATA, 'merges', dir);
    const paths = ['base', 'ours', 'theirs', 'committed'].map((name) =>
      join(
        folder,
        readdirSync(folder).find((file) => file.startsWith(name)),
      ),
    );
    const [base, ours, theirs, committed] = paths.map((path) => readFileSync(path, 'utf8'));
    const data = (text) => dataOf(language, text);
    const result = await merge({ base, ours, theirs, language, backend: 'peg' });
    const { text, conflicts, fallback } = result;
    expect(fallback).toBeUndefined();
    expect(await merge({ base, ours, theirs, language, backend: 'web-tree-sitter' })).toEqual(result);

    if (!gitConflicts) expect(text).toBe(gitMerge(...paths));
    if (kind === 'clash' || kind === 'shape') expect(conflicts).not.toEqual([]);
    if (kind.startsWith('disjoint'))
      expect(conflicts.map(({ path }) => path)).toEqual(ADDED_TWICE[dir] ?? []);
    if (kind === 'disjoint') expect(data(text)).toEqual(data(committed));
    if (conflicts.length > 0) {
      for (const side of ['ours', 'theirs']) expect(() => data(keep(side, text))).not.toThrow();
    } else {
      const expected = mergeData(data(base), data(ours), data(theirs));
      expect(maskedLike(expected, data(text))).toEqual(expected);
    }
  });
});
