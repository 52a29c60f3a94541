import type { Entry } from '../../../../formats/entry';
import type { Node } from '../../../../tree/node';
import { firstIndexWhere } from '../../../../tree/search';
import { isHeader } from '../../model/bounds';
import type { Member } from '../../model/member';
import type { Source } from '../../model/source';
import { hasBlankLine, skipSpace, wording, wordingByLine } from '../../model/space';
import { groupBy } from '../../values/match';
import { type EntryText, readEntryText, standaloneText } from '../entry-text';

/** For each file with sections: the comments between them, by the header below, or by none at the end. */
const betweenSections = new WeakMap<Source, Map<Entry | undefined, Node[]>>();

/** What stands among the entries of a table or an array without being part of its value. */
export function standaloneIn(member: Member | undefined): EntryText[] {
  if (!member?.entry) return [];
  const { source, entry, form } = member;
  if (form === 'section') {
    const firstHeader = entry.parent ? undefined : entry.children.find(isHeader);
    const end = firstHeader?.node.startIndex ?? Infinity;
    return paragraphsOf(
      source,
      commentsInSection(source, entry).filter(({ startIndex }) => startIndex < end),
    );
  }
  const { inside } = source.bounds(entry);
  if (!inside) return [];
  const isInBrackets = form === 'inline';
  const overridden = overriddenPairs(member);
  // Only a format that a query defines can have other text between brackets.
  if (isInBrackets && !source.traits.isPartial && !source.comments.overlaps(inside.start, inside.end))
    return overridden;
  const found: EntryText[] = [];
  let gapStart = inside.start;
  for (const child of entry.children) {
    const { start, end } = readEntryText(source, child);
    found.push(...paragraphsBetween(source, gapStart, start, isInBrackets));
    gapStart = end;
  }
  return found.concat(paragraphsBetween(source, gapStart, inside.end, isInBrackets), overridden);
}

/** What stands before and after the one value of a file. */
export function standaloneAround(source: Source, root: Member | undefined): EntryText[] {
  const { length } = source.text;
  const { start, end } = root?.entry ? source.bounds(root.entry) : { start: length, end: length };
  return [...paragraphsBetween(source, 0, start, false), ...paragraphsBetween(source, end, length, false)];
}

/** The comments that stand apart above some headers and, for `isWholeFile`, below the last section. */
export function standaloneAbove(
  source: Source,
  headers: readonly Entry[],
  isWholeFile: boolean,
): EntryText[] {
  const { root, statements } = source.document;
  let groups = betweenSections.get(source);
  if (!groups) {
    const all = statements.filter(isHeader);
    const headersBefore = ({ startIndex }: Node): number =>
      firstIndexWhere(all.length, (at) => all[at].node.startIndex > startIndex);
    const comments = commentsInSection(source, root).filter((comment) => headersBefore(comment) > 0);
    groups = groupBy(comments, (comment) => all.at(headersBefore(comment)));
    betweenSections.set(source, groups);
  }
  return [...headers, ...(isWholeFile ? [undefined] : [])].flatMap((header) =>
    paragraphsOf(source, groups.get(header) ?? []),
  );
}

/**
 * Of the comments above a file's first header, those that go with the sections and not with the root's pairs:
 * they stand below the last pair, and another version has them among its sections.
 */
export function belongingToSections(
  found: readonly EntryText[],
  source: Source,
  versions: readonly Source[],
): EntryText[] {
  const lastPair = source.document.statements.findLast((statement) => !isHeader(statement));
  const candidates = found.filter(({ start }) => start > (lastPair?.node.startIndex ?? -Infinity));
  if (candidates.length === 0) return [];
  const amongSections = new Set(
    versions.flatMap(({ document, comments }) => {
      const start = document.statements.find(isHeader)?.extent.startIndex ?? Infinity;
      const lines = comments.between(start, Infinity).map(({ text }) => wording(text));
      return lines.filter((line) => comments.lines.get(line) === 1);
    }),
  );
  return candidates.filter(({ key }) => amongSections.has(wordingByLine(key)[0]));
}

/** The comments under a header, or in the root, that belong to none of its entries. */
export function commentsInSection({ comments, document }: Source, entry: Entry): readonly Node[] {
  const [first] = document.statements;
  if (comments.isEmpty || !first) return comments.all;
  if (comments.overlaps(first.node.startIndex, Infinity)) return entry.looseComments;
  // Asking the entry would read every child. A lock file has comments only at its top, and is spared that.
  return entry.parent ? [] : comments.all.slice(0, comments.all.length - first.leadingComments.length);
}

/** Where a key is repeated, as `"//"` often is, only the last pair counts. The others are kept as text. */
function overriddenPairs({ source, overridden }: Member): EntryText[] {
  return overridden.map((pair) => {
    const { start, end } = source.bounds(pair);
    return { ...readEntryText(source, pair), key: source.text.slice(start, end) };
  });
}

/** Groups comments that no blank line or entry parts. */
function paragraphsOf(source: Source, comments: readonly Node[]): EntryText[] {
  const paragraphs: EntryText[] = [];
  for (let first = 0, last = 0; first < comments.length; first = ++last) {
    while (
      last + 1 < comments.length &&
      continuesAt(source, comments[last].endIndex) === comments[last + 1].startIndex
    )
      last++;
    paragraphs.push(standaloneText(source, comments[first].startIndex, comments[last].endIndex, false));
  }
  return paragraphs;
}

/** All the text of a gap between entries. A line that is no comment, such as a directive, stands by itself. */
function paragraphsBetween(source: Source, from: number, to: number, isInBrackets: boolean): EntryText[] {
  const { text, comments } = source;
  const paragraphs: EntryText[] = [];
  for (let start = skipSpace(text, from); start < to; ) {
    let end = comments.at(start)?.endIndex;
    if (end === undefined) end = Math.min(to, text.indexOf('\n', start) + 1 || to);
    else {
      for (
        let next = continuesAt(source, end);
        next !== undefined && next < to && comments.at(next);
        next = continuesAt(source, end)
      )
        end = (comments.at(next) as Node).endIndex;
    }
    paragraphs.push(standaloneText(source, start, end, isInBrackets));
    start = skipSpace(text, end);
  }
  return paragraphs;
}

/** Where the text goes on after the index; undefined if a blank line comes first. */
function continuesAt({ text }: Source, index: number): number | undefined {
  const next = skipSpace(text, index);
  return hasBlankLine(text.slice(text[index - 1] === '\n' ? index - 1 : index, next)) ? undefined : next;
}
