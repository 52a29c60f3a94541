import type { Node } from '../../../tree/node';
import { mapThree, OURS, type Three, VERSIONS } from '../../sides';
import type { Source } from '../model/source';
import type { MergedValue } from '../values/merged-value';
import { detachComments } from './comments/detach';
import { matchStandalone } from './comments/match';
import type { Element } from './element';
import { type EntryText, readEntryText } from './entry-text';
import { AT_MARGIN, type Indentation, shiftEntryText } from './indentation';
import { inMergedItemOrder, orderElements } from './order';
import type { TextMerger } from './text-merger';
import { joinUnchanged } from './unchanged';

/** The pairs or items of a table or an array, or the sections that follow a table's pairs. */
export interface List {
  /** In their merged order. */
  readonly written: readonly Element[];
  /** With those that are deleted. */
  readonly all: readonly Element[];
  readonly holdsSections: boolean;
}

/** Lets a template change how each list is put together. */
export interface ListHooks {
  /** Whether a comment is an element of its own even when it is right above an entry. */
  isStandalone(comment: Node): boolean;
  /** Changes the standalone comments before they are matched across the versions. */
  reviseStandalone(found: Three<EntryText[]>, entries: readonly Element[]): Three<EntryText[]>;
  /** Gives the final order, array items included. */
  reorder(written: Element[]): Element[];
}

export interface ListInput {
  readonly owner: MergedValue;
  readonly entries: Element[];
  /** What each version has among the entries that belongs to none of them. */
  readonly standalone: Three<EntryText[]>;
  readonly indentation?: Indentation;
  readonly holdsSections?: boolean;
  /** Whether the entries' comments are those of ours alone. */
  readonly keepsOnlyOurComments?: boolean;
  /** False where the entries must be written in another form than they have. */
  readonly canCopy?: boolean;
}

/** Reads what each version writes for the entries, follows the comments through the versions, and orders it all. */
export function buildList(
  input: ListInput,
  sources: Three<Source>,
  merger: TextMerger,
  hooks?: ListHooks,
): List {
  const { owner, holdsSections = false, canCopy = true, indentation = AT_MARGIN } = input;
  const isShifted = indentation.shifts.some((shift) => shift !== 0);
  const canJoin = canCopy && !hooks && !owner.clash && !isShifted;
  const entries = canJoin ? joinUnchanged(input.entries, sources) : input.entries;
  for (const element of entries) readTexts(element, input.keepsOnlyOurComments);

  const found = detachComments(sources, entries, input.standalone, hooks?.isStandalone);
  const standalone = matchStandalone(
    owner,
    entries,
    hooks?.reviseStandalone(found, entries) ?? found,
    sources[OURS],
  );
  const all = standalone.length > 0 ? entries.concat(standalone) : entries;
  for (const { texts } of isShifted ? all : []) {
    const shifted = mapThree(
      texts,
      (text, version) => text && shiftEntryText(text, indentation.shifts[version]),
    );
    Object.assign(texts, shifted);
  }
  for (const element of standalone) element.isWritten = merger.standalone(element) !== '';

  const ordered = orderElements(all);
  const hasOthersAmongItems = holdsSections || standalone.length > 0;
  const written = hooks?.reorder(ordered) ?? (hasOthersAmongItems ? inMergedItemOrder(ordered) : ordered);
  return { written, all, holdsSections };
}

function readTexts({ value, texts }: Element, keepsOnlyOurComments = false): void {
  for (const version of VERSIONS) {
    const member = value.versions[version];
    if (!member?.entry) continue;
    const text = readEntryText(member.source, member.entry);
    const dropsComments = keepsOnlyOurComments && version !== OURS;
    texts[version] = dropsComments ? { ...text, leading: '', trailing: '', endsLine: false } : text;
  }
}
