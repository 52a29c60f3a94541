import { firstIndexWhere } from '../../tree/search';
import type { Conflict, MergedText } from '../result';
import { OURS, THEIRS, type Three } from '../sides';
import { lineBreakOf } from '../text/lines';
import { type MarkerOptions, showsBase, writeMarkers } from '../text/markers';
import { mergeLines, splitDisputes } from '../text/merge-lines';
import type { Region } from '../text/regions';
import type { SourceTree } from './model/source-tree';
import type { TreeDispute } from './write/disputes';

/** In lines, of both sides together. */
const LONG_DISPUTE = 30;

export function labelOf(tree: SourceTree, node: number): string {
  return tree.label(node) || 'the top level';
}

/** From 1. */
export function lineOf(tree: SourceTree, node: number): number {
  return tree.flat.source.pointAt(tree.start(node)).row + 1;
}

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
      const [{ line }, message] = [disputes[at], `${start} ${labelOf(tree, node)}`];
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

/** Where the conflicts of a merge by lines were, but for those in or around a member that still has a conflict. */
export function listResolved(
  trees: Three<SourceTree>,
  byLines: readonly Region[],
  { conflicts }: MergedText,
): string[] {
  const prefixes = (path: readonly unknown[]): string[] =>
    Array.from({ length: path.length + 1 }, (_, end) => path.slice(0, end).join('\0'));
  const open = new Set(conflicts.map(({ path }) => path.join('\0')));
  const around = new Set(conflicts.flatMap(({ path }) => prefixes(path)));
  const tree = trees[OURS];
  let position = 0;
  return byLines.flatMap((region, at) => {
    if (typeof region === 'string') return [];
    // The lines just before a conflict are the same in all versions, and tell its place in ours.
    const before = byLines[at - 1] as string;
    const found = tree.text.indexOf(before + region.ours, position);
    const start = found < 0 ? position : found + before.length;
    position = start + region.ours.length;
    const node = enclosing(tree, start, position);
    const path = tree.owners(node).map((owner) => tree.name(owner)?.text);
    return around.has(path.join('\0')) || prefixes(path).some((each) => open.has(each))
      ? []
      : labelOf(tree, node);
  });
}

/** The innermost node that holds the code of these lines, and more. */
function enclosing(tree: SourceTree, from: number, to: number): number {
  const lines = tree.text.slice(from, to);
  const code = lines.trim();
  const start = from + lines.indexOf(code);
  const end = start + code.length;
  const holds = (node: number): boolean =>
    tree.end(node) >= end && (tree.start(node) < start || (code !== '' && tree.end(node) > end));
  let node = Math.max(0, firstIndexWhere(tree.count, (each) => tree.start(each) > start) - 1);
  while (node > 0 && !holds(node)) node = tree.parent(node);
  return node;
}
