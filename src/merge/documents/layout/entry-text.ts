import type { Entry } from '../../../formats/entry';
import type { EntryBounds } from '../../../formats/merge-traits';
import type { WrittenEntry } from '../../../formats/outline/written-entry';
import type { Node } from '../../../tree/node';
import { isHeader } from '../model/bounds';
import type { Source } from '../model/source';
import { skipSpace, skipSpaceBack } from '../model/space';

/**
 * All that one version writes for an entry, apart from its value:
 *
 *     space  leading  key  separator  (value)  beforeComma  ,  trailing
 *
 * A comment that belongs to no entry has only `space` and `key`, which holds its text.
 */
export interface EntryText {
  readonly kind: 'pair' | 'item' | 'header' | 'comment';
  readonly isInBrackets: boolean;
  /** Where it starts in its version, after `space`. */
  readonly start: number;
  /** The blanks and line breaks before it. */
  readonly space: string;
  /** The comments above it, up to its first character. */
  readonly leading: string;
  /** The key, or the header with its brackets. */
  readonly key: string;
  /** The number of segments in the key. */
  readonly keyLength: number;
  readonly separator: string;
  readonly beforeComma: string;
  readonly hasComma: boolean;
  /** The comments at the end of its line, with the blanks before them. */
  readonly trailing: string;
  /** Where it ends in its version, with `trailing`. */
  readonly end: number;
  /** Whether nothing may follow on its line. */
  readonly endsLine: boolean;
}

/** The first `detached` of the entry's leading comments are left out. */
export function readEntryText(source: Source, entry: Entry, detached = 0): EntryText {
  const { text } = source;
  const { comma, parent } = entry;
  const isSection = source.traits.paths !== undefined && isHeader(entry);
  const bounds = isSection ? headerBounds(entry) : source.bounds(entry);
  const start = source.leadingComments(entry)[detached]?.startIndex ?? bounds.start;
  const afterComma = comma?.endIndex ?? bounds.end;
  const lastComment = lastTrailingComment(source, entry, afterComma);
  const end = lastComment ? skipSpaceBack(text, lastComment.endIndex) : afterComma;
  return {
    kind: isSection ? 'header' : entry.keyNodes.length > 0 || entry.kind === 'pair' ? 'pair' : 'item',
    isInBrackets: parent !== undefined && !source.isBlock(parent),
    start,
    space: source.spaceBefore(start),
    leading: text.slice(start, bounds.start),
    key: text.slice(bounds.start, bounds.keyEnd),
    keyLength: entry.key.length,
    separator: text.slice(bounds.keyEnd, bounds.valueStart),
    beforeComma: comma ? text.slice(bounds.end, comma.startIndex) : '',
    hasComma: comma !== undefined,
    trailing: text.slice(afterComma, end),
    end,
    endsLine: lastComment !== undefined && endsLine(source, lastComment.startIndex, end),
  };
}

/** For comments that follow each other, or other text that is no entry. */
export function standaloneText(source: Source, start: number, end: number, isInBrackets: boolean): EntryText {
  const { text, comments } = source;
  const textEnd = skipSpaceBack(text, end);
  return {
    kind: 'comment',
    isInBrackets,
    start,
    space: source.spaceBefore(start),
    leading: '',
    key: text.slice(start, textEnd),
    keyLength: 0,
    separator: '',
    beforeComma: '',
    hasComma: false,
    trailing: '',
    end: textEnd,
    endsLine: endsLine(source, comments.between(start, end).at(-1)?.startIndex ?? start, textEnd),
  };
}

/** The pairs under such a header are a list of their own, so it has no value. */
function headerBounds(header: Entry): EntryBounds {
  const { start, end } = header as WrittenEntry;
  return { start, keyEnd: end, valueStart: end, end };
}

function lastTrailingComment({ text, comments }: Source, entry: Entry, from: number): Node | undefined {
  if (!entry.parent || comments.isEmpty || !comments.at(skipSpace(text, from))) return undefined;
  const last = entry.trailingComments.at(-1);
  return last && last.startIndex >= from ? last : undefined;
}

function endsLine({ text, traits }: Source, start: number, end: number): boolean {
  if (traits.blockCommentStart && text.startsWith(traits.blockCommentStart, start)) return false;
  const next = skipSpace(text, end);
  return next === text.length || text.slice(end, next).includes('\n');
}
