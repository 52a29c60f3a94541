import { firstIndexWhere } from '../../../tree/search';
import { BASE, OURS } from '../../sides';
import { type Element, listsByVersion, startIn } from '../layout/element';
import type { EntryText } from '../layout/entry-text';
import type { ListHooks } from '../layout/list';
import type { CommentList } from '../model/comments';
import { groupBy } from '../values/match';
import { type FrozenBlocks, isFreezeMarker } from './frozen';

/** Brings the comments that go with missing entries, and keeps what is new out of frozen blocks. */
export function templateHooks(
  frozen: FrozenBlocks,
  targetComments: CommentList,
  isAboveMissingEntry: (index: number) => boolean,
): ListHooks {
  const goesWithMissingEntry = (
    { kind, start, space, key: text }: EntryText,
    offered: readonly Element[],
  ): boolean => {
    if (isFreezeMarker(text) && text.includes(':unfreeze')) {
      const previous =
        offered[firstIndexWhere(offered.length, (at) => Number(startIn(offered[at], BASE)) > start) - 1];
      return previous?.isWritten === true && !previous.value.versions[OURS];
    }
    const opensFile = start === space.length;
    const isWanted = isFreezeMarker(text) || !(opensFile || targetComments.hasLinesOf(text));
    return kind === 'comment' && isWanted && isAboveMissingEntry(start);
  };
  return {
    isStandalone: (comment) => isFreezeMarker(comment.text),
    // A comment that is taken out of the base counts as added by the template.
    reviseStandalone([base, ours, theirs], entries) {
      const offered = base.length > 0 ? listsByVersion(entries)[BASE] : [];
      return [base.filter((text) => !goesWithMissingEntry(text, offered)), ours, theirs];
    },
    reorder: (written) => adoptItemOrder(frozen.isEmpty ? written : aroundFrozen(written, frozen)),
  };
}

/** What would fall into a frozen block goes after it, or before it if it would be first there or the list ends there. */
function aroundFrozen(elements: readonly Element[], frozen: FrozenBlocks): Element[] {
  const inTarget = elements.filter((element) => startInTarget(element) !== undefined);
  // Nothing can follow the last entry of a list without giving it a comma.
  const lastEntry = inTarget.findLast(({ kind }) => kind !== 'standalone');
  const lastText = lastEntry?.texts[OURS];
  const lacksComma =
    lastText?.isInBrackets && !lastText.hasComma && frozen.encloses(endInTarget(lastEntry as Element));
  const closedAfter = lacksComma ? lastText.start : Infinity;
  const canInsertAt = (index: number): boolean => index <= closedAfter && !frozen.encloses(index);

  const ordered: Element[] = [];
  let waiting: Element[] = [];
  /** The last place in `ordered` that is outside every block. */
  let lastFree = 0;
  for (const element of elements) {
    const start = startInTarget(element);
    if (start === undefined) {
      const marker = ordered.length === lastFree + 1 ? ordered[lastFree] : undefined;
      const wouldOpenBlock =
        marker?.kind === 'standalone' && frozen.encloses(endInTarget(marker)) && waiting.length === 0;
      if (wouldOpenBlock) ordered.splice(lastFree++, 0, element);
      else waiting.push(element);
      continue;
    }
    if (canInsertAt(start)) {
      for (const each of waiting) ordered.push(each);
      waiting = [];
      lastFree = ordered.length;
    }
    ordered.push(element);
  }
  const last = inTarget.at(-1);
  const at = !last || canInsertAt(endInTarget(last)) ? ordered.length : lastFree;
  return ordered.slice(0, at).concat(waiting, ordered.slice(at));
}

/** The header of a table that the target only implied is new. */
function startInTarget(element: Element): number | undefined {
  return element.kind === 'section' && !element.texts[OURS] ? undefined : startIn(element, OURS);
}

function endInTarget({ kind, value, texts }: Element): number {
  if (kind === 'standalone') return texts[OURS]?.end ?? 0;
  const member = value.versions[OURS];
  const last = value.isMerged && typeof value.step === 'string' ? member?.entry : member?.entries.at(-1);
  return last ? (member?.source.extent(last).endIndex ?? 0) : 0;
}

/** The order of an array's items is part of the value that the result is checked against. */
function adoptItemOrder(elements: Element[]): Element[] {
  const items = elements.filter(({ index }) => index !== undefined).map(({ value }) => value);
  for (const [array, inOrder] of groupBy(items, ({ parent }) => parent))
    if (array?.isMerged) array.combine([inOrder]);
  return elements;
}
