import { listsByPlace } from '../../sequence/merge-order';
import { mapThree, preference, SIDES, type Three, type Version } from '../../sides';
import { hasBlankLine, indentIn, withIndent } from '../model/space';
import { type Element, isIn } from './element';
import type { EntryText } from './entry-text';
import type { List } from './list';
import type { ListStyle } from './list-style';

/** Chooses the space before each element of a list. Space belongs to two neighbours more than to either of them. */
export class Spacing {
  readonly #list: List;
  readonly #style: ListStyle;
  readonly #lineBreak: string;
  #lazyVersions: Three<Element[]> | undefined;

  constructor(list: List, style: ListStyle, lineBreak: string) {
    this.#list = list;
    this.#style = style;
    this.#lineBreak = lineBreak;
  }

  /** The space before an element that nothing precedes. */
  opening(element: Element): string {
    const { kind, first } = this.#style;
    if (kind === 'file') return first;
    if (this.#list.holdsSections) return this.between(undefined, element);
    return this.#merged(element, (version) => element.places[version] === 0, first) ?? first;
  }

  /** `previous` is undefined for the first of the sections, which follows the pairs of another list. */
  between(previous: Element | undefined, element: Element): string {
    const { between } = this.#style;
    const { holdsSections } = this.#list;
    const wereNeighbours = (version: Version): boolean =>
      previous !== undefined &&
      isIn(previous, version) &&
      previous.places[version] + 1 === element.places[version];
    const wasNotFirst = (version: Version, { space }: EntryText): boolean =>
      holdsSections ? space.includes('\n') : element.places[version] > this.#firstEntryPlace(version);
    const space =
      this.#merged(element, wereNeighbours, between) ??
      (previous?.kind === 'standalone' ? this.#after(previous) : undefined) ??
      this.#merged(element, wasNotFirst, between) ??
      (holdsSections
        ? this.#lineBreak.repeat(2)
        : (previous && this.#paragraphBreak(previous, element)) || between);
    const losesBlankLine =
      !hasBlankLine(space) &&
      space.includes('\n') &&
      SIDES.every((side) => this.#hasBlankLine(previous, element, side));
    return losesBlankLine ? this.#lineBreak + space : space;
  }

  get #versions(): Three<Element[]> {
    this.#lazyVersions ??= listsByPlace(this.#list.all);
    return this.#lazyVersions;
  }

  /** What parts the comment at the top of a list from the first entry is no habit of that entry's. */
  #firstEntryPlace(version: Version): number {
    return this.#versions[version][0]?.kind === 'standalone' ? 1 : 0;
  }

  /** The space that followed an element. By it, a comment that stood apart stays apart, and a heading stays close. */
  #after(element: Element): string | undefined {
    return preference(
      mapThree(this.#versions, (list, version) => {
        const next = isIn(element, version) ? list[element.places[version] + 1]?.texts[version] : undefined;
        return next && this.#fitted(next, version, this.#style.between);
      }),
    );
  }

  /** The blank line that ended the paragraph of `previous`, if `element` begins another. */
  #paragraphBreak(previous: Element, element: Element): string | undefined {
    const [before, after] = [this.#after(previous), this.#after(element)];
    return before && after && hasBlankLine(before) && !hasBlankLine(after) ? before : undefined;
  }

  /** Whether a side has a blank line between two elements, with nothing else there but what is deleted. */
  #hasBlankLine(previous: Element | undefined, element: Element, side: Version): boolean {
    if (!isIn(element, side) || (previous && !isIn(previous, side))) return false;
    let found = false;
    for (let place = element.places[side], each = element; place >= 0; ) {
      found ||= hasBlankLine(each.texts[side]?.space ?? '');
      if (previous && previous.places[side] === place - 1) return found;
      each = this.#versions[side][--place];
      if (each?.isWritten) return false;
    }
    return found && !previous;
  }

  #merged(
    element: Element,
    counts: (version: Version, text: EntryText) => boolean,
    usual: string,
  ): string | undefined {
    return preference(
      mapThree(element.texts, (text, version) =>
        text && counts(version, text) ? this.#fitted(text, version, usual) : undefined,
      ),
    );
  }

  /** An entry's space in the style of this list; undefined if it comes from another kind of list. */
  #fitted({ kind, isInBrackets, space }: EntryText, version: Version, usual: string): string | undefined {
    const style = this.#style;
    const isSameKind = kind === 'comment' || (kind === 'header') === this.#list.holdsSections;
    if (!isSameKind || isInBrackets !== (style.kind === 'brackets')) return undefined;
    if (!style.differs[version]) return space;
    const [from, to] = [indentIn(space), indentIn(usual)];
    if (kind === 'comment' && from === undefined) return space;
    return from === undefined || to === undefined ? usual : withIndent(space, to);
  }
}
