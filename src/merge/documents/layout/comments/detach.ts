import type { Node } from '../../../../tree/node';
import { firstIndexWhere } from '../../../../tree/search';
import { BASE, mapThree, OURS, SIDES, THEIRS, type Three, type Version } from '../../../sides';
import type { Source } from '../../model/source';
import { hasBlankLine, wording } from '../../model/space';
import { groupBy } from '../../values/match';
import { type Element, listsByVersion, startIn } from '../element';
import { type EntryText, readEntryText, standaloneText } from '../entry-text';
import { CommentOrigins } from './origins';

/** Comments that follow each other in one version, above an entry or standing alone. */
interface CommentBlock {
  readonly version: Version;
  readonly text: string;
  readonly written: EntryText;
  readonly above?: Element;
}

/**
 * A comment above an entry goes wherever the entry goes. This takes from the entries the comments that are not
 * about them, and gives them with those that already stand alone:
 * - a heading: it is above another entry in another version, as a side added or deleted the one below it
 * - one that both sides added at one spot, so that it is written once
 * - a new comment above an entry that the other side deleted
 * - a block that a side split or joined, as by switching on one of several options that are commented out, and
 *   a heading that was edited. These are taken apart, so that they merge line by line.
 */
export function detachComments(
  sources: Three<Source>,
  entries: readonly Element[],
  standalone: Three<EntryText[]>,
  isStandalone?: (comment: Node) => boolean,
): Three<EntryText[]> {
  const blocks = mapThree(standalone, (found, version): CommentBlock[] => [
    ...entries
      .filter(({ texts }) => texts[version]?.leading)
      .map((above) => {
        const written = above.texts[version] as EntryText;
        return { version, above, written, text: written.leading };
      }),
    ...found.map((written) => ({ version, written, text: written.key })),
  ]);
  if (blocks.every(({ length }) => length === 0)) return standalone;
  const texts = mapThree(blocks, (each) => each.map(({ text }) => text));
  const origins = new CommentOrigins(texts[BASE], sources[OURS]);
  const byOrigin = groupBy(blocks.flat(), ({ text }) => origins.of(text));
  const lineByLine = new Set(SIDES.flatMap((side) => origins.regroupedBy(texts[side])));
  for (const [origin, versions] of byOrigin)
    if (isHeading(versions) && versions.some(({ text }) => wording(text) !== origin)) lineByLine.add(origin);
  const mergesByLine = (text: string): boolean =>
    origins.allOf(text).some((origin) => lineByLine.has(origin));

  let lists: Three<Element[]> | undefined;
  const previousInBase = ({ version, written }: CommentBlock): Element | undefined => {
    lists ??= listsByVersion(entries.filter(({ value }) => value.versions[BASE]));
    const list = lists[version];
    return list[
      firstIndexWhere(list.length, (at) => Number(startIn(list[at], version)) >= written.start) - 1
    ];
  };

  const detached = mapThree(standalone, (found) => [...found]);
  for (const versions of byOrigin.values()) {
    const hasMoved = isHeading(versions);
    const isShared = isAddedByBoth(versions, previousInBase);
    for (const { above, version, text } of versions) {
      if (!above) continue;
      const source = sources[version];
      const isDeleted = !above.value.clash && !above.value.member(OURS);
      const losesOldLines = hasMoved || mergesByLine(text);
      const comments = detachFrom(
        above,
        version,
        (comment) =>
          isShared ||
          isStandalone?.(comment) ||
          (losesOldLines && origins.isOld(comment.text)) ||
          (isDeleted && source.newComments.at(comment.startIndex) !== undefined),
      );
      if (comments) detached[version].push(comments);
    }
  }
  return mapThree(detached, (found, version) =>
    found.flatMap((text) =>
      text.kind === 'comment' && mergesByLine(text.key) ? oneByOne(sources[version], text) : text,
    ),
  );
}

/** Whether the versions of one block of the base belong to different entries. */
function isHeading(blocks: readonly CommentBlock[]): boolean {
  const versions = new Set(blocks.map(({ version }) => version));
  return (
    versions.size === blocks.length &&
    versions.has(BASE) &&
    blocks.some(({ above }) => above !== blocks[0].above)
  );
}

/**
 * Whether the sides added one comment at one spot, above different entries. If each added it with an entry of its
 * own, in the middle of a paragraph, it is a note on that entry, and both keep it.
 */
function isAddedByBoth(
  blocks: readonly CommentBlock[],
  previousInBase: (block: CommentBlock) => Element | undefined,
): boolean {
  const [ours, theirs] = blocks;
  if (
    blocks.length !== 2 ||
    ours.version !== OURS ||
    theirs.version !== THEIRS ||
    ours.above === theirs.above
  )
    return false;
  const isNote = ({ above, written: { start, space } }: CommentBlock): boolean =>
    above !== undefined &&
    !above.value.versions[BASE] &&
    (above.kind === 'section' || !(hasBlankLine(space) || start === space.length || opensNewList(above)));
  return !blocks.every(isNote) && previousInBase(ours) === previousInBase(theirs);
}

/** Whether an element is the first in a table or an array that the base lacks. */
function opensNewList({ value: { parent, versions } }: Element): boolean {
  return (
    parent?.versions[BASE] === undefined &&
    SIDES.some((side) => versions[side] && parent?.versions[side]?.children[0] === versions[side])
  );
}

/** Takes from an entry its leading comments, down to the last one that must go. */
function detachFrom(
  element: Element,
  version: Version,
  mustGo: (comment: Node) => boolean,
): EntryText | undefined {
  const { source, entry } = element.value.versions[version] ?? {};
  if (!source || !entry) return undefined;
  const comments = source.leadingComments(entry);
  const count = comments.findLastIndex(mustGo) + 1;
  if (count === 0) return undefined;
  const rest = readEntryText(source, entry, count);
  element.texts[version] = rest;
  return standaloneText(source, comments[0].startIndex, comments[count - 1].endIndex, rest.isInBrackets);
}

function oneByOne(source: Source, text: EntryText): EntryText[] {
  if (source.comments.skip(text.start) < text.end) return [text];
  return source.comments
    .between(text.start, text.end)
    .map(({ startIndex, endIndex }) => standaloneText(source, startIndex, endIndex, text.isInBrackets));
}
