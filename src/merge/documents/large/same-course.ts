// Checks that the merge of what was left took the course that a merge of the whole files would have taken.
import { type Value, valueAt } from '../../../formats/value';
import { looksSorted } from '../../sequence/merge-order';
import { BASE, mapThree, OURS, SIDES, type Three, VERSIONS } from '../../sides';
import { haveSameText } from '../model/member';
import type { Source } from '../model/source';
import { wordingByLine } from '../model/space';
import { findIdentity, type Identity, labelOfValue, nameInValue } from '../values/identity';
import { groupBy, type Lists } from '../values/match';
import { matchByIdentity } from '../values/match-by-identity';
import type { MergedValue } from '../values/merged-value';
import type { Rules } from '../values/rules';
import { type CutList, fill } from './cut-list';

/** How much of the text around a comment stands for the entry that it is about. */
const COMMENT_REACH = 256;

/** Comments are followed by their words. Where a cut has the same words, the rest cannot tell what became of one. */
export function editsNearRepeatedComment(
  sources: Three<Source>,
  omittedLines: ReadonlyMap<string, number>,
): boolean {
  const [base, ours, theirs] = mapThree(sources, ({ text, comments }) =>
    comments.all
      .filter((comment) => wordingByLine(comment.text).some((line) => omittedLines.has(line)))
      .map(({ startIndex, endIndex }) =>
        text.slice(Math.max(0, startIndex - COMMENT_REACH), endIndex + COMMENT_REACH),
      )
      .join('\0'),
  );
  return base !== ours || base !== theirs;
}

/** Whether a version has one of the keys that were cut out of a table a second time. */
export function repeatsKey({ cuts, versions }: CutList): boolean {
  return cuts.some(({ keys }) => keys.some((key) => versions.some(({ members }) => members.has(key))));
}

/** Whether a conflict is over the list as a whole. Where its markers go then depends on all of its lines. */
export function isDisputed({ path }: CutList, root: MergedValue): boolean {
  let value: MergedValue | undefined = root;
  for (const step of path) {
    if (!value?.isMerged || value.clash) break;
    value = value.children(OURS).find((child) => child.step === step);
  }
  return (
    !value ||
    value.clash !== undefined ||
    (value.isMerged && value.children(OURS).some(({ clash }) => clash?.value === value))
  );
}

/** Whether the items that are left of an array were told apart and ordered as they would be among the others. */
export function matchesAlike(list: CutList, rules: Rules): boolean {
  const { versions, path, isArray } = list;
  if (!isArray || SIDES.some((side) => haveSameText(versions[BASE], versions[side]))) return true;
  const lists = mapThree(versions, ({ items }) => items);
  const identity = findIdentity(lists, path.reduce((each, step) => each.into(step), rules).matches);
  // More items would not give them an identity.
  if (!identity) return !movesUnnamedPastCut(list, lists);
  return (
    hasOwnNames(list, identity.keys) &&
    !movesPastCut(list, lists, identity) &&
    looksSortedAlike(list, identity)
  );
}

/** Whether each omitted item has a name that no other item has, in any version. */
function hasOwnNames({ versions, path, cuts }: CutList, keys: readonly string[]): boolean {
  const nameOf = (parts: readonly unknown[]): string =>
    JSON.stringify(parts, (_, part) => (typeof part === 'bigint' ? `${part}` : part));
  const left = versions.flatMap(({ source }) => valueAt(source.document.toJS(), path) as Value[]);
  const names = new Set(left.map((item) => nameOf(nameInValue(item, keys))));
  return cuts
    .flatMap(({ values }) => values)
    .every((item) => {
      const parts = nameInValue(item, keys);
      const { size } = names;
      return parts[0] !== undefined && names.add(nameOf(parts)).size > size;
    });
}

/** With a cut as short as its margins, it would be unclear whether an item passed them, or they the item. */
function movesPastCut(list: CutList, lists: Lists, identity: Identity): boolean {
  const shifts = mapThree(VERSIONS, (version) => list.shifts(version));
  return matchByIdentity(lists, identity).some(
    ({ places }) => new Set(places.flatMap((place, version) => shifts[version][place] ?? [])).size > 1,
  );
}

/** The same for a sequence: a side has more of one value between two cuts, and fewer between two others. */
function movesUnnamedPastCut(list: CutList, lists: Lists): boolean {
  const placed = mapThree(lists, (items, version) =>
    list.shifts(version).map((shift, at) => ({ shift, version, value: items[at].fingerprint })),
  );
  return SIDES.some((side) =>
    [...groupBy([...placed[BASE], ...placed[side]], ({ value }) => value).values()].some((copies) => {
      const growth = Array.from(groupBy(copies, ({ shift }) => shift).values(), (near) =>
        near.reduce((sum, { version }) => sum + (version === BASE ? -1 : 1), 0),
      );
      return growth.some((each) => each > 0) && growth.some((each) => each < 0);
    }),
  );
}

/** What both sides add at one place is sorted if the list is. */
function looksSortedAlike(list: CutList, { keys, label }: Identity): boolean {
  const ordering = { label: (text: string): string => text.toLowerCase() };
  return SIDES.every((side) => {
    const left = list.versions[side].items.map(label);
    const all = fill(left, list.cuts, list.indexes[side], (cut) =>
      cut.values.map((item) => labelOfValue(item, keys)),
    );
    return looksSorted(left, ordering) === looksSorted(all, ordering);
  });
}
