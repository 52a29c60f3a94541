import { insertInList, removeFromList } from '../../brackets/list';
import type { WrittenEntry } from '../../outline/written-entry';
import { lineEndsAt, type Splice } from '../../text/splice';
import { PAIR } from '../nodes';
import type { Member } from './member';
import type { Site } from './site';

/** Adds members between brackets, so that the first becomes the child at `index`. */
export function insertInFlow(
  site: Site,
  list: WrittenEntry,
  index: number,
  members: readonly Member[],
): Splice[] {
  const neighbour: WrittenEntry | undefined = list.children[index - 1] ?? list.children[index];
  const writer = site.writerNear(neighbour ?? list);
  const { lineBreak, separator } = writer;
  const models = site.modelsOf(neighbour, true);
  const write = (indent: string | undefined): string =>
    members
      .map((member) => writer.flowMember(member, models))
      .join(indent === undefined ? separator : `,${lineBreak}${indent}`);
  if (site.nodes.kind(list.valueId) === PAIR) {
    // `[a: 1]` needs braces to hold more than one pair.
    const [before, after] =
      index === 0 ? [write(undefined) + separator, ''] : ['', separator + write(undefined)];
    return [
      [list.start, list.start, `{${before}`],
      [list.end, list.end, `${after}}`],
    ];
  }
  const style = { lineBreak, separator, indentUnit: ' '.repeat(writer.indentFor(null)), lastComma: '' };
  return indentEnough(site, list, insertInList(site.nodes.flat, style, list, index, write));
}

export function removeFromFlow(
  { nodes }: Site,
  list: WrittenEntry,
  entries: readonly WrittenEntry[],
): Splice[] {
  return nodes.kind(list.valueId) === PAIR
    ? [[list.start, list.end, '{}']]
    : removeFromList(nodes.flat, list, entries);
}

/** A new line between brackets must be indented deeper than the key or dash that they belong to. */
export function indentEnough(
  { nodes, text, structure }: Site,
  list: WrittenEntry,
  splices: readonly Splice[],
): Splice[] {
  let owner = list;
  while (owner.parent && nodes.isInFlow(owner.id)) owner = owner.parent;
  const least = structure.isDocument(owner) ? 0 : structure.columnOf(owner) + 1;
  const deepen = (indent: string): string => (indent.length < least ? ' '.repeat(least + 1) : indent);
  return splices.map(([start, end, written = '']) => {
    const startsLine = lineEndsAt(text, start) && written !== '';
    const lines = written.split('\n');
    const isWhole = (at: number): boolean =>
      (at > 0 || startsLine) && (/\S/.test(lines[at]) || (at === lines.length - 1 && !lineEndsAt(text, end)));
    return [
      start,
      end,
      lines.map((line, at) => (isWhole(at) ? line.replace(/^ */, deepen) : line)).join('\n'),
    ];
  });
}
