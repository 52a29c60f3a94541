export const NO_STEP = -1;

/** The depth of a pattern's last step: no node is ever tried against it. */
const END_DEPTH = 2 ** 29;

/** What a node must be like. Names stand in for ids, so a query fits its language's trees on any backend. */
export interface NodeTest {
  /** Undefined for a wildcard or a bare supertype. */
  readonly type: string | undefined;
  /** With a type, whether that type is named. Without one, whether anonymous nodes are ruled out. */
  readonly named: boolean;
  readonly supertype: string | undefined;
  readonly missing: boolean;
}

export const ANY_NODE: NodeTest = { type: undefined, named: false, supertype: undefined, missing: false };

/**
 * A query is one list of steps. Matching goes on from a step to the one after it, and on reaching a step that
 * has an `alternative` it tries that as well.
 *
 * - `node` takes one node.
 * - `jump` ends a branch of an alternation: only its alternative is followed.
 * - `loop` ends a repetition: its alternative leads back.
 * - `end` ends a pattern.
 */
export class Step {
  readonly role: 'node' | 'jump' | 'loop' | 'end';
  readonly index: number;
  readonly pattern: number;
  /** The node step that this one is written inside. */
  readonly parent: Step | undefined;
  /** Levels below the pattern's root. */
  readonly depth: number;
  test: NodeTest = ANY_NODE;
  field: string | undefined = undefined;
  absentFields: string[] = [];
  captures: string[] = [];
  alternative = NO_STEP;
  /** The alternative is that of `?` or `*` matching nothing. */
  isSkippable = false;
  /** A `.` stands before it. */
  isAnchored = false;
  /** A `.` stands between it and the end of its parent. */
  isLast = false;
  /** It, or a step inside it, has a capture. */
  holdsCaptures = false;
  /** The grammar promises a node for it, whenever matching gets this far. */
  isPromised = false;
  /** Whenever matching gets this far, the whole pattern will match. */
  isCertain = false;

  constructor(role: Step['role'], index: number, pattern: number, parent: Step | undefined) {
    this.role = role;
    this.index = index;
    this.pattern = pattern;
    this.parent = parent;
    this.depth = role === 'end' ? END_DEPTH : (parent?.depth ?? -1) + 1;
  }
}
