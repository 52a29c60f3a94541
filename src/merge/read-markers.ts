import { TreeswapError } from '../tree/errors';
import { Lines } from './text/lines';
import type { Region } from './text/regions';

/** A file with conflict markers, taken apart. */
export interface MarkedFile {
  readonly regions: readonly Region[];
  readonly conflictCount: number;
  /** Whether every conflict shows the base, as in the diff3 style. Otherwise the regions' bases mean nothing. */
  readonly showsBase: boolean;
  /** Those of the first conflict. */
  readonly markerSize?: number;
  readonly labels?: { readonly base?: string; readonly ours?: string; readonly theirs?: string };
}

type Section = 'ours' | 'base' | 'theirs';

const MARKER = /^(([<|=>])\2*)(?: ([^\r\n]*))?\r?\n?$/;
const USUAL_SIZE = 7;
/** The section that each marker ends may be one of these. */
const FOLLOWS: Record<string, readonly Section[]> = { '|': ['ours'], '=': ['ours', 'base'], '>': ['theirs'] };

/**
 * Reads the conflicts in a text. Markers of another length than the one that opened a conflict are part of its
 * text, as they are where git merged several bases. Throws where the markers can be read in no way, or in two.
 */
export function readMarkers(text: string, markerSize?: number): MarkedFile {
  const mark = text.startsWith('\ufeff') ? '\ufeff' : '';
  const lines = new Lines(text.slice(mark.length));
  const regions: Region[] = [mark];
  const labels: { [section in Section]?: string } = {};
  let [size, conflictCount, showsBase, from, openedAt] = [markerSize, 0, true, 0, 0];
  let section: Section | undefined;
  let parts: { [section in Section]?: string } = {};

  for (let row = 0; row < lines.count; row++) {
    const [, marker = '', sign, label] = MARKER.exec(lines.join(row, row + 1)) ?? [];
    const fits = size === undefined ? marker.length >= USUAL_SIZE : marker.length === size;
    if (!fits || (sign === '=' && label?.trim()) || (!section && sign !== '<')) continue;
    if (section && !FOLLOWS[sign]?.includes(section))
      throw unreadable(row, `This marker does not fit the conflict that starts on line ${openedAt + 1}`);
    if (section) parts[section] = lines.join(from, row);
    else {
      regions.push(lines.join(from, row));
      [size, openedAt, parts] = [marker.length, row, {}];
    }
    from = row + 1;
    if (sign !== '=') labels[sign === '<' ? 'ours' : sign === '|' ? 'base' : 'theirs'] ??= label;
    section = sign === '<' ? 'ours' : sign === '|' ? 'base' : sign === '=' ? 'theirs' : undefined;
    if (section) continue;
    regions.push({ base: '', ours: '', theirs: '', ...parts });
    showsBase &&= parts.base !== undefined;
    conflictCount++;
  }
  if (section) throw unreadable(openedAt, 'This conflict has no closing marker');
  regions.push(lines.join(from, lines.count));
  return { regions, conflictCount, showsBase, markerSize: size, labels };
}

function unreadable(row: number, message: string): TreeswapError {
  return new TreeswapError('INVALID_MARKERS', `${row + 1}:1: ${message}.`);
}
