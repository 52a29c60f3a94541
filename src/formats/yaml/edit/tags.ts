import type { WrittenEntry } from '../../outline/written-entry';
import { lineStartBefore, skipBlanks, skipBlanksBack } from '../../text/lines';
import type { Splice } from '../../text/splice';
import { isContainer } from '../../value';
import { fitsCollection, resolveTagged, STANDARD_TAGS } from '../schema';
import type { Member } from './member';
import type { Site } from './site';

/** These are read as text here, but other readers decode them. */
const TEXT_FORMS = new Map([
  [`${STANDARD_TAGS}binary`, /^[\da-z+/\n]*={0,2}\n?$/i],
  [`${STANDARD_TAGS}timestamp`, /^\d{4}-\d\d?-\d\d?(?:[t ]|$)/i],
]);

/** Removes an entry's tag if its new value could not have it. */
export function dropUnfitTag(site: Site, entry: WrittenEntry, member: Member): Splice[] {
  const { nodes, text } = site;
  const { tag } = site.structure.headOf(entry);
  if (tag === undefined || canKeep(site, entry, tag, member)) return [];
  const [start, end] = [nodes.flat.start(tag), nodes.flat.end(tag)];
  const followsWord = skipBlanksBack(text, start) < start && lineStartBefore(text, start) === undefined;
  return [followsWord ? [skipBlanksBack(text, start), end] : [start, skipBlanks(text, end)]];
}

function canKeep(site: Site, { valueKind }: WrittenEntry, tag: number, member: Member): boolean {
  const directives = site.directivesAt(tag);
  const name = directives?.expand(site.nodes.textOf(tag));
  if (!directives || !name || member.tag || member.text !== undefined) return false;
  const { value } = member;
  // A standard tag such as `!!set` or `!!binary` is for one kind of value. Any other may be for all.
  const isStandard = name.startsWith(STANDARD_TAGS);
  if (isContainer(value)) {
    const isSequence = Array.isArray(value);
    return (
      !isStandard || (valueKind === (isSequence ? 'array' : 'object') && fitsCollection(name, isSequence))
    );
  }
  if (isStandard && (valueKind === 'array' || valueKind === 'object')) return false;
  if (TEXT_FORMS.get(name)?.test(String(value)) === false) return false;
  return resolveTagged(name, String(value), directives.schema) === value;
}
