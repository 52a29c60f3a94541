import type { WrittenEntry } from '../../outline/written-entry';
import { lineStartBefore, skipBlanks, textStart } from '../../text/lines';
import { blankLinesAfter, blankLinesBefore, type Splice } from '../../text/splice';
import { BLOCK_SCALAR, BLOCK_SEQUENCE } from '../nodes';
import { type BlockScalar, readBlockScalar } from '../scalars';
import type { Member } from './member';
import type { Site } from './site';
import type { BlockCheck } from './writer';

/** Adds members to a block collection, so that the first becomes the child at `index`. */
export function insertInBlock(
  site: Site,
  list: WrittenEntry,
  index: number,
  members: readonly Member[],
): Splice[] {
  const { nodes, text } = site;
  const { children } = list;
  const previous: WrittenEntry | undefined = children[index - 1];
  const neighbour = previous ?? children[0];
  const writer = site.writerNear(neighbour);
  const { lineBreak } = writer;
  const column = nodes.column(children[0].start);
  const gap = areSpaced(site, children, index) ? lineBreak : '';
  const write = (fits: BlockCheck): string =>
    writer.block(members, column, fits, site.modelsOf(neighbour, false), gap);
  const indent = ' '.repeat(column);

  if (!previous) {
    const lineStart = lineStartBefore(text, neighbour.owned[0]);
    const fits: BlockCheck = (header, depth) =>
      !(gap && header.endsWith('+')) &&
      (lineStart === undefined || site.fitsBefore(lineStart)(header, depth));
    if (lineStart === undefined)
      return [[neighbour.start, neighbour.start, write(fits) + gap + writer.newLine(column)]];
    return [[lineStart, lineStart, indent + write(fits) + lineBreak + gap]];
  }
  const at = nodes.nextLine(previous.owned[1]);
  const before = closingScalar(site, previous)?.keepsBlankLines ? '' : gap;
  const written = before + indent + write(site.fitsBefore(at));
  if (at === text.length && site.endsOpen) return [[at, at, lineBreak + written]];
  // The blank lines after it are taken along, since they decided how a block scalar ends.
  const after = blankLinesAfter(text, at);
  return [[at, after, written + lineBreak + text.slice(at, after)]];
}

/** Whether blank lines part the entries around an index. */
function areSpaced({ nodes, text }: Site, children: readonly WrittenEntry[], index: number): boolean {
  const around = children.slice(Math.max(0, index - 3), index + 2).slice(0, -1);
  const isFollowedByBlank = (entry: WrittenEntry): boolean => {
    const next = nodes.nextLine(entry.owned[1]);
    return blankLinesAfter(text, next) > next;
  };
  return around.length > 0 && around.every(isFollowedByBlank);
}

/** Whole lines of removed entries, with nothing but blank lines between them. */
interface Run {
  readonly first: WrittenEntry;
  readonly start: number;
  end: number;
}

/** Takes children, given in order, out of a block collection. If none is left, `[]` or `{}` takes their place. */
export function removeFromBlock(site: Site, list: WrittenEntry, entries: readonly WrittenEntry[]): Splice[] {
  const { nodes, text, structure } = site;
  const { children } = list;
  const splices: Splice[] = [];
  const removed = new Set(entries);
  if (entries.length === children.length) {
    const empty = nodes.kind(list.valueId) === BLOCK_SEQUENCE ? '[]' : '{}';
    const head = structure.headOf(list).end as number;
    const [first] = children;
    if (structure.isDocument(list) || lineStartBefore(text, first.start) === undefined) {
      splices.push([...first.removable, empty]);
      removed.delete(first);
    } else {
      splices.push([head, head, ` ${empty}`]);
    }
  }

  const runs: Run[] = [];
  for (const entry of removed) {
    const [from, to] = entry.removable;
    const [start, end] = [lineStartBefore(text, from) ?? from, nodes.nextLine(to)];
    const last = runs.at(-1);
    if (last && blankLinesAfter(text, last.end) >= start) last.end = end;
    else runs.push({ first: entry, start, end });
  }
  const lastKept = children.findLast((child) => !removed.has(child));
  let previous: WrittenEntry | undefined;
  for (const run of runs) {
    const before: WrittenEntry | undefined = children[run.first.index - 1];
    if (before && !removed.has(before)) previous = before;
    splices.push(removeRun(site, run, previous, run.first.index < (lastKept?.index ?? 0)));
  }
  return splices;
}

