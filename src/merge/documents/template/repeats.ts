import { describePath, type Path } from '../../../formats/path';
import type { Source } from '../model/source';

/**
 * Only the last entry of a key is matched. Where a format may let the others count too, they must not be left
 * out or added to unseen. Gives the end of a sentence that names the first such key, if there is one.
 */
export function findRepeatInTheWay(
  target: Source,
  template: Source,
  brought: readonly Path[],
): string | undefined {
  if (!target.traits.isPartial) return undefined;
  for (const source of [template, target]) {
    const { document } = source;
    for (const { startIndex, startPosition } of document.warnings) {
      const path = document.pathAt(startIndex);
      const comesWhole = brought.some((each) => each.length < path.length && startsWith(path, each));
      const hidesMembers = source === template && document.entryAt(path)?.kind === 'table';
      if (comesWhole || !(hidesMembers || brought.some((each) => startsWith(each, path)))) continue;
      const owner = source === template ? 'the template' : 'it';
      return `while ${owner} repeats ${describePath(path)} (line ${startPosition.row + 1})`;
    }
  }
  return undefined;
}

function startsWith(path: Path, start: Path): boolean {
  return start.every((step, at) => step === path[at]);
}
