import { describe, expect, test } from 'vitest';
import { createParser } from '../../src/entries/index';
import { merge } from '../../src/entries/merge';
import { formatPath } from '../../src/formats/path';
import { BACKENDS } from '../support/oracle';
import { caseFiles } from './case-files';
import { dataOf, hasValues, keep } from './support';

const FIRST_MARKER = /^\ufeff?<{7} /m;
const wordsOf = (text) => text.match(/\w+/g)?.sort();
const describeConflict = ({ kind, path }) => `${kind} ${formatPath(path)}`.trim();

describe.each(caseFiles())('$file', ({ language, cases }) => {
  // Data has a grammar on each backend, and must merge alike on all of them.
  const backends = hasValues(language) ? BACKENDS : [undefined];

  test.for(cases)('$name', async ({ base, ours, theirs, expected, conflicts, fallback, options }) => {
    const files = { base, ours, theirs, language, backend: backends[0], ...options };
    const result = await merge(files);
    const { text } = result;
    if (expected !== undefined) expect(text).toBe(expected);
    if (conflicts) expect(result.conflicts.map(describeConflict)).toEqual(conflicts.trim().split('\n'));
    expect(result.conflicts.length > 0).toBe(FIRST_MARKER.test(text));
    for (const { line } of result.conflicts) expect(text.split('\n')[line - 1]).toMatch(FIRST_MARKER);
    if (fallback) expect(result.fallback).toContain(fallback.trim());
    else if (language) expect(result.fallback).toBeUndefined();

    for (const backend of backends.slice(1))
      expect(await merge({ ...files, backend, ...options })).toEqual(result);

    const swapped = await merge({ ...files, ours: theirs, theirs: ours });
    const kindsOf = (each) => each.conflicts.map(({ kind }) => kind).sort();
    expect(kindsOf(swapped)).toEqual(kindsOf(result));
    if (result.fallback) return;
    for (const [side, other] of [
      ['ours', 'theirs'],
      ['theirs', 'ours'],
    ]) {
      const [kept, keptIfSwapped] = [keep(side, text), keep(other, swapped.text)];
      if (hasValues(language)) {
        expect(dataOf(language, keptIfSwapped)).toEqual(dataOf(language, kept));
      } else if (result.conflicts.length === 0) {
        expect((await createParser(language)).parse(kept).rootNode.hasError).toBe(false);
        expect(wordsOf(keptIfSwapped)).toEqual(wordsOf(kept));
      }
    }
  });
});
