import { BASE, mapThree, OURS, THEIRS, type Three, VERSIONS } from '../../sides';
import type { Member, Omitted } from '../model/member';
import type { Source } from '../model/source';
import type { Element } from './element';

/** A shorter list is quick to lay out entry by entry. */
const SHORTEST_LIST = 100;
const SHORTEST_STRETCH = 4;
const BETWEEN_ENTRIES = /^[\s,]*$/;

interface Span {
  readonly start: number;
  readonly end: number;
}

/**
 * Makes one element of the inside of each stretch of entries that no side touched, so that laying out a long
 * list costs little more than its edits do. The ends of a stretch stay, for their neighbours' sake.
 */
export function joinUnchanged(elements: Element[], sources: Three<Source>): Element[] {
  if (elements.length + countOmitted(elements) < SHORTEST_LIST) return elements;
  const isSameText = (starts: Three<number>, ends: Three<number>, pattern?: RegExp): boolean => {
    const [base, ours, theirs] = mapThree(sources, ({ text }, each) => text.slice(starts[each], ends[each]));
    const isInOrder = VERSIONS.every((version) => starts[version] <= ends[version]);
    return isInOrder && base === ours && base === theirs && (pattern?.test(base) ?? true);
  };
  const joined: Element[] = [];
  let stretch: { element: Element; span: Span }[] = [];
  let previousEnds: Three<number> | undefined;
  const endStretch = (): void => {
    if (stretch.length > SHORTEST_STRETCH) {
      const [, second] = stretch;
      second.element.unchanged = sources[OURS].text.slice(
        second.span.start,
        stretch[stretch.length - 2].span.end,
      );
      stretch.splice(2, stretch.length - 3);
    }
    for (const { element } of stretch) joined.push(element);
    stretch = [];
  };
  for (const element of elements) {
    const spans = spansOf(element);
    const starts = spans && mapThree(spans, ({ start }) => start);
    const ends = spans && mapThree(spans, ({ end }) => end);
    const isUnchanged = starts && ends && isSameText(starts, ends);
    if (!isUnchanged || !previousEnds || !isSameText(previousEnds, starts, BETWEEN_ENTRIES)) endStretch();
    if (isUnchanged) stretch.push({ element, span: spans[OURS] });
    else joined.push(element);
    previousEnds = isUnchanged ? ends : undefined;
  }
  endStretch();
  return joined;
}

function countOmitted(elements: readonly Element[]): number {
  let lists: Set<Omitted> | undefined;
  for (const { value } of elements) {
    const omitted = value.parent?.omitted;
    if (omitted) lists = (lists ?? new Set<Omitted>()).add(omitted);
  }
  return [...(lists ?? [])].reduce((sum, { values }) => sum + values.length, 0);
}

/** Where each version has the entry, key and all. Undefined unless all have it, in one place and one form. */
function spansOf({ kind, value, isWritten }: Element): Three<Span> | undefined {
  const { versions } = value;
  if (!isWritten || value.clash || value.isMerged || !versions.every((member) => member?.entry))
    return undefined;
  const spans = mapThree(versions as Three<Member>, (member): Span | undefined => {
    if ((kind === 'section') !== (member.form === 'section')) return undefined;
    if (kind !== 'section') return member.entry && member.source.bounds(member.entry);
    const { start, text } = member;
    return text === undefined ? undefined : { start, end: start + text.length };
  });
  return spans[BASE] && spans[OURS] && spans[THEIRS] && (spans as Three<Span>);
}
