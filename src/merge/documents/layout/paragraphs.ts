import { BASE, OURS, type Side, THEIRS } from '../../sides';
import { hasBlankLine } from '../model/space';
import { groupBy } from '../values/match';
import { type Element, isComment, isIn, sideOf } from './element';

/** Where both sides added pairs at one spot, neither side's may end up in a paragraph that the other opened. */
export function keepParagraphs(ordered: readonly Element[]): Element[] {
  const result: Element[] = [];
  for (let start = 0, end = 0; start < ordered.length; start = ++end) {
    while (end < ordered.length && isAddedByOneSide(ordered[end])) end++;
    const added = ordered.slice(start, end);
    const next = ordered.at(end);
    const isMixed = new Set(added.map(sideOf)).size > 1;
    const sorted = isMixed ? byParagraph(added, next, start === 0 && next !== undefined) : added;
    for (const element of sorted) result.push(element);
    if (next) result.push(next);
  }
  return result;
}

/** For an element that one side added. */
export function opensParagraph(element: Element): boolean {
  const text = element.texts[sideOf(element)];
  return text !== undefined && element.kind !== 'section' && hasBlankLine(text.space);
}

/** The order of items is part of the value, and each section is a paragraph anyway. */
function isAddedByOneSide(element: Element): boolean {
  const canMove = element.kind === 'pair' || element.kind === 'standalone';
  return canMove && !isIn(element, BASE) && isIn(element, OURS) !== isIn(element, THEIRS);
}

/** What continues the paragraph above goes first, and what begins the paragraph of `next` goes last. */
function byParagraph(added: Element[], next: Element | undefined, opensList: boolean): Element[] {
  const latestOpener = new Map<Side, Element>();
  const byOpener = groupBy(added, (element) => {
    const side = sideOf(element);
    if (opensParagraph(element) || (opensList && !latestOpener.has(side))) latestOpener.set(side, element);
    return latestOpener.get(side);
  });
  const above = byOpener.get(undefined) ?? [];
  const paragraphs = [...byOpener.values()].filter((paragraph) => paragraph !== above);
  const apart = paragraphs.filter((paragraph) => !leadsInto(paragraph, next));
  const below = paragraphs.filter((paragraph) => leadsInto(paragraph, next));
  // Lines that both sides put right above the first entry are all one paragraph.
  if (opensList && apart.length === 0 && below.length === 2 && !added.some(isComment)) return added;
  return [above, ...apart, ...below].flat();
}

/** Whether `next` follows without a blank line, in the side that added the paragraph. */
function leadsInto(paragraph: readonly Element[], next: Element | undefined): boolean {
  const last = paragraph[paragraph.length - 1];
  const side = sideOf(last);
  const space = next?.places[side] === last.places[side] + 1 ? next.texts[side]?.space : undefined;
  return space !== undefined && !hasBlankLine(space);
}
