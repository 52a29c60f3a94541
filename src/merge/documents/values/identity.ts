import { IDENTIFYING_KEYS } from '../../../formats/signature';
import { BASE, type Three, VERSIONS } from '../../sides';
import type { Member } from '../model/member';
import type { MergeRule } from './rules';

export type Name = string | number;

/** How the items of one array are told apart. */
export interface Identity {
  /** For each version, what identifies each item. No two in a version are equal. */
  readonly names: Three<readonly Name[]>;
  /** What stays the same when the item's version changes. */
  family(item: Member): Name;
  /** What the array would be sorted by. */
  label(item: Member): string;
  /** Whether versions of one family may stand side by side. */
  readonly hasVersions: boolean;
  /** Whether it is a conflict when the sides disagree on the order. */
  readonly isOrdered: boolean;
}

/** A sorted list of this many strings is not sorted by chance. */
const SORTED_SET_LENGTH = 8;

/** The name in `serde 1.0`, `requests[socks]>=2`, `left-pad@1` or `KEY=value`. */
const NAME_BEFORE_VERSION = /^@?[\w./-]+(?=\s*[<>=~!^@(;[]| \d)/;

/** The identity that a rule gives or the items show; undefined if they are only a sequence. */
export function findIdentity(
  lists: Three<readonly Member[]>,
  rules: readonly MergeRule[],
): Identity | undefined {
  for (const { identity, as } of rules) {
    if (as === 'sequence') return undefined;
    const found = identity ? byKeys(lists, identity) : as === 'set' ? byValue(lists) : undefined;
    if (found) return found;
  }
  for (const key of IDENTIFYING_KEYS) {
    const found = byKeys(lists, [key]);
    if (found) return found;
  }
  return lists[BASE].length >= SORTED_SET_LENGTH && lists.every(isSortedStrings) ? byValue(lists) : undefined;
}

/** What an item of a sequence is a version of: its identifying key, or the name in its text, or just itself. */
export function familyOf(item: Member): Name {
  const text = stringIn(item);
  if (text !== undefined) return `"${NAME_BEFORE_VERSION.exec(text)?.[0] ?? text}`;
  return ownIdentity(item) ?? item.fingerprint;
}

export function identifyingKey(item: Member): string | undefined {
  return IDENTIFYING_KEYS.find((key) => item.scalar(key));
}

export function ownIdentity(item: Member): string | undefined {
  const key = item.shape === 'table' ? identifyingKey(item) : undefined;
  return key && `${key} ${item.scalar(key)?.fingerprint}`;
}

export function stringIn({ entry }: Member): string | undefined {
  return entry?.valueKind === 'string' ? entry.value : undefined;
}

function byKeys(lists: Three<readonly Member[]>, keys: readonly string[]): Identity | undefined {
  const [first, ...others] = keys;
  const nameOf = (item: Member): Name | undefined => {
    const family = item.scalar(first)?.fingerprint;
    if (family === undefined) return undefined;
    const part = (key: string): number | undefined =>
      (item.scalar(key) ?? item.members.get(key))?.fingerprint;
    return others.length === 0 ? family : `${family},${others.map(part)}`;
  };
  // Most items are written alike in every version, and need reading only once.
  const byText = new Map<string | undefined, Name | undefined>();
  const names = uniqueNames(lists, (item) => {
    if (item.shape !== 'table') return undefined;
    const { text } = item;
    const name = byText.get(text) ?? nameOf(item);
    if (text !== undefined) byText.set(text, name);
    return name;
  });
  return (
    names && {
      names,
      family: (item) => `${item.scalar(first)?.fingerprint}`,
      label: (item) => keys.map((key) => item.scalar(key)?.entry?.value).join(' '),
      hasVersions: others.length > 0,
      isOrdered: others.length === 0,
    }
  );
}

function byValue(lists: Three<readonly Member[]>): Identity | undefined {
  const names = uniqueNames(lists, (item) => (item.shape === 'scalar' ? item.fingerprint : undefined));
  const label = (item: Member): string => `${item.entry?.value}`;
  return names && { names, family: familyOf, label, hasVersions: false, isOrdered: false };
}

/** Undefined if an item has no name, or shares it. */
function uniqueNames(
  lists: Three<readonly Member[]>,
  nameOf: (item: Member) => Name | undefined,
): Three<Name[]> | undefined {
  const names: Three<Name[]> = [[], [], []];
  for (const version of VERSIONS) {
    const seen = new Set<Name>();
    for (const item of lists[version]) {
      const name = nameOf(item);
      if (name === undefined || seen.has(name)) return undefined;
      seen.add(name);
      names[version].push(name);
    }
  }
  return names;
}

function isSortedStrings(list: readonly Member[]): boolean {
  let previous = '';
  return list.every((item) => {
    const text = stringIn(item)?.toLowerCase();
    if (text === undefined || text < previous) return false;
    previous = text;
    return true;
  });
}
