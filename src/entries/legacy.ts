import './built-ins';
import { LegacyParser } from '../legacy/parser';
import type * as shared from '../legacy/shared-types';
import type * as older from '../legacy/types';

/** The API of web-tree-sitter 0.22 to 0.24. */
const Parser = LegacyParser as unknown as older.OlderParserClass<false>;
type Parser = older.OlderParser<false>;

export const { Language } = Parser;
export type Language = older.OlderLanguage<false>;
export type SyntaxNode = older.OlderNode<false>;
export type Tree = older.OlderTree<false>;
export type TreeCursor = older.OlderCursor<false>;
export type Query = older.OlderQuery<false>;
export type QueryMatch = older.OlderMatch<false>;
export type QueryCapture = older.OlderCapture<false>;
export type Point = older.OlderPoint;
export type Range = older.OlderRange;
export type * from '../legacy/shared-types';

// A namespace has no `export *` and no type parameters, so each of the two entries lists its members.
declare namespace Parser {
  export type { Point, Query, QueryCapture, QueryMatch, Range, SyntaxNode, Tree, TreeCursor };
  export type Language = older.OlderLanguage<false>;
  export type Edit = shared.Edit;
  export type Input = shared.Input;
  export type Logger = shared.Logger;
  export type Options = shared.Options;
  export type PredicateResult = shared.PredicateResult;
  export type QueryOptions = shared.QueryOptions;
}

export default Parser;
