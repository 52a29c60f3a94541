import './built-ins';
import { LegacyParser } from '../legacy/parser';
import type * as older from '../legacy/types';

/** The API of web-tree-sitter 0.22 to 0.24. */
const Parser = LegacyParser as unknown as older.OlderParserClass<false>;
type Parser = older.OlderParser<false>;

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
  export type Language = older.OlderLanguage<false>;
  export type SyntaxNode = older.OlderNode<false>;
  export type Tree = older.OlderTree<false>;
  export type TreeCursor = older.OlderCursor<false>;
  export type Query = older.OlderQuery<false>;
  export type QueryMatch = older.OlderMatch<false>;
  export type QueryCapture = older.OlderCapture<false>;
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
