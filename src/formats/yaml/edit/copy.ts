import { type Descent, descend } from '../../descend';
import type { WrittenEntry } from '../../outline/written-entry';
import type { Value } from '../../value';
import type { Links } from './links';
import { type Member, membersOf } from './member';
import type { Site } from './site';
import { spellingOf } from './spelling';

/** A value that an alias or `<<` stands for, to be written out. It keeps its tags and the spelling of its scalars. */
export function copyOf(site: Site, links: Links, source: WrittenEntry | undefined, value: Value): Member {
  function* spell(member: Member, entry: WrittenEntry | undefined): Descent {
    if (!entry) return;
    const original = links.follow(entry);
    Object.assign(member, spellingOf(site, entry, original));
    if (!original?.children.length) return;
    member.members = membersOf(member);
    for (const [index, inner] of member.members.entries())
      yield spell(inner, links.member(original, inner.key ?? index));
  }
  const copy: Member = { value };
  descend(spell(copy, source));
  return copy;
}
