import type { FlatTree } from '../../tree/flat-tree';

/** The newest capture of a list in document order. Lists never change, so threads share their beginnings. */
export class Captured {
  declare readonly node: number;
  declare readonly name: string;
  declare readonly start: number;
  declare readonly end: number;
  declare readonly previous: Captured | null;
  /** The number of captures up to and including this one. */
  declare readonly length: number;
  /** Where the first capture of the list starts. */
  declare readonly listStart: number;
  /** An earlier capture, spaced so that any other is a logarithmic number of hops away. */
  declare readonly shortcut: Captured | null;
  /** By text test of the pattern, once worked out: its outcome over the list. */
  declare outcomes: readonly number[] | null;

  constructor(flat: FlatTree, previous: Captured | null, node: number, name: string) {
    this.node = node;
    this.name = name;
    this.start = flat.start(node);
    this.end = flat.end(node);
    this.previous = previous;
    this.length = previous === null ? 1 : previous.length + 1;
    this.listStart = previous === null ? this.start : previous.listStart;
    this.outcomes = null;
    const near = previous?.shortcut;
    const far = near?.shortcut;
    this.shortcut =
      previous && far && previous.length - near.length === near.length - far.length ? far : previous;
  }
}

/** The list with a node added under each of the names. */
export function capture(
  list: Captured | null,
  names: readonly string[],
  node: number,
  flat: FlatTree,
): Captured | null {
  let longer = list;
  for (const name of names) longer = new Captured(flat, longer, node, name);
  return longer;
}

/** Of the captures added since `old`, the first that ends after an index. */
export function oldestSince(list: Captured | null, old: Captured | null, endsAfter: number): Captured | null {
  let oldest: Captured | null = null;
  for (let added = list; added !== old && added !== null; added = added.previous) {
    if (added.end > endsAfter) oldest = added;
  }
  return oldest;
}

/** The capture that follows `earlier` in the list. */
export function captureAfter(list: Captured, earlier: Captured): Captured | null {
  if (list === earlier) return null;
  let found = list;
  while (found.previous !== earlier) {
    const { shortcut } = found;
    found = shortcut && shortcut.length > earlier.length ? shortcut : (found.previous as Captured);
  }
  return found;
}

/** Whether `whole` has all the captures of `part`. */
export function includesAll(whole: Captured | null, part: Captured | null): boolean {
  for (let candidate = whole, wanted = part; wanted !== null && candidate !== wanted; ) {
    if (candidate === null || candidate.length < wanted.length || candidate.node < wanted.node) return false;
    if (!isSame(candidate, wanted)) {
      const { shortcut } = candidate;
      candidate = shortcut && shortcut.node > wanted.node ? shortcut : candidate.previous;
      continue;
    }
    if (startsRangeAlike(candidate, wanted)) wanted = wanted.previous;
    candidate = candidate.previous;
  }
  return true;
}

/** Tree-sitter tells captures apart by their range, so of those on one range only the last ones may be left out. */
function startsRangeAlike(candidate: Captured, wanted: Captured): boolean {
  let other = wanted.previous;
  for (
    let own = candidate.previous;
    own?.start === wanted.start && own.end === wanted.end;
    own = own.previous
  ) {
    if (!other || !isSame(own, other)) return false;
    other = other.previous;
  }
  return true;
}

function isSame(a: Captured, b: Captured): boolean {
  return a.node === b.node && a.name === b.name;
}
