import { mergeOrder, type Ordering } from '../../sequence/merge-order';
import { OURS, VERSIONS } from '../../sides';
import type { Member } from '../model/member';
import { groupBy } from '../values/match';
import { type Element, isComment, listsByVersion, sideOf } from './element';
import { keepParagraphs, opensParagraph } from './paragraphs';

/** Numbers the elements' places, and gives those that are written, in their merged order. */
export function orderElements(elements: readonly Element[]): Element[] {
  const lists = listsByVersion(elements);
  for (const version of VERSIONS) {
    const list = lists[version];
    for (let place = 0; place < list.length; place++) list[place].places[version] = place;
  }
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

function distanceOf(element: Element): Distance {
  const text = element.texts[sideOf(element)];
  // A comment at the very top of a file speaks of the file, and stays there.
  const isAttached =
    text?.kind === 'comment' && (!text.space.includes('\n') || text.start === text.space.length);
  return isAttached ? Distance.SameLine : opensParagraph(element) ? Distance.NewParagraph : Distance.NextLine;
}

/** A table that nothing closes would take in any pair that came after it. */
function pairsBeforeHeaders(ordered: Element[]): Element[] {
  let first = ordered.findIndex(isOpenTable);
  if (first < 0) return ordered;
  while (first > 1 && isComment(ordered[first - 1])) first--;
  const rest = ordered.slice(first);
  const isPlainPair = (element: Element): boolean => element.kind === 'pair' && !isOpenTable(element);
  return [
    ...ordered.slice(0, first),
    ...rest.filter(isPlainPair),
    ...rest.filter((each) => !isPlainPair(each)),
  ];
}

function isOpenTable({ kind, value }: Element): boolean {
  const hasHeaderAlone = (member: Member | undefined): boolean =>
    member?.form === 'block' && member.entry?.kind === 'table' && !member.entry.valueNode;
  return kind === 'pair' && value.versions.some(hasHeaderAlone);
}
