import { mapThree, preference, type Three } from '../../sides';
import type { Member } from '../model/member';
import type { Source } from '../model/source';
import { indentIn, spaceBefore } from '../model/space';
import { pieceOf } from './piece';

/** How a list is spaced. */
export interface Style {
  /** Before the first row. */
  readonly first: string;
  /** Between two rows that were never neighbours. */
  readonly between: string;
  /** After the last row. */
  readonly last: string;
  readonly hasTrailingComma: boolean;
}

export interface ListStyle extends Style {
  /** `brackets` may share lines; `lines` and `file` may not, and nothing precedes a `file`. */
  readonly setting: 'brackets' | 'lines' | 'file';
  /** For each version: whether it spaces the list in another way, so that its spaces do not fit. */
  readonly differs: Three<boolean>;
}

const ALL_FIT: Three<boolean> = [false, false, false];

/** A side that wrapped, unwrapped or indented a bracketed list decides for the other side's items too. */
export function bracketStyle(
  versions: Three<Member | undefined>,
  lineBreak: string,
  isEmpty: boolean,
): ListStyle {
  const styles = mapThree(versions, (member) => member && styleOf(member, lineBreak));
  const shapes = mapThree(styles, (style) => style && `${indentIn(style.first)}|${style.between}`);
  const shape = preference(shapes);
  const differs = mapThree(shapes, (each) => each !== shape);
  const merged = <Key extends keyof Style>(key: Key): Style[Key] | undefined =>
    preference(mapThree(styles, (style, version) => (differs[version] ? undefined : style?.[key])));
  const padding = versions.some((member) => member?.shape === 'table') && !isEmpty ? ' ' : '';
  const whenEmpty = mapThree(versions, (member) =>
    member?.form === 'inline' && member.children.length === 0 ? closingSpace(member) : undefined,
  );
  return {
    setting: 'brackets',
    differs,
    first: merged('first') ?? padding,
    between: merged('between') ?? ' ',
    last: (isEmpty ? preference(whenEmpty) : merged('last')) ?? padding,
    hasTrailingComma: merged('hasTrailingComma') ?? false,
  };
}

/** The style of the pairs under a header. */
export function sectionStyle(versions: Three<Member | undefined>, lineBreak: string): ListStyle {
  const first = mapThree(versions, (member) => {
    const pair = member?.form === 'section' ? member.entry?.children[0] : undefined;
    return member && pair && pieceOf(member.source, pair).space;
  });
  const space = preference(first) ?? lineBreak;
  const between = lineBreak + indentIn(space);
  return { setting: 'lines', differs: ALL_FIT, first: space, between, last: '', hasTrailingComma: false };
}

export function fileStyle(sources: Three<Source>, lineBreak: string): ListStyle {
  const merged = (spaceOf: (text: string) => string): string =>
    preference(mapThree(sources, ({ text }) => (/\S/.test(text) ? spaceOf(text) : undefined))) ?? '';
  return {
    setting: 'file',
    differs: ALL_FIT,
    first: merged((text) => text.slice(0, text.search(/\S/))),
    between: lineBreak,
    last: merged((text) => spaceBefore(text, text.length)),
    hasTrailingComma: false,
  };
}

function styleOf(member: Member, lineBreak: string): Style | undefined {
  const children = member.form === 'inline' ? (member.entry?.children ?? []) : [];
  if (children.length === 0) return undefined;
  const [first, second] = children.slice(0, 2).map((child) => pieceOf(member.source, child));
  const indent = indentIn((second ?? first).space);
  const isMinified = !/\s/.test(member.source.text.slice(0, 200).trim());
  return {
    first: first.space,
    between: indent === undefined ? (second?.space ?? (isMinified ? '' : ' ')) : lineBreak + indent,
    last: closingSpace(member),
    hasTrailingComma: children[children.length - 1].comma !== undefined,
  };
}

export function closingSpace({ source, entry }: Member): string {
  return spaceBefore(source.text, (entry?.valueNode?.endIndex ?? 0) - 1);
}
