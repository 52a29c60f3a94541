import { IDENTIFYING_KEYS } from '../../../formats/signature';
import { isContainer, memberOf, type Value, valueAt } from '../../../formats/value';
import { BASE, type Three, VERSIONS } from '../../sides';
import type { Member } from '../model/member';
import type { Rule } from './rules';

export type Name = string | number;

/** How the items of one array are told apart. */
export interface Identity {
  /** For each version, what identifies each item. No two in a version are equal. */
  readonly names: Three<readonly Name[]>;
  /** The keys that make up a name. None for items that are known by their value. */
  readonly keys: readonly string[];
  /** What stays the same when the item's version changes. */
  family(item: Member): Name;
  /** What the array would be sorted by. */
  label(item: Member): string;
  /** Whether versions of one family may stand side by side. */
  readonly hasVersions: boolean;
  /** Whether only one side may bring new versions into a family. */
  readonly isLocked?: boolean;
  /** Whether it is a conflict when the sides disagree on the order. */
  readonly isOrdered: boolean;
  /** Whether a rule says that the array is a collection, and not only the look of its items. */
  readonly isDeclared?: boolean;
}

/** A sorted list of this many strings is not sorted by chance. */
const SORTED_SET_LENGTH = 8;

/** The name in `serde 1.0`, `requests[socks]>=2`, `left-pad@1` or `KEY=value`. */
const NAME_BEFORE_VERSION = /^@?[\w./-]+(?=\s*[<>=~!^@(;[]| \d)/;

const BETWEEN_WORDS = /(?<=[a-z\d])[-_.]+(?=[a-z\d])/g;

/** The identity that a rule gives or the items show; undefined if they are only a sequence. */
export function findIdentity(lists: Three<readonly Member[]>, rules: readonly Rule[]): Identity | undefined {
  let isSet = false;
  for (const rule of rules) {
    const { identity, as, unless } = rule;
    if (unless && lists.some((list) => list.some((item) => unless.test(stringIn(item) ?? '')))) continue;
    // The keys that built-in sets go by are common words, which elsewhere may hold sizes or ranges.
    const isForStrings = rule.isBuiltIn && as === 'set' && !identity && !rule.hasNumbers;
    if (isForStrings && lists.some((list) => list.some(isOtherScalar))) continue;
    if (as === 'sequence') return undefined;
    const found = identity
      ? byKeys(lists, identity, rule)
      : as === 'set'
        ? byValue(lists, rule.namedBy)
        : undefined;
    if (found) return { ...found, isDeclared: true };
    isSet ||= as === 'set' && !identity;
  }
  for (const key of IDENTIFYING_KEYS) {
    if (!lists.every((list) => list.length === 0 || list[0].scalar(key))) continue;
    const found = byKeys(lists, [key], isSet ? { as: 'set' } : {});
    if (found) return { ...found, isDeclared: isSet };
  }
  return lists[BASE].length >= SORTED_SET_LENGTH && lists.every(isSortedStrings) ? byValue(lists) : undefined;
}

function isOtherScalar(item: Member): boolean {
  return item.shape === 'scalar' && stringIn(item) === undefined;
}

/**
 * What an item of a sequence is a version of: its identifying key, or the name in its text, or just itself.
 * Package indexes take `Foo_Bar`, `foo.bar` and `foo-bar` for one name.
 */
export function familyOf(item: Member): Name {
  const text = stringIn(item);
  if (text !== undefined)
    return `"${(NAME_BEFORE_VERSION.exec(text)?.[0] ?? text).toLowerCase().replace(BETWEEN_WORDS, '-')}`;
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

function byKeys(
  lists: Three<readonly Member[]>,
  keys: readonly string[],
  { compound, as, isLocked }: Partial<Pick<Rule, 'compound' | 'as' | 'isLocked'>>,
): Identity | undefined {
  const [first, ...others] = keys;
  const nameOf = (item: Member): Name | undefined => {
    const family = memberAt(item, first)?.fingerprint;
    if (family === undefined || others.length === 0) return family;
    return `${family},${others.map((key) => memberAt(item, key)?.fingerprint)}`;
  };
  // Most items are written alike in every version, and need reading only once.
  const byText = new Map<string | undefined, Name | undefined>();
  const emptyCounts = new Map<unknown, number>();
  const names = uniqueNames(lists, (item) => {
    // A stream may have empty documents anywhere. They are known by their order among themselves.
    if (item.entry?.valueKind === 'null' && item.source.traits.isDocument?.(item.entry)) {
      emptyCounts.set(item.source, (emptyCounts.get(item.source) ?? 0) + 1);
      return `empty ${emptyCounts.get(item.source)}`;
    }
    if (item.shape !== 'table') return undefined;
    const { text } = item;
    const name = byText.get(text) ?? nameOf(item);
    if (text !== undefined) byText.set(text, name);
    return name;
  });
  const hasVersions = others.length > 0 && !compound;
  return (
    names && {
      names,
      keys,
      family: (item) => (hasVersions ? memberAt(item, first)?.fingerprint : nameOf(item)) as Name,
      label: (item) => keys.map((key) => labelOf(memberAt(item, key))).join(' '),
      hasVersions,
      isLocked,
      isOrdered: !hasVersions && as !== 'set',
    }
  );
}

/** The member with this key or, failing that, at the path that its dots describe. */
function memberAt(table: Member, key: string): Member | undefined {
  if (table.shape !== 'table') return undefined;
  const own = table.scalar(key) ?? table.members.get(key);
  const dot = key.indexOf('.');
  const inner = own || dot < 0 ? undefined : table.members.get(key.slice(0, dot));
  return inner ? memberAt(inner, key.slice(dot + 1)) : own;
}

/** A table or an array sorts by the first scalar in it. */
function labelOf(member: Member | undefined): string {
  let first = member;
  while (first && first.shape !== 'scalar') first = first.children[0];
  return first ? `${first.entry?.value}` : '';
}

/** What the keys of an identity hold in an item of which only the value is at hand. */
export function nameInValue(item: Value, keys: readonly string[]): (Value | undefined)[] {
  return keys.map((key) => memberOf(item, key) ?? valueAt(item, key.split('.')));
}

/** The `label` of such an item. */
export function labelOfValue(item: Value, keys: readonly string[]): string {
  const firstScalar = (value: Value | undefined): string => {
    let first = value;
    while (isContainer(first)) [first] = Object.values(first);
    return first === undefined ? '' : `${first}`;
  };
  return nameInValue(item, keys).map(firstScalar).join(' ');
}

/** Scalars, and any tables among them, are known by their whole value. Tables alone have better ways. */
function byValue(lists: Three<readonly Member[]>, namedBy?: RegExp): Identity | undefined {
  const hasScalars = lists.some((list) => list.some(({ shape }) => shape === 'scalar'));
  const names = hasScalars ? uniqueNames(lists, (item) => item.fingerprint) : undefined;
  const family = (item: Member): Name =>
    namedBy
      ?.exec(stringIn(item) ?? '')
      ?.slice(1)
      .join() ?? familyOf(item);
  return names && { names, keys: [], family, label: labelOf, hasVersions: false, isOrdered: false };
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
