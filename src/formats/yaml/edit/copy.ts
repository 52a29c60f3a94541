import { type Descent, descend } from '../../descend';
import type { WrittenEntry } from '../../outline/written-entry';
import type { Value } from '../../value';
import { DOUBLE_QUOTED, PLAIN, SINGLE_QUOTED } from '../nodes';
import type { Links } from './links';
import { type Member, membersOf } from './member';
import type { Site } from './site';

/** A value that an alias or `<<` stands for, to be written out. It keeps its tags and the spelling of its scalars. */
export function copyOf(site: Site, links: Links, source: WrittenEntry | undefined, value: Value): Member {
  const { nodes, structure } = site;
  /** Only text that means the same wherever it is put. */
  const spellingOf = (scalar: number | undefined): string | undefined => {
    const kind = nodes.kind(scalar);
    if (kind !== PLAIN && kind !== SINGLE_QUOTED && kind !== DOUBLE_QUOTED) return undefined;
    const text = nodes.textOf(scalar as number);
    return (kind === PLAIN ? /[\n,[\]{}]|^---|^\.\.\./ : /\n/).test(text) ? undefined : text;
  };
  function* spell(member: Member, entry: WrittenEntry | undefined): Descent {
    const original = entry && links.follow(entry);
    if (!original) return;
    const { tag } = structure.headOf(original);
    member.tag = tag === undefined ? undefined : nodes.textOf(tag);
    member.text = spellingOf(original.valueId);
    if (original.children.length === 0) return;
    member.members = membersOf(member);
    for (const [index, inner] of member.members.entries()) {
      const child = links.member(original, inner.key ?? index);
      const isBareKey = child?.keyId !== undefined && nodes.content(child.keyId) === child.keyId + 1;
      if (isBareKey) inner.keyText = spellingOf(nodes.content(child.keyId));
      yield spell(inner, child);
    }
  }
  const copy: Member = { value };
  descend(spell(copy, source));
  return copy;
}
