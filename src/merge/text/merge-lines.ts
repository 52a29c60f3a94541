import type { Stretch } from '../sequence/align';
import { BASE, mapThree, OURS, SIDES, type Side, THEIRS, type Three, type Version, winner } from '../sides';
import { diffLines } from './diff-lines';
import { Lines, numberLines } from './lines';
import type { Region } from './regions';

interface Edit extends Stretch {
  readonly side: Side;
}

/** Disputes that are no further apart than this many lines are easier to read as one. */
const NEARBY_LINES = 3;

/** A three-way merge of lines. Wherever `git merge-file` finds no conflict, this gives the same text. */
export function mergeLines(texts: Three<string>): Region[] {
  const lines = mapThree(texts, (text) => new Lines(text));
  const numbers = numberLines(lines);
  const edits: Edit[] = SIDES.flatMap((side) =>
    diffLines(numbers[BASE], numbers[side]).map((edit) => ({ ...edit, side })),
  ).sort((a, b) => a.from - b.from);

  const regions: Region[] = [];
  // How many lines each version has gained over the base so far.
  const gained = [0, 0, 0];
  let done = 0;
  for (let next = 0; next < edits.length; ) {
    const { from } = edits[next];
    const starts = gained.map((count) => from + count);
    regions.push(lines[BASE].join(done, from));
    // Edits that overlap or touch are settled together.
    for (done = from; next < edits.length && edits[next].from <= done; next++) {
      const { side, to, newTo } = edits[next];
      gained[side] = newTo - to;
      done = Math.max(done, to);
    }
    const versions = mapThree(lines, (each, version) => each.join(starts[version], done + gained[version]));
    const side = winner(versions);
    regions.push(
      side ? versions[side] : { base: versions[BASE], ours: versions[OURS], theirs: versions[THEIRS] },
    );
  }
  regions.push(lines[BASE].join(done, lines[BASE].count));
  return regions;
}

/** The merged text, unless there are disputes. */
export function agreedText(regions: readonly Region[]): string | undefined {
  return regions.every((region) => typeof region === 'string') ? regions.join('') : undefined;
}

/** The merged text with one version kept in every dispute. */
export function keep(regions: readonly Region[], version: Version): string {
  const name = (['base', 'ours', 'theirs'] as const)[version];
  return regions.map((region) => (typeof region === 'string' ? region : region[name])).join('');
}

/** Cuts disputes where the sides have a stretch of lines in common. The parts have no base to show. */
export function splitDisputes(regions: readonly Region[]): Region[] {
  return regions.flatMap((region): Region[] => {
    if (typeof region === 'string') return [region];
    const [ours, theirs] = [new Lines(region.ours), new Lines(region.theirs)];
    const [ourNumbers, theirNumbers] = numberLines([ours, theirs]);
    const differences: Stretch[] = [];
    for (const edit of diffLines(ourNumbers, theirNumbers)) {
      const last = differences.at(-1);
      const isNearby =
        last && (edit.from - last.to <= NEARBY_LINES || !/\w/.test(ours.join(last.to, edit.from)));
      if (isNearby) differences[differences.length - 1] = { ...last, to: edit.to, newTo: edit.newTo };
      else differences.push(edit);
    }
    const parts = differences.flatMap(({ from, to, newFrom, newTo }, at): Region[] => [
      ours.join(differences[at - 1]?.to ?? 0, from),
      { base: '', ours: ours.join(from, to), theirs: theirs.join(newFrom, newTo) },
    ]);
    return [...parts, ours.join(differences.at(-1)?.to ?? 0, ours.count)];
  });
}
