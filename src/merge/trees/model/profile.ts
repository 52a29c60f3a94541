import type { Tree } from '../../../tree/tree';

/** A profile as two queries, since most merges never ask how a name is used. */
export interface Profile {
  readonly structure: ProfileQuery;
  /** The patterns that have a capture in `USAGE_CAPTURES`. */
  readonly usage: ProfileQuery;
}

export const USAGE_CAPTURES: readonly string[] = ['reference', 'property', 'local', 'scope'];

export interface ProfileQuery {
  readonly captureNames: readonly string[];
  /** Finds the matches that start at a child of the node, or at the root itself. Nodes are those of the parser's tree. */
  matchChildren(
    tree: Tree,
    node: number,
    onMatch: (captures: Captures, properties: Properties | undefined) => void,
  ): void;
}

export type Captures = readonly { readonly name: string; readonly node: number }[];
export type Properties = Readonly<Record<string, string | null>>;

/** The roles that a profile can give a node. docs/merging-code.md describes their captures. */
export const Role = {
  member: 1 << 0,
  unordered: 1 << 1,
  ordered: 1 << 2,
  repeatable: 1 << 3,
  import: 1 << 4,
  atom: 1 << 5,
  attached: 1 << 6,
  fixesOrder: 1 << 7,
  definition: 1 << 8,
  wildcard: 1 << 9,
  reference: 1 << 10,
  property: 1 << 11,
  local: 1 << 12,
  scope: 1 << 13,
  parameter: 1 << 14,
} as const;

export const ROLES_BY_CAPTURE: ReadonlyMap<string, number> = new Map([
  ['member', Role.member],
  ['unordered', Role.member | Role.unordered],
  ['repeatable', Role.member | Role.repeatable],
  ['import', Role.member | Role.unordered | Role.repeatable | Role.import],
  ['ordered', Role.ordered],
  ['atom', Role.atom],
  ['attached', Role.attached],
  ['fixes-order', Role.fixesOrder],
  ['definition', Role.definition],
  ['wildcard', Role.wildcard],
  ['reference', Role.reference],
  ['property', Role.property],
  ['local', Role.local],
  ['scope', Role.scope],
  ['parameter', Role.parameter],
  ['key', 0],
  ['signature', 0],
  ['unique', 0],
]);
