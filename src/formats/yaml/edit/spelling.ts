import type { WrittenEntry } from '../../outline/written-entry';
import { lineStartBefore } from '../../text/lines';
import type { Splice } from '../../text/splice';
import { DOUBLE_QUOTED, PAIR, PLAIN, SINGLE_QUOTED } from '../nodes';
import type { Member } from './member';
import type { Site } from './site';

/** What plain values do not show, though other readers go by it: `!Ref`, `0644`, an `on` without quotes. */
type Spelling = Pick<Member, 'keyText' | 'tag' | 'text'>;

/** How an entry's key is spelled, and the value of `source`, which is another entry if the first is an alias. */
export function spellingOf(site: Site, { keyId }: WrittenEntry, source: WrittenEntry | undefined): Spelling {
  const { nodes, structure } = site;
  const tag = source && structure.headOf(source).tag;
  return {
    keyText: keyId === undefined ? undefined : portableText(site, keyId + 1),
    tag: tag === undefined ? undefined : nodes.textOf(tag),
    text: portableText(site, source?.valueId),
  };
}

/** Gives a spelling to an entry that has just been written without it. */
export function applySpelling(site: Site, entry: WrittenEntry, { keyText, tag, text }: Spelling): Splice[] {
  const { nodes } = site;
  const { flat } = nodes;
  const { keyId, valueId } = entry;
  const splices: Splice[] = [];
  if (keyText !== undefined && keyId !== undefined && portableText(site, keyId + 1) !== undefined)
    splices.push([flat.start(keyId), flat.end(keyId), keyText]);
  if (valueId === undefined) return splices;
  if (tag && site.structure.headOf(entry).tag === undefined) splices.push(...addTag(site, entry, tag));
  if (text !== undefined && portableText(site, valueId) !== undefined)
    splices.push([flat.start(valueId), flat.end(valueId), text]);
  return splices;
}

function addTag(site: Site, entry: WrittenEntry, tag: string): Splice[] {
  const { nodes, text } = site;
  const valueId = entry.valueId as number;
  const start = nodes.flat.start(valueId);
  if (nodes.kind(valueId) === PAIR) return [];
  if (!nodes.isBlock(valueId)) return [[start, start, `${tag} `]];
  // On the line of its first key, a mapping's tag would be the key's.
  const head = site.structure.headOf(entry).end;
  if (head !== undefined && lineStartBefore(text, start) !== undefined) return [[head, head, ` ${tag}`]];
  return [[start, start, tag + site.writerNear(entry).newLine(nodes.column(start))]];
}

/** The text of a scalar, if it means the same wherever it is put. */
function portableText({ nodes }: Site, scalar: number | undefined): string | undefined {
  const kind = nodes.kind(scalar);
  if (kind !== PLAIN && kind !== SINGLE_QUOTED && kind !== DOUBLE_QUOTED) return undefined;
  const text = nodes.textOf(scalar as number);
  return (kind === PLAIN ? /[\n,[\]{}]|^---|^\.\.\./ : /\n/).test(text) ? undefined : text;
}
