import type { Document } from '../../formats/document';
import type { WrittenEntry } from '../../formats/outline/written-entry';
import { formatPath, type Path } from '../../formats/path';
import { IDENTIFYING_KEYS } from '../../formats/signature';
import { memberOf, type Value, valueAt } from '../../formats/value';
import { firstIndexWhere } from '../../tree/search';
import type { MergedText } from '../result';
import { BASE, mapThree, OURS, THEIRS, type Three } from '../sides';
import { type SharedStretch, sharedStretches } from '../text/shared-stretches';
import { traitsOf } from './model/documents';
import { newlyBroken } from './references';
import { compileRules, type MergeRule } from './values/rules';

/** A base of fewer characters is quick to merge whole. */
export const LARGE_FILE_LENGTH = 2 ** 21;

/** This many untouched entries stay on either side of a cut, so that edits keep their neighbours. */
const MARGIN = 2;
const FEWEST_CUT = 8;

/** Entries that follow each other in one list, and that no side touched. */
interface Cut {
  /** Where it starts in each version. */
  readonly starts: Three<number>;
  readonly text: string;
  /** The entries on either side of it, by which its place is found again. */
  readonly before: string;
  readonly after: string;
  /** The path of the array, if the entries are items. */
  readonly array: Path | undefined;
}

/**
 * Merges large files without holding four trees at once. What no side touched is cut out of all three texts, and
 * put back into the merge of the rest. Undefined unless that is clean, and the whole result is valid and shows
 * nothing that would have made the merge go another way.
 */
export function mergeWithoutUntouched(
  texts: Three<string>,
  parse: (text: string) => Document,
  userRules: readonly MergeRule[] | undefined,
  mergeTexts: (texts: Three<string>) => MergedText | undefined,
): MergedText | undefined {
  const shared = mapThree(texts, (text) => sharedStretches(texts[BASE], text));
  const isMostlyShared = (stretches: readonly SharedStretch[]): boolean =>
    2 * stretches.reduce((sum, { start, end }) => sum + end - start, 0) > texts[BASE].length;
  if (!shared.every(isMostlyShared)) return undefined;
  const cuts = findCuts(parse(texts[BASE]), shared);
  if (cuts.length === 0) return undefined;
  const rest = mapThree(texts, (text, version) => {
    const ends = [0, ...cuts.map((cut) => cut.starts[version] + cut.text.length)];
    return ends.map((end, at) => text.slice(end, cuts[at]?.starts[version])).join('');
  });
  if (!rest.every((text, version) => arePlacesClear(text, version, cuts))) return undefined;
  const merged = mergeTexts(rest);
  const text = merged?.conflicts.length === 0 ? putBack(merged.text, cuts) : undefined;
  if (!merged || text === undefined) return undefined;

  const whole = parse(text);
  if (whole.diagnostics.length + whole.warnings.length > 0) return undefined;
  const value = whole.toJS();
  if (newlyBroken(whole, () => [parse(texts[BASE])], value).length > 0) return undefined;
  const arrays = new Map(cuts.flatMap(({ array }) => (array ? [[formatPath(array), array]] : [])));
  const rules = compileRules(userRules, traitsOf(whole).rules);
  const restValue = arrays.size > 0 ? parse(merged.text).toJS() : undefined;
  const isToldApartAlike = (path: Path): boolean => {
    const [all, kept] = [valueAt(value, path), valueAt(restValue, path)];
    if (!Array.isArray(all) || !Array.isArray(kept)) return false;
    const identities = path
      .reduce((each, step) => each.into(step), rules)
      .matches.map((rule) => rule.identity);
    return [...identities, ...IDENTIFYING_KEYS.map((key) => [key])].every(
      (keys) => !keys || !tellsApart(keys, kept) || tellsApart(keys, all),
    );
  };
  return [...arrays.values()].every(isToldApartAlike) ? { text, conflicts: [] } : undefined;
}

/** If an item that was cut out lacks the keys or repeats a name, the rest should not have been merged by them. */
function tellsApart(keys: readonly string[], items: readonly Value[]): boolean {
  const names = new Set<string>();
  return items.every((item) => {
    const parts = keys.map((key) => memberOf(item, key) ?? valueAt(item, key.split('.')));
    const name = JSON.stringify(parts, (_, part) => (typeof part === 'bigint' ? `${part}` : part));
    return parts[0] !== undefined && !names.has(name) && names.add(name);
  });
}

