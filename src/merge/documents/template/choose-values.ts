import type { Path } from '../../../formats/path';
import { mapThree, OURS, THEIRS } from '../../sides';
import { haveSameText, haveSameValue, type Member } from '../model/member';
import { findIdentity } from '../values/identity';
import { membersAt } from '../values/match';
import { matchByIdentity, orderByIdentity } from '../values/match-by-identity';
import { MergedValue, valuesByKey } from '../values/merged-value';
import { isBuiltIn, type MergeRule, type Rules } from '../values/rules';
import type { FrozenBlocks } from './frozen';
import type { Preferences } from './preferences';

export interface ChosenValues {
  readonly root: MergedValue;
  /** Array indexes are those of the template. */
  readonly added: readonly Path[];
  readonly replaced: readonly Path[];
  /** Where the added entries start in the template. */
  readonly addedStarts: ReadonlySet<number>;
}

interface Setting {
  readonly rules: Rules;
  readonly preferences: Preferences;
}

/**
 * Decides what the target holds afterwards. The target is ours, and the template is both base and theirs, so that
 * in every matter of layout the target counts as the side that made a choice.
 */
export function chooseValues(
  target: Member | undefined,
  template: Member | undefined,
  frozen: FrozenBlocks,
  setting: Setting,
): ChosenValues {
  const root = new MergedValue(undefined, '', [template, target, template]);
  const [added, replaced]: Path[][] = [[], []];
  const addedStarts = new Set<number>();
  const pending: [MergedValue, Setting][] = [[root, setting]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [value, above] = next;
    const [offered, own] = value.versions;
    const isMissing = !own || (offered !== undefined && isPlaceholderFor(offered, own) && !frozen.holds(own));
    value.take(isMissing ? THEIRS : OURS);
    if (isMissing && offered) {
      added.push(value.path);
      addedStarts.add(offered.start);
    }
    if (isMissing || !offered || haveSameText(own, offered) || frozen.holds(own)) continue;
    const here = value.parent
      ? { rules: above.rules.into(value.step), preferences: above.preferences.into(value.step) }
      : above;
    const inside = valuesInside(value, here.rules.matches);
    if (inside) {
      value.combine([inside]);
      for (const child of inside.toReversed()) pending.push([child, here]);
    } else if (
      here.preferences.matches[0] === 'template' &&
      !haveSameValue(own, offered) &&
      !frozen.touches(own)
    ) {
      replaced.push(value.take(THEIRS).path);
    }
  }
  return { root, added, replaced, addedStarts };
}

/** A key with nothing after it, where the template has a table, is that table with no entries yet. */
function isPlaceholderFor(offered: Member, own: Member): boolean {
  return offered.shape === 'table' && own.shape === 'scalar' && own.text === '';
}

/** A key that the target's table takes from another is not missing, and adding it would override that. */
function withoutInherited(keys: MergedValue[], { entry, source }: Member): MergedValue[] {
  if (!entry || !source.traits.inherits?.(entry)) return keys;
  const table = entry.value as object;
  return keys.filter(({ step, versions }) => versions[OURS] || !Object.hasOwn(table, step));
}

/** Undefined for a value that is one choice, as a list of scalars is unless the caller declares it a set. */
function valuesInside(value: MergedValue, rules: readonly MergeRule[]): MergedValue[] | undefined {
  const [offered, own] = value.versions as readonly [Member, Member, Member];
  if (own.shape === 'scalar' || own.shape !== offered.shape || rules[0]?.as === 'whole') return undefined;
  if (own.shape === 'table') return withoutInherited(valuesByKey(value), own);
  const isSet = rules.some((rule) => rule.as === 'set' && !isBuiltIn(rule));
  if (!isSet && offered.items[0]?.shape !== 'table') return undefined;
  const lists = mapThree(value.versions, (array) => array?.items ?? []);
  const identity = findIdentity(lists, rules);
  if (!identity) return undefined;
  const [order] = orderByIdentity(lists, matchByIdentity(lists, identity), identity);
  return order.map(
    (match) =>
      new MergedValue(value, match.places.find((place) => place >= 0) as number, membersAt(lists, match)),
  );
}
