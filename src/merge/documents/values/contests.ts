import type { Path, Step } from '../../../formats/path';
import type { Clash } from './merged-value';

/** Entries in different places that make one conflict, which no look at a single table could find. */
export interface Contest {
  readonly clash: Clash;
  readonly paths: readonly Path[];
}

/** The contested paths as a tree, to be walked down beside the document. */
export interface ContestTree {
  clash?: Clash;
  readonly below: Map<Step, ContestTree>;
}

export function treeOf(contests: readonly Contest[]): ContestTree | undefined {
  const root: ContestTree = { below: new Map() };
  for (const { clash, paths } of contests) {
    for (const path of paths) {
      let node = root;
      for (const step of path) {
        const next: ContestTree = node.below.get(step) ?? { below: new Map() };
        node.below.set(step, next);
        node = next;
      }
      node.clash ??= clash;
    }
  }
  return contests.length > 0 ? root : undefined;
}
