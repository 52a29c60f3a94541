/**
 * For an array:
 * - `set`: the order of its items means nothing
 * - `sequence`: its items are known by position
 *
 * For a table:
 * - `collection`: its entries stand alone, so if both sides add the table, their entries are united
 * - `record`: its entries belong together, so if both sides add the table, they must agree
 * - `ordered`: the order of its keys has meaning
 *
 * For either, `whole`: changes of the two sides are never combined.
 */
export const TREATMENTS = ['set', 'sequence', 'whole', 'collection', 'record', 'ordered'] as const;

export type Treatment = (typeof TREATMENTS)[number];

/** Says how to merge what a path pattern matches. The first rule that fits the contents is used. */
export type MergeRule = { readonly path: string } & (
  | {
      /**
       * The keys that identify an item of an array of tables. The first names it; the rest tell versions apart.
       * A key may be a path into the item, such as `metadata.name`.
       */
      readonly identity: readonly string[];
      /** Whether all the keys together name the item, which then has no versions. */
      readonly compound?: boolean;
      /** `set` says that the order of the items means nothing. */
      readonly as?: 'set';
    }
  | { readonly as: Treatment; readonly identity?: undefined; readonly compound?: undefined }
);

/** A rule that comes with a format. */
export type BuiltInRule = MergeRule & {
  /** The rule does not fit a table whose keys all match, or an array with a string that does. */
  readonly unless?: RegExp;
  /** Whether a set may hold numbers. Otherwise it is only for strings. */
  readonly hasNumbers?: boolean;
  /** Its groups take from a string in a set what makes it the same item, whatever else in it changes. */
  readonly namedBy?: RegExp;
  /** Whether other entries refer to the items, so that only one side may bring new versions of a name. */
  readonly isLocked?: boolean;
  /** Groups of a table's keys that rule each other out, so that the sides may not bring keys of different groups. */
  readonly alternatives?: readonly (readonly string[])[];
  /** Keys whose values hold for one of the `alternatives` only, so that one side may not change them while the other switches. */
  readonly tied?: readonly string[];
  /** Matches what does not tell two keys apart, besides their case. The sides may not add one key in two spellings. */
  readonly sameInKeys?: RegExp;
};

export function treatAs(as: Treatment, paths: readonly string[], unless?: RegExp): BuiltInRule[] {
  return paths.map((path) => ({ path, as, unless }));
}

/** Records that have the keys of only one of the groups. Spaces part the keys of a group. */
export function oneOf(paths: readonly string[], ...groups: string[]): BuiltInRule[] {
  const alternatives = groups.map((keys) => keys.split(' '));
  return paths.map((path) => ({ path, as: 'record', alternatives }));
}

/** A glob that takes back what the ones before it matched, which gives meaning to their order. */
export const NEGATED_GLOB = /^!/;

/** For names that mean the same in the files of many tools. */
export const COMMON_RULES: readonly BuiltInRule[] = [
  { path: 'packages', identity: ['name'] },
  ...treatAs('set', [
    '**.dependencies',
    '**.features',
    '**.keywords',
    '**.classifiers',
    '**.extras',
    '**.required',
  ]),
  ...treatAs('set', ['features.*', '*.authors', 'words', 'ignoreWords']),
  ...treatAs('set', ['files', 'include', 'exclude', 'ignorePaths'], NEGATED_GLOB),
  ...treatAs('collection', ['**.dependencies', 'features', 'scripts']),
  ...treatAs('record', ['**.dependencies.*']),
];
