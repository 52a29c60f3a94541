import type { WrittenEntry } from '../../outline/written-entry';
import type { Splice } from '../../text/splice';
import { ALIAS, END_MARKER } from '../nodes';
import { BlockValue } from './block-value';
import { type Member, membersOf } from './member';
import type { Site } from './site';
import { dropUnfitTag } from './tags';

/** Puts a new value in an entry. Its anchor and the comment on its first line stay. */
export function replaceValue(site: Site, entry: WrittenEntry, member: Member): Splice[] {
  const tag = dropUnfitTag(site, entry, member);
  if (entry.parent && site.nodes.isInFlow(entry.id)) return [...tag, replaceInFlow(site, entry, member)];
  if (entry.valueId === undefined && site.structure.isDocument(entry))
    return [...tag, fillDocument(site, entry, member)];
  return [...tag, ...new BlockValue(site, entry).replaceWith(member)];
}

function replaceInFlow(site: Site, entry: WrittenEntry, member: Member): Splice {
  const { nodes, text } = site;
  const { valueId, keyId, end } = entry;
  const written = site.writerNear(entry).inline(member, true, valueId);
  if (valueId !== undefined) return [nodes.flat.start(valueId), end, written];
  const head = site.structure.headOf(entry).end;
  if (head !== undefined) return [head, text.startsWith(' ,', head) ? head + 1 : head, ` ${written}`];
  // A colon right after an alias, an anchor or a tag would be taken as part of it.
  const key = nodes.content(keyId);
  return [end, end, `${key === undefined || nodes.kind(key) === ALIAS ? ' ' : ''}: ${written}`];
}

/** In an empty document, the value goes on a line of its own, below any comments. */
function fillDocument(site: Site, entry: WrittenEntry, member: Member): Splice {
  const { nodes, text } = site;
  const writer = site.writerNear(entry);
  const last = nodes.lastToken(site.structure.holderOf(entry) ?? 0);
  const afterComments = entry.parent ? nodes.nextLine(entry.owned[1]) : text.length;
  const at = nodes.kind(last) === END_MARKER ? nodes.flat.start(last) : afterComments;
  const members = membersOf(member);
  const written =
    members.length > 0 ? writer.block(members, 0, site.fitsBefore(at)) : writer.inline(member, false);
  return [
    at,
    at,
    at === text.length && site.endsOpen ? writer.lineBreak + written : written + writer.lineBreak,
  ];
}
