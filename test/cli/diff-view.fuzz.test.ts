import { applyPatch } from 'diff';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { viewDiff } from '../../src/cli/diff/view';
import { forTerminal } from '../../src/cli/terminal';
import { fuzzOptions } from '../support/fuzz';

const line = fc
  .array(fc.constantFrom('a', 'bc', ' ', '  ', '(', ')', ','), { maxLength: 6 })
  .map((parts) => parts.join(''));
/** Each line is in both texts, or in one of them. */
const texts = fc
  .array(fc.tuple(line, fc.constantFrom('both', 'both', 'both', 'old', 'new')), {
    maxLength: 30,
    size: 'max',
  })
  .map((lines) =>
    ['new', 'old'].map((absent) =>
      lines.flatMap(([text, where]) => (where === absent ? [] : `${text}\n`)).join(''),
    ),
  );

function view([before, after], options) {
  const all = { isSideBySide: false, hasColor: false, context: 3, width: 80, isFiltered: false, ...options };
  return Array.from(viewDiff({ name: 'a', text: before }, { name: 'b', text: after }, [], all), forTerminal);
}

test('the inline view, without its carets, is a patch from one text to the other', () => {
  const property = fc.property(texts, fc.nat(3), ([before, after], context) => {
    const lines = view([before, after], { context }).filter((each) => !each.startsWith('?'));
    expect(lines.length === 0 ? before : applyPatch(before, `${lines.join('\n')}\n`)).toBe(after);
  });
  fc.assert(property, fuzzOptions(200));
});

test('side by side, each column holds its whole text, in order', () => {
  const property = fc.property(texts, (both) => {
    fc.pre(both[0] !== both[1]);
    const rows = view(both, { isSideBySide: true, context: 100 }).slice(3);
    const columns = [0, 1].map((side) =>
      rows.flatMap(
        (row) => /^ ?\d+ [-+ ](.*)/.exec(row.split(/ \|(?: |$)/)[side] ?? '')?.[1].trimEnd() ?? [],
      ),
    );
    expect(columns).toEqual(
      both.map((text) =>
        text
          .split('\n')
          .slice(0, -1)
          .map((each) => each.trimEnd()),
      ),
    );
  });
  fc.assert(property, fuzzOptions(200));
});
