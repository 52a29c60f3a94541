import './built-ins';
import { ParserWithMethods } from '../legacy/methods';
import type * as older from '../legacy/types';

/** The API of web-tree-sitter 0.20 and 0.21. */
const Parser = ParserWithMethods as unknown as older.OlderParserClass<true>;
type Parser = older.OlderParser<true>;

export const { Language } = Parser;
export type Language = Parser.Language;
export type SyntaxNode = Parser.SyntaxNode;
export type Tree = Parser.Tree;
export type TreeCursor = Parser.TreeCursor;
export type Point = Parser.Point;
export type Range = Parser.Range;
export type Query = Parser.Query;
export type QueryMatch = Parser.QueryMatch;
export type QueryCapture = Parser.QueryCapture;
export type {
  Edit,
  Input,
  Logger,
  Options,
  PredicateResult,
  QueryOptions,
} from '../legacy/types';

declare namespace Parser {
  export type Language = older.OlderLanguage<true>;
  export type SyntaxNode = older.OlderNode<true>;
  export type Tree = older.OlderTree<true>;
  export type TreeCursor = older.OlderCursor<true>;
  export type Query = older.OlderQuery<true>;
  export type QueryMatch = older.OlderMatch<true>;
  export type QueryCapture = older.OlderCapture<true>;
  export type Edit = older.Edit;
  export type Input = older.Input;
  export type Logger = older.Logger;
  export type Options = older.Options;
  export type Point = older.OlderPoint;
  export type PredicateResult = older.PredicateResult;
  export type QueryOptions = older.QueryOptions;
  export type Range = older.OlderRange;
}

export default Parser;
