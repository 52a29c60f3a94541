import { UNMATCHED } from '../../sequence/align';
import type { Placed } from '../../sequence/merge-order';
import { mapThree, OURS, type Side, THEIRS, type Three, VERSIONS, type Version } from '../../sides';
import type { MergedValue } from '../values/merged-value';
import type { EntryText } from './entry-text';

/** One thing in a list of the merged text, with what each version writes for it. */
export interface Element extends Placed {
  /** A `section` is a header with the pairs under it. `standalone` text, mostly comments, belongs to no entry. */
  readonly kind: 'pair' | 'item' | 'section' | 'standalone';
  /** Its merged value or, for standalone text, that of the table or array around it. */
  readonly value: MergedValue;
  /** One that is deleted still shows where its neighbours go. */
  isWritten: boolean;
  readonly places: [base: number, ours: number, theirs: number];
  readonly texts: [base: EntryText | undefined, ours: EntryText | undefined, theirs: EntryText | undefined];
  /** The number of segments in a pair's key. */
  readonly keyLength: number;
  /** An array item's index in the merged value. */
  readonly index: number | undefined;
  /** If it stands for several entries that no side touched: their text. The rest describes the first of them. */
  unchanged: string | undefined;
}

export function newElement(
  kind: Element['kind'],
  value: MergedValue,
  isWritten: boolean,
  { keyLength = 0, index }: { keyLength?: number; index?: number } = {},
): Element {
  return {
    kind,
    value,
    isWritten,
    places: [UNMATCHED, UNMATCHED, UNMATCHED],
    texts: [undefined, undefined, undefined],
    keyLength,
    index,
    unchanged: undefined,
  };
}

/** Only once the places are numbered. */
export function isIn({ places }: Element, version: Version): boolean {
  return places[version] !== UNMATCHED;
}

/** For an element that one side added: that side. */
export function sideOf(element: Element): Side {
  return isIn(element, OURS) ? OURS : THEIRS;
}

/** Where an element is in the text of a version that has it. */
export function startIn({ kind, value, texts }: Element, version: Version): number | undefined {
  return texts[version]?.start ?? (kind === 'standalone' ? undefined : value.versions[version]?.start);
}

/** The elements of each version, in its order. */
export function listsByVersion(elements: readonly Element[]): Three<Element[]> {
  return mapThree(VERSIONS, (version) =>
    elements
      .filter((element) => startIn(element, version) !== undefined)
      .sort((a, b) => Number(startIn(a, version)) - Number(startIn(b, version))),
  );
}

/** Whether it is a comment and so takes no comma. A pair that a later one overrides is standalone text too. */
export function isComment({ texts }: Element): boolean {
  return texts.some((text) => text?.kind === 'comment');
}
