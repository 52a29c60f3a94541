import type { Conflict, MergedText } from '../result';
import { BASE, OURS, THEIRS, type Three } from '../sides';
import { lineBreakOf } from '../text/lines';
import { type MarkerOptions, showsBase, writeMarkers } from '../text/markers';
import { mergeLines, splitDisputes } from '../text/merge-lines';
import type { Region } from '../text/regions';
import type { SourceTree } from './model/source-tree';
import type { TreeDispute } from './write/disputes';

const TOP_LEVEL = 'the top level';
/** In lines, of both sides together. */
const LONG_DISPUTE = 30;

/** Writes the markers, and names the member that each conflict is in. */
export function markDisputes(
  trees: Three<SourceTree>,
  regions: readonly (string | TreeDispute)[],
  options: MarkerOptions,
): MergedText {
  const shown: Region[] = [];
  const owners: TreeDispute[] = [];
  for (const region of regions) {
    for (const part of typeof region === 'string' ? [region] : narrowed(region, options)) {
      shown.push(part);
      if (typeof part !== 'string') owners.push(region as TreeDispute);
    }
  }
  const { text, disputes } = writeMarkers(shown, lineBreakOf(trees[OURS].text, trees[THEIRS].text), options);
  const conflicts = new Map<string, Conflict>();
  owners.forEach(({ clashes }, at) => {
    for (const { kind, message: start, place } of clashes) {
      const [tree, node] = [trees[place[0]], place[1]];
      const path = tree.owners(node).map((owner) => tree.name(owner)?.text ?? '');
      const [{ line }, message] = [disputes[at], `${start} ${tree.label(node) || TOP_LEVEL}`];
      conflicts.set(`${line} ${message}`, { kind, path, line, message });
    }
  });
  return { text, conflicts: [...conflicts.values()] };
}

/** Where trees could not be matched over a long stretch, lines may still tell the real dispute from the rest. */
function narrowed(dispute: TreeDispute, options: MarkerOptions): Region[] {
  const { base, ours, theirs, clashes } = dispute;
  const size = linesIn([dispute]);
  const byLines =
    size > LONG_DISPUTE && clashes.every(({ isInPlace }) => isInPlace)
      ? mergeLines([base, ours, theirs])
      : [];
  const parts = linesIn(byLines) > 0 && linesIn(byLines) * 2 <= size ? byLines : [dispute];
  return showsBase(options) || ours === theirs ? parts : splitDisputes(parts);
}

function linesIn(regions: readonly Region[]): number {
  return regions.reduce(
    (sum, each) => (typeof each === 'string' ? sum : sum + (each.ours + each.theirs).split('\n').length),
    0,
  );
}

/** Where the conflicts of a merge by lines were, but for those in a member that still has a conflict. */
export function listResolved(
  trees: Three<SourceTree>,
  byLines: readonly Region[],
  { conflicts }: MergedText,
): string[] {
  const resolved: string[] = [];
  const tree = trees[OURS];
  const open = conflicts.map(({ path }) => path);
  let searchFrom = 0;
  for (const region of byLines) {
    if (typeof region === 'string') continue;
    const start = region.ours === '' ? -1 : tree.text.indexOf(region.ours, searchFrom);
    if (start >= 0) searchFrom = start + region.ours.length;
    const [where, node] =
      start >= 0 ? [tree, enclosing(tree, start, searchFrom)] : locate(trees[BASE], region.base);
    const path = where.owners(node).map((owner) => where.name(owner)?.text);
    const isOpen = open.some((each) => each.every((name, at) => at >= path.length || name === path[at]));
    if (!isOpen) resolved.push(where.label(node) || TOP_LEVEL);
  }
  return resolved;
}

function locate(tree: SourceTree, text: string): [SourceTree, number] {
  const start = tree.text.indexOf(text);
  return [tree, enclosing(tree, start, start + text.length)];
}

/** The innermost node that holds more than these lines. */
function enclosing(tree: SourceTree, start: number, end: number): number {
  let found = 0;
  for (let node = 1; node < tree.after(found); ) {
    if (tree.start(node) < start && tree.end(node) > end) found = node++;
    else node = tree.after(node);
  }
  return found;
}
