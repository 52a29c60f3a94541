import { ArgumentError } from '../../tree/errors';
import { Lines } from './lines';
import { type Dispute, type Region, toWholeLines } from './regions';

export const CONFLICT_STYLES = ['merge', 'diff3', 'zdiff3'] as const;
const MAX_MARKER_SIZE = 1000;

export type ConflictStyle = (typeof CONFLICT_STYLES)[number];

export interface MarkerOptions {
  /** The length of a marker: 7 unless given. */
  readonly markerSize?: number;
  /** The words after the markers of a conflict: `ours`, `base` and `theirs` unless given. */
  readonly labels?: { readonly ours?: string; readonly base?: string; readonly theirs?: string };
  /**
   * As git's `merge.conflictStyle`. `merge`, the default, shows the two sides. `diff3` shows the base between
   * them. `zdiff3` does too, and leaves the lines that both sides start or end with outside the markers.
   */
  readonly conflictStyle?: ConflictStyle;
}

export interface MarkedText {
  readonly text: string;
  /** For each dispute, the line of its first marker, from 1. Disputes on one line share their markers. */
  readonly disputes: readonly { readonly line: number }[];
}

export function checkMarkerOptions({ markerSize = 7, labels, conflictStyle = 'merge' }: MarkerOptions): void {
  if (!Number.isInteger(markerSize) || markerSize < 1 || markerSize > MAX_MARKER_SIZE) {
    throw new ArgumentError(`The marker size must be a whole number from 1 to ${MAX_MARKER_SIZE}.`);
  }
  const given = [labels?.ours, labels?.base, labels?.theirs];
  if (given.some((label) => label !== undefined && typeof label !== 'string')) {
    throw new ArgumentError('The labels must be strings.');
  }
  if (!CONFLICT_STYLES.includes(conflictStyle)) {
    throw new ArgumentError(
      `The conflict style must be merge, diff3 or zdiff3, not ${String(conflictStyle)}.`,
    );
  }
}

export function showsBase({ conflictStyle = 'merge' }: MarkerOptions): boolean {
  return conflictStyle !== 'merge';
}

export function writeMarkers(
  regions: readonly Region[],
  lineBreak: string,
  options: MarkerOptions,
): MarkedText {
  const { markerSize = 7, labels, conflictStyle } = options;
  const parts: string[] = [];
  const disputes: { line: number }[] = [];
  let line = 1;
  const write = (text: string): void => {
    parts.push(text);
    for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) line++;
  };
  const writePart = (character: string, label: string, text = ''): void => {
    write(`${character.repeat(markerSize)} ${label.replace(/[\r\n]+/g, ' ')}`.trimEnd() + lineBreak);
    write(text === '' || text.endsWith('\n') ? text : text + lineBreak);
  };
  for (const region of toWholeLines(regions)) {
    if (typeof region === 'string') {
      write(region);
      continue;
    }
    const [head, { base, ours, theirs }, tail] =
      conflictStyle === 'diff3' ? ['', region, ''] : narrow(region);
    write(head);
    for (let count = 0; count < region.count; count++) disputes.push({ line });
    writePart('<', labels?.ours ?? 'ours', ours);
    if (showsBase(options)) writePart('|', labels?.base ?? 'base', base);
    writePart('=', '', theirs);
    writePart('>', labels?.theirs ?? 'theirs');
    write(tail);
  }
  return { text: parts.join(''), disputes };
}

/** Moves the lines that both sides start or end with out of a dispute. */
function narrow(dispute: Dispute): [head: string, Dispute, tail: string] {
  if (dispute.ours === dispute.theirs) return ['', dispute, ''];
  const [ours, theirs] = [new Lines(dispute.ours), new Lines(dispute.theirs)];
  const shorter = Math.min(ours.count, theirs.count);
  let [start, end] = [0, 0];
  while (start < shorter && ours.at(start) === theirs.at(start)) start++;
  while (start + end < shorter && ours.at(ours.count - 1 - end) === theirs.at(theirs.count - 1 - end)) end++;
  return [
    ours.join(0, start),
    {
      base: dispute.base,
      ours: ours.join(start, ours.count - end),
      theirs: theirs.join(start, theirs.count - end),
    },
    ours.join(ours.count - end, ours.count),
  ];
}