/** It leaves neither two gaps side by side, nor one at either end of the collection. */
function removeRun(
  site: Site,
  { first, start, end }: Run,
  previous: WrittenEntry | undefined,
  isFollowed: boolean,
): Splice {
  const { nodes, text } = site;
  const after = blankLinesAfter(text, end);
  // What comes next moves up to the dash that the first entry stood behind.
  if (nodes.column(start) > 0) return [start, skipBlanks(text, after)];
  const previousEnd = previous ? nodes.nextLine(previous.owned[1]) : 0;
  const before = Math.max(previousEnd, blankLinesBefore(text, start));
  const scalar = previous && before === previousEnd ? closingScalar(site, previous) : undefined;
  const wouldJoinScalar = scalar && (scalar.keepsBlankLines || /[ \t]/.test(text.slice(end, after)));
  if (isFollowed) {
    const isAtTop = first.index === 0 && first.removable[0] === first.owned[0];
    return [start, before < start || isAtTop || wouldJoinScalar ? after : end];
  }
  // A comment that stood apart must not come to stand right above the next entry, which would then own it.
  const followsComment = before > previousEnd && text[skipBlanks(text, nodes.lineStart(before - 1))] === '#';
  if (followsComment && after === end && end < text.length) return [start, end];
  const stop = wouldJoinScalar ? after : end;
  if (stop < text.length || !site.endsOpen || scalar?.value.endsWith('\n') || before === textStart(text))
    return [before, stop];
  return [before - (text[before - 2] === '\r' ? 2 : 1), stop];
}

/** Puts entries in each other's places, with their comments. Blank lines and loose comments stay where they are. */
export function reorderBlock(site: Site, entries: readonly WrittenEntry[]): Splice[] {
  const { nodes, text } = site;
  const places = entries.toSorted((a, b) => a.index - b.index);
  return places.flatMap((place, at): Splice[] => {
    const entry = entries[at];
    if (entry === place) return [];
    const indent = ' '.repeat(nodes.column(place.start));
    // A comment that is indented deeper would belong to the entry that now stands before it.
    const comments = text.slice(entry.owned[0], entry.start).replace(/\n[ \t]*/g, `\n${indent}`);
    const lineStart = lineStartBefore(text, place.owned[0]);
    const written =
      (lineStart === undefined ? '' : indent) + comments + text.slice(entry.start, entry.owned[1]);
    const splice: Splice = [lineStart ?? place.start, place.owned[1], written];
    const scalar = closingScalar(site, entry);
    if (!scalar) return [splice];
    const [lineEnd, next] = [nodes.lineEnd(place.owned[1]), nodes.nextLine(place.owned[1])];
    const after = blankLinesAfter(text, next);
    const needsBreak = lineEnd === text.length && scalar.value.endsWith('\n');
    const dropsBlanks = scalar.keepsBlankLines || /[ \t]/.test(text.slice(next, after));
    return [
      splice,
      [place.owned[1], lineEnd, needsBreak ? site.writerNear(place).lineBreak : ''],
      dropsBlanks ? [next, after] : [next, next],
    ];
  });
}

/** The block scalar that an entry ends with, if no comment follows it. */
export function closingScalar({ nodes }: Site, entry: WrittenEntry): BlockScalar | undefined {
  const last = nodes.lastToken(entry.id);
  const scalar = nodes.kind(last) === BLOCK_SCALAR ? readBlockScalar(nodes, last) : undefined;
  return scalar && nodes.lineEnd(scalar.end) >= entry.owned[1] ? scalar : undefined;
}
