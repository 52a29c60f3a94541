import { firstIndexWhere } from '../../../../tree/search';
import { BASE, mapThree, OURS, THEIRS, type Three, VERSIONS, type Version } from '../../../sides';
import type { Source } from '../../model/source';
import { wording } from '../../model/space';
import { groupBy } from '../../values/match';
import type { MergedValue } from '../../values/merged-value';
import { type Element, listsByVersion, newElement, startIn } from '../element';
import type { EntryText } from '../entry-text';
import { CommentOrigins } from './origins';

/** A standalone comment of one version, with what it can be recognised by in another. */
interface Occurrence {
  readonly text: EntryText;
  readonly words: string;
  /** Numbers for the entries on either side of it, which are the same in every version. */
  readonly previous: number | undefined;
  readonly next: number | undefined;
  element?: Element;
}

/** Occurrences with equal keys are the same comment. */
type MatchKey = (occurrence: Occurrence) => unknown;

const BY_WORDS: readonly MatchKey[] = [({ words, next }) => `${next} ${words}`, ({ words }) => words];

/** Follows standalone comments through the versions: by their words or, if reworded, by the entries beside them. */
export function matchStandalone(
  owner: MergedValue,
  entries: readonly Element[],
  found: Three<readonly EntryText[]>,
  source: Source,
): Element[] {
  if (found.every(({ length }) => length === 0)) return [];
  const occurrences = occurrencesAmong(entries, found);
  const origins = new CommentOrigins(
    found[BASE].map(({ key }) => key),
    source,
  );
  // An entry that is commented out is no rewording of prose, or of another entry.
  const nameIn = ({ key }: EntryText): string | undefined =>
    key.includes('\n') ? undefined : source.commentedOutName(key);
  const ifComment =
    (keyOf: MatchKey): MatchKey =>
    (occurrence) =>
      // A pair that a later one overrides is known by its first word.
      occurrence.text.kind === 'comment' ? keyOf(occurrence) : `pair ${occurrence.words.split(' ', 1)}`;
  const keys = [
    ...BY_WORDS,
    ifComment(({ text }) => origins.of(text.key)),
    ifComment(({ text, next }) => `${next} ${nameIn(text)}`),
    ifComment(({ text, previous }) => `${previous} ${nameIn(text)}`),
  ];
  const elements: Element[] = [];
  for (const version of VERSIONS) {
    const own = occurrences[version];
    if (version !== BASE) pairUp(occurrences[BASE], own, version, keys);
    if (version === THEIRS) {
      const addedByOurs = occurrences[OURS].filter(({ element }) => !element?.texts[BASE]);
      pairUp(addedByOurs, own, version, BY_WORDS);
    }
    for (const occurrence of own.filter(({ element }) => !element)) {
      occurrence.element = newElement('standalone', owner, true);
      occurrence.element.texts[version] = occurrence.text;
      elements.push(occurrence.element);
    }
  }
  return elements;
}

function occurrencesAmong(
  entries: readonly Element[],
  found: Three<readonly EntryText[]>,
): Three<Occurrence[]> {
  const numbers = new Map<Element | undefined, number>(entries.map((element, at) => [element, at]));
  return mapThree(listsByVersion(entries), (list, version) =>
    found[version]
      .toSorted((a, b) => a.start - b.start)
      .map((text) => {
        const at = firstIndexWhere(list.length, (each) => Number(startIn(list[each], version)) > text.start);
        return {
          text,
          words: wording(text.key),
          previous: numbers.get(list[at - 1]),
          next: numbers.get(list[at]),
        };
      }),
  );
}

/** Gives occurrences of a version the elements of known ones, trying each key in turn. */
function pairUp(
  known: readonly Occurrence[],
  own: readonly Occurrence[],
  version: Version,
  keys: readonly MatchKey[],
): void {
  for (const keyOf of keys) {
    const unpaired = groupBy(known.filter(({ element }) => !element?.texts[version]).reverse(), keyOf);
    for (const occurrence of own) {
      occurrence.element ??= unpaired.get(keyOf(occurrence))?.pop()?.element;
      if (occurrence.element) occurrence.element.texts[version] = occurrence.text;
    }
  }
}
