/* The parts of Lezer that the backend uses. It imports nothing of Lezer: the user's parser brings it. */

export interface LezerType {
  readonly name: string;
  readonly isTop: boolean;
  readonly isError: boolean;
  readonly isSkipped: boolean;
  readonly isAnonymous: boolean;
}

export interface LezerCursor {
  readonly type: LezerType;
  readonly from: number;
  readonly to: number;
  firstChild(): boolean;
  nextSibling(): boolean;
  parent(): boolean;
}

export interface LezerTree {
  cursor(): LezerCursor;
}

export interface LezerParse {
  readonly parsedPos: number;
  /** Private to LR parsers, but the only sign that one is about to cut a deep stack or to fill the heap. */
  readonly stacks?: readonly {
    readonly stack?: readonly number[];
    readonly buffer?: readonly number[];
    readonly bufferBase?: number;
  }[];
  /** Also private: how long a left-recursive chain has grown. */
  readonly bigReductionCount?: number;
  advance(): LezerTree | null;
}

export interface LezerParser {
  readonly nodeSet?: { readonly types: readonly LezerType[] };
  /** Whether other parsers may be nested in it. */
  hasWrappers?(): boolean;
  startParse(text: string): LezerParse;
}

/** The source if it is a parser, or else the `parser` that it exports. */
export function asLezerParser(source: unknown): LezerParser | undefined {
  const candidates = [source, (source as { parser?: unknown } | null)?.parser] as (LezerParser | undefined)[];
  return candidates.find((candidate) => typeof candidate?.startParse === 'function');
}
