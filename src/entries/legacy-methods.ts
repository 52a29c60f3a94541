import './built-ins';
import { ParserWithMethods } from '../legacy/methods';
import type * as shared from '../legacy/shared-types';
import type * as older from '../legacy/types';

/** The API of web-tree-sitter 0.20 and 0.21. */
const Parser = ParserWithMethods as unknown as older.OlderParserClass<true>;
type Parser = older.OlderParser<true>;

export const { Language } = Parser;
export type Language = older.OlderLanguage<true>;
export type SyntaxNode = older.OlderNode<true>;
export type Tree = older.OlderTree<true>;
export type TreeCursor = older.OlderCursor<true>;
export type Query = older.OlderQuery<true>;
export type QueryMatch = older.OlderMatch<true>;
export type QueryCapture = older.OlderCapture<true>;
export type Point = older.OlderPoint;
export type Range = older.OlderRange;
export type * from '../legacy/shared-types';

// A namespace has no `export *` and no type parameters, so each of the two entries lists its members.
declare namespace Parser {
  export type { Point, Query, QueryCapture, QueryMatch, Range, SyntaxNode, Tree, TreeCursor };
  export type Language = older.OlderLanguage<true>;
  export type Edit = shared.Edit;
  export type Input = shared.Input;
  export type Logger = shared.Logger;
  export type Options = shared.Options;
  export type PredicateResult = shared.PredicateResult;
  export type QueryOptions = shared.QueryOptions;
}

export default Parser;
