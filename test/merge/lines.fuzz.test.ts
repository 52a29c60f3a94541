import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { merge } from '../../src/entries/merge';
import { diffLines } from '../../src/merge/text/diff-lines';
import { Lines, numberLines } from '../../src/merge/text/lines';
import { writeMarkers } from '../../src/merge/text/markers';
import { keep as keepInRegions } from '../../src/merge/text/merge-lines';
import { fuzzOptions } from '../support/fuzz';
import { Generator } from './generate';
import { keep } from './support';

const folder = mkdtempSync(join(tmpdir(), 'treeswap-lines-'));
afterAll(() => rmSync(folder, { recursive: true }));

function git(files, ...flags) {
  const names = ['ours', 'base', 'theirs'];
  for (const name of names) writeFileSync(join(folder, name), files[name]);
  const args = ['-c', 'merge.conflictStyle=merge', 'merge-file', '-p', ...flags, ...names];
  const { status, stdout, error } = spawnSync('git', args, {
    cwd: folder,
    encoding: 'utf8',
    maxBuffer: 1 << 28,
  });
  if (error) throw error;
  return { text: stdout, isClean: status === 0 };
}

/** Three files whose lines come from a small stock, so that most edits can be read in several ways. */
function generateFiles(seed, { length, edits, isLopsided }) {
  const random = new Generator(seed);
  const stock = random.pick([2, 3, 6, 30, 300]);
  const freshOdds = random.pick([1.2, 3, 1000]);
  const line = () =>
    random.below(1200) < 1200 / freshOdds ? `new ${random.count++}\n` : `line ${random.below(stock)}\n`;
  const lines = (count) => Array.from({ length: count }, line);
  const base = Array.from({ length: 1 + random.below(length) }, () => `line ${random.below(stock)}\n`);
  const edited = (count) => {
    const copy = [...base];
    for (; count > 0; count--) {
      const at = random.below(copy.length + 1);
      const size = random.oneIn(10) ? 25 : 3;
      const added = random.oneIn(4) ? copy.slice(at, at + random.below(size)) : lines(random.below(size));
      copy.splice(at, random.below(size), ...added);
    }
    return copy;
  };
  const ours = edited(1 + random.below(edits));
  const theirs = edited(1 + random.below(isLopsided ? 3 : edits));
  const write = (list) => (random.oneIn(20) ? list.join('').trimEnd() : list.join(''));
  return { base: write(base), ours: write(ours), theirs: write(theirs) };
}

const seeds = fc.noShrink(fc.noBias(fc.nat()));

test.each([
  ['short files', 150, { length: 40, edits: 2 }],
  ['longer files', 60, { length: 600, edits: 8 }],
  ['files with too many edits for an exact diff', 8, { length: 8000, edits: 500, isLopsided: true }],
])('the line merge equals git on %s', (_, runs, shape) =>
  fc.assert(
    fc.asyncProperty(seeds, async (seed) => {
      const files = generateFiles(seed, shape);
      const expected = git(files);
      const { text, conflicts } = await merge(files);
      expect(conflicts.length === 0).toBe(expected.isClean);
      if (expected.isClean) expect(text === expected.text).toBe(true);
      for (const side of ['ours', 'theirs']) {
        expect(keep(side, text).trimEnd() === keep(side, expected.text).trimEnd()).toBe(true);
      }
    }),
    fuzzOptions(runs),
  ),
);

test.each([
  [40, { length: 300, edits: 20 }],
  [4, { length: 8000, edits: 500 }],
  [1, { length: 120_000, edits: 1500 }],
])('the diff of lines equals that of git, in %i runs', (runs, shape) =>
  fc.assert(
    fc.property(seeds, (seed) => {
      const { base, ours } = generateFiles(seed, shape);
      fc.pre(base !== ours);
      git({ base, ours, theirs: base });
      const flags = [
        '--no-index',
        '--no-indent-heuristic',
        '--diff-algorithm=myers',
        '--no-color',
        '-U1000000',
      ];
      const { stdout } = spawnSync('git', ['diff', ...flags, 'base', 'ours'], {
        cwd: folder,
        encoding: 'utf8',
        maxBuffer: 1 << 28,
      });
      const expected = stdout
        .slice(stdout.indexOf('\n@@'))
        .match(/^[-+ ]/gm)
        .join('');
      const [before, after] = numberLines([new Lines(base), new Lines(ours)]);
      let [signs, done] = ['', 0];
      for (const { from, to, newFrom, newTo } of diffLines(before, after)) {
        signs += ' '.repeat(from - done) + '-'.repeat(to - from) + '+'.repeat(newTo - newFrom);
        done = to;
      }
      expect(signs + ' '.repeat(before.length - done) === expected).toBe(true);
    }),
    fuzzOptions(runs),
  ),
);

test.each(['merge', 'diff3', 'zdiff3'])('markers in the style %s are those of git', async (conflictStyle) => {
  const files = { base: 'a\nb\nz\n', ours: 'a\nsame\nO\nend\nz\n', theirs: 'a\nsame\nT\nend\nz\n' };
  const flags = conflictStyle === 'merge' ? [] : [`--${conflictStyle}`];
  expect((await merge({ ...files, conflictStyle })).text).toBe(git(files, ...flags).text);
});

test('disputes inside lines get markers around whole lines', () => {
  const text = fc.string({ unit: fc.constantFrom('a', 'b', '\n'), maxLength: 4 });
  const dispute = fc.record({ base: text, ours: text, theirs: text });
  fc.assert(
    fc.property(fc.array(fc.oneof(text, dispute)), (parts) => {
      const regions = [...parts, '\n'];
      const marked = writeMarkers(regions, '\n', { conflictStyle: 'diff3' });
      ['base', 'ours', 'theirs'].forEach((name, version) => {
        expect(keep(name, marked.text)).toBe(keepInRegions(regions, version));
      });
      const firstLines = marked.disputes.map(({ line }) => marked.text.split('\n')[line - 1]);
      expect(firstLines).toEqual(parts.filter((part) => typeof part !== 'string').map(() => '<<<<<<< ours'));
    }),
    fuzzOptions(300),
  );
});
