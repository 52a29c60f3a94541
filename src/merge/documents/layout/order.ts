import { mergeOrder, type Ordering } from '../../sequence/merge-order';
import { BASE, OURS, type Side, THEIRS, VERSIONS } from '../../sides';
import { hasBlankLine } from '../model/space';
import { groupBy } from '../values/match';
import { type Element, isComment, isIn, listsByVersion } from './element';

/** Numbers the elements' places, and gives those that are written, in their merged order. */
export function orderElements(elements: readonly Element[]): Element[] {
  const lists = listsByVersion(elements);
  for (const version of VERSIONS)
    for (const [place, element] of lists[version].entries()) element.places[version] = place;
  const isWritten = (element: Element): boolean => element.isWritten;
  if (elements.every(({ kind }) => kind === 'item')) return elements.filter(isWritten);
  return pairsBeforeHeaders(keepParagraphs(mergeOrder(elements, OURS, ORDERING).filter(isWritten)));
}

/** Refills the places of an array's items in the order of its value, which is already merged. */
export function inMergedItemOrder(ordered: readonly Element[]): Element[] {
  const items = ordered.filter(({ index }) => index !== undefined);
  const lastFirst = groupBy(
    items.sort((a, b) => Number(b.index) - Number(a.index)),
    ({ value }) => value.parent,
  );
  return ordered.map((element) =>
    element.index === undefined ? element : (lastFirst.get(element.value.parent)?.pop() as Element),
  );
}

/** How closely a new element follows what is before it, closest first. */
enum Distance {
  SameLine,
  NextLine,
  NewParagraph,
}

const ORDERING: Ordering<Element> = {
  label({ kind, value, keyLength, index }) {
    if (kind === 'standalone' || index !== undefined) return undefined;
    return (keyLength === 1 ? [value.step] : value.path.slice(-keyLength)).join(' ').toLowerCase();
  },
  goesFirst([a], [b]) {
    if (a.index !== undefined && b.index !== undefined && a.value.parent === b.value.parent)
      return a.index < b.index;
    return distanceOf(a) === distanceOf(b) ? sideOf(a) === OURS : distanceOf(a) < distanceOf(b);
  },
};

function sideOf(element: Element): Side {
  return isIn(element, OURS) ? OURS : THEIRS;
}

function distanceOf(element: Element): Distance {
  const side = sideOf(element);
  const text = element.texts[side];
  if (!text || element.kind === 'section') return Distance.NextLine;
  const opensFile = text.start === text.space.length;
  if (text.kind === 'comment' && (opensFile || !text.space.includes('\n'))) return Distance.SameLine;
  return hasBlankLine(text.space) ? Distance.NewParagraph : Distance.NextLine;
}

/** A table that nothing closes would take in any pair that came after it. */
function pairsBeforeHeaders(ordered: Element[]): Element[] {
  const isOpenTable = ({ value: { versions } }: Element): boolean =>
    versions.some(
      (member) => member?.form === 'block' && member.entry?.kind === 'table' && !member.entry.valueNode,
    );
  let first = ordered.findIndex((element) => element.kind === 'pair' && isOpenTable(element));
  if (first < 0) return ordered;
  const late = new Set(
    ordered.slice(first).filter((element) => element.kind === 'pair' && !isOpenTable(element)),
  );
  while (first > 1 && isComment(ordered[first - 1])) first--;
  return ordered.slice(0, first).concat(
    [...late],
    ordered.slice(first).filter((element) => !late.has(element)),
  );
}

/** Where both sides added pairs at one spot, neither side's may end up in a paragraph that the other opened. */
function keepParagraphs(ordered: readonly Element[]): Element[] {
  const isAdded = (element: Element | undefined): boolean =>
    element !== undefined &&
    element.kind !== 'section' &&
    element.kind !== 'item' &&
    !isIn(element, BASE) &&
    !(isIn(element, OURS) && isIn(element, THEIRS));
  const result: Element[] = [];
  for (let start = 0, end = 0; start < ordered.length; start = ++end) {
    while (isAdded(ordered[end])) end++;
    const added = ordered.slice(start, end);
    const isMixed = added.some((each) => sideOf(each) !== sideOf(added[0]));
    for (const each of isMixed
      ? byParagraph(added, ordered[end], start === 0 && end < ordered.length)
      : added)
      result.push(each);
    if (end < ordered.length) result.push(ordered[end]);
  }
  return result;
}

/** What continues the paragraph above goes first, and what begins the paragraph of `next` goes last. */
function byParagraph(added: readonly Element[], next: Element | undefined, opensList: boolean): Element[] {
  const openers = new Map<Side, Element>();
  const paragraphs = groupBy(added, (element) => {
    const side = sideOf(element);
    const opens = distanceOf(element) === Distance.NewParagraph || (opensList && !openers.has(side));
    if (opens) openers.set(side, element);
    return openers.get(side);
  });
  const isAboveNext = (paragraph: readonly Element[]): boolean => {
    const last = paragraph[paragraph.length - 1];
    const side = sideOf(last);
    const space = next?.places[side] === last.places[side] + 1 ? next.texts[side]?.space : undefined;
    return space !== undefined && !hasBlankLine(space);
  };
  const above = paragraphs.get(undefined) ?? [];
  paragraphs.delete(undefined);
  const [apart, below] = [false, true].map((wanted) =>
    [...paragraphs.values()].filter((each) => isAboveNext(each) === wanted).flat(),
  );
  // Lines that both sides put right above the first entry are all one paragraph.
  const isOneParagraph = opensList && paragraphs.size === 2 && apart.length === 0 && !added.some(isComment);
  return isOneParagraph ? [...added] : [...above, ...apart, ...below];
}