/** Where the cuts go in a text without them, as far as their places are found. */
function placesIn(rest: string, cuts: readonly Cut[]): number[] {
  const places: number[] = [];
  for (const { before, after } of cuts) {
    const found = rest.indexOf(before + after, places.at(-1));
    if (found < 0) break;
    places.push(found + before.length);
  }
  return places;
}

/** Whether the entries around each cut lead back to where it was in a version. */
function arePlacesClear(rest: string, version: number, cuts: readonly Cut[]): boolean {
  const places = placesIn(rest, cuts);
  let removed = 0;
  return cuts.every(({ starts, text }, at) => {
    removed += text.length;
    return places[at] + removed === starts[version] + text.length;
  });
}

function putBack(rest: string, cuts: readonly Cut[]): string | undefined {
  const places = placesIn(rest, cuts);
  if (places.length < cuts.length) return undefined;
  return [0, ...places].map((place, at) => rest.slice(place, places[at]) + (cuts[at]?.text ?? '')).join('');
}

function findCuts(base: Document, shared: Three<readonly SharedStretch[]>): Cut[] {
  if (base.contents.syntaxProblems.length > 0) return [];
  // An alias that is cut out could come to mean another anchor unnoticed.
  if (traitsOf(base).anchorsIn?.(base.root).used.length) return [];
  const { text } = base;
  const stretchAt = (stretches: readonly SharedStretch[], index: number): SharedStretch =>
    stretches[firstIndexWhere(stretches.length, (at) => stretches[at].start > index) - 1];
  const cuts: Cut[] = [];
  const lists = [base.root as WrittenEntry];
  for (const list of lists) {
    const entries = withoutSubTables(list.children);
    for (let first = 0, last = 0; first < entries.length; first = ++last) {
      const stretches = mapThree(shared, (each) => stretchAt(each, entries[first].start));
      const untouchedEnd = Math.min(stretches[OURS].end, stretches[THEIRS].end);
      while (entries[last + 1]?.start < untouchedEnd && areAlike(entries[last], entries[last + 1])) last++;
      // Only the start of the last one is known to be untouched.
      const [from, to] = [first + MARGIN, last - MARGIN];
      const canCut = to - from >= FEWEST_CUT;
      for (const entry of entries.slice(canCut ? last : first, last + 1))
        if (entry.last.end - entry.start > LARGE_FILE_LENGTH / 32) lists.push(entry);
      if (!canCut) continue;
      const between = (a: number, b: number): string => text.slice(entries[a].start, entries[b].start);
      const starts = mapThree(stretches, ({ offset }) => entries[from].start + offset);
      cuts.push({
        starts,
        text: between(from, to),
        before: between(from - 1, from),
        after: between(to, to + 1),
        array: typeof entries[from].path.at(-1) === 'number' ? entries[from].path.slice(0, -1) : undefined,
      });
    }
  }
  return cuts.sort((a, b) => a.starts[BASE] - b.starts[BASE]);
}

/** The headers below an array's item are part of that item. */
function withoutSubTables(entries: readonly WrittenEntry[]): WrittenEntry[] {
  let item: readonly string[] | undefined;
  return entries.filter((entry) => {
    if (!entry.isHeader) return true;
    const { key } = entry;
    if (item && key.length > item.length && item.every((segment, at) => segment === key[at])) return false;
    item = entry.kind === 'array-table' ? key : undefined;
    return true;
  });
}

/** Whether both are members of one table, or tables in one array. Scalars in an array may go by their index. */
function areAlike(entry: WrittenEntry, next: WrittenEntry): boolean {
  if (entry.kind !== next.kind) return false;
  if (entry.kind === 'item')
    return [entry, next].every(({ valueKind }) => valueKind === 'object' || valueKind === 'inline-table');
  const shared = entry.kind === 'array-table' ? entry.key.length : entry.key.length - 1;
  return (
    entry.key.length === next.key.length &&
    entry.key.slice(0, shared).every((key, at) => key === next.key[at])
  );
}
