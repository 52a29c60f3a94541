import { mapThree, preference, type Three, VERSIONS, type Version } from '../../sides';
import type { Form, Member } from '../model/member';
import type { Source } from '../model/source';
import { indentIn, skipSpace } from '../model/space';
import { readEntryText } from './entry-text';
import { AT_MARGIN, type Indentation, shiftSpace } from './indentation';

/** How one version spaces a list. */
interface Habits {
  /** Before the first element. */
  readonly first: string;
  /** Between two elements that were never neighbours. */
  readonly between: string;
  /** After the last element. */
  readonly last: string;
  readonly hasCommas: boolean;
  readonly hasTrailingComma: boolean;
}

/** How a list of the merged text is spaced. */
export interface ListStyle extends Habits {
  /** Nothing precedes the first element of a `file`, so its space is always `first`. */
  readonly kind: 'brackets' | 'block' | 'section' | 'file';
  /** For each version: whether it spaces the list in another way, so that its spaces do not fit. */
  readonly differs: Three<boolean>;
}

const LINES = {
  differs: [false, false, false],
  last: '',
  hasCommas: false,
  hasTrailingComma: false,
} as const;

interface BracketOptions {
  readonly lineBreak: string;
  readonly indentation?: Indentation;
  readonly isEmpty?: boolean;
  /** For each version: whether it brings a comment that ends a line. */
  readonly needsLines?: Three<boolean>;
}

/** A side that wrapped, unwrapped or indented a bracketed list decides for the other side's entries too. */
export function bracketStyle(versions: Three<Member | undefined>, options: BracketOptions): ListStyle {
  const { lineBreak, indentation = AT_MARGIN, isEmpty, needsLines } = options;
  const habits = mapThree(versions, (_, version) =>
    habitsOf(versions, version, 'inline', lineBreak, indentation.shifts[version]),
  );
  const layouts = mapThree(habits, (each) => each && `${indentIn(each.first)}|${each.between}`);
  const isWrapped = (layout: string | undefined): boolean => layout?.includes('\n') === true;
  const wanted = preference(layouts);
  // One line has no room for such a comment, so the version that brings it keeps its lines.
  const commented = VERSIONS.findLast((version) => needsLines?.[version] && isWrapped(layouts[version]));
  const layout = commented === undefined || isWrapped(wanted) ? wanted : layouts[commented];
  const differs = mapThree(layouts, (each) => each !== layout);
  const merged = <Key extends keyof Habits>(key: Key): Habits[Key] | undefined =>
    preference(mapThree(habits, (each, version) => (differs[version] ? undefined : each?.[key])));
  const padding = versions.some((member) => member?.shape === 'table') && !isEmpty ? ' ' : '';
  const whenEmpty = mapThree(versions, (member) =>
    member?.form === 'inline' && member.entry?.children.length === 0 ? closingSpace(member) : undefined,
  );
  return {
    kind: 'brackets',
    differs,
    first: merged('first') ?? padding,
    between: merged('between') ?? ' ',
    last: (isEmpty ? preference(whenEmpty) : merged('last')) ?? padding,
    hasCommas: habits.every((each) => each?.hasCommas ?? true),
    hasTrailingComma: merged('hasTrailingComma') ?? false,
  };
}

export function blockStyle(
  versions: Three<Member | undefined>,
  lineBreak: string,
  indentation: Indentation = AT_MARGIN,
): ListStyle {
  const habits = mapThree(versions, (_, version) =>
    habitsOf(versions, version, 'block', lineBreak, indentation.shifts[version]),
  );
  const merged = (key: 'first' | 'between' | 'last'): string | undefined =>
    preference(mapThree(habits, (each) => each?.[key]));
  const newLine = lineBreak + ' '.repeat(indentation.column);
  const startsLine = versions.some((member) => member?.form === 'block' && opensDocument(member));
  const between = versions.some((member) => member?.source.isIndented)
    ? newLine
    : (merged('between') ?? newLine);
  if (startsLine) return { ...LINES, kind: 'file', first: '', between };
  return { ...LINES, kind: 'block', first: merged('first') ?? newLine, between, last: merged('last') ?? '' };
}

/** The style of the pairs under a header. */
export function sectionStyle(versions: Three<Member | undefined>, lineBreak: string): ListStyle {
  const spaces = mapThree(versions, (member) => {
    const pair = member?.form === 'section' ? member.entry?.children[0] : undefined;
    return member && pair && readEntryText(member.source, pair).space;
  });
  const first = preference(spaces) ?? lineBreak;
  return { ...LINES, kind: 'section', first, between: lineBreak + indentIn(first) };
}

export function fileStyle(sources: Three<Source>, lineBreak: string): ListStyle {
  const merged = (spaceOf: (source: Source) => string): string =>
    preference(mapThree(sources, (source) => (/\S/.test(source.text) ? spaceOf(source) : undefined))) ?? '';
  return {
    ...LINES,
    kind: 'file',
    first: merged(({ text }) => text.slice(0, skipSpace(text, 0))),
    between: lineBreak,
    last: merged((source) => source.spaceBefore(source.text.length)),
  };
}

/** The space before what closes a table or an array. */
export function closingSpace({ source, entry }: Member): string {
  const inside = entry && source.bounds(entry).inside;
  return inside ? source.spaceBefore(inside.end) : '';
}

function opensDocument({ source, entry }: Member): boolean {
  return !entry?.parent || source.traits.isDocument?.(entry) === true;
}

function habitsOf(
  versions: Three<Member | undefined>,
  version: Version,
  form: Form,
  lineBreak: string,
  shift: number,
): Habits | undefined {
  const member = versions[version];
  const children = member?.form === form ? (member.entry?.children ?? []) : [];
  if (!member || children.length === 0) return undefined;
  const { source } = member;
  const [first, second] = children
    .slice(0, 2)
    .map((child) => shiftSpace(readEntryText(source, child).space, shift));
  const indent = indentIn(second ?? first);
  const isMinified = versions.every((each) => !each || !/\s/.test(each.source.text.slice(0, 200).trim()));
  const onOneLine = second ?? (form === 'block' && !member.entry?.parent ? lineBreak : isMinified ? '' : ' ');
  return {
    first,
    between: indent === undefined ? onOneLine : lineBreak + indent,
    last: shiftSpace(closingSpace(member), shift),
    hasCommas: children.length === 1 || children[0].comma !== undefined,
    hasTrailingComma: children[children.length - 1].comma !== undefined,
  };
}
