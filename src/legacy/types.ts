/*
 * The older typings, derived from ours. `HasMethods` is true for 0.20 and 0.21, in which members such as
 * `hasError` were methods.
 */
import type { QueryCapture } from '../query/types';
import type { LanguageInfo } from '../tree/language-info';
import type { Node } from '../tree/node';
import type { Point, Range } from '../tree/source-text';
import type { Tree } from '../tree/tree';
import type { TreeCursor } from '../tree/tree-cursor';
import type { LegacyLanguage } from './language';
import type { CURSOR_METHODS, NODE_METHODS } from './methods';
import type { LegacyParser, LegacyTree } from './parser';
import type { LegacyQuery, LegacyQueryMatch } from './query';

type MethodName = (typeof NODE_METHODS | typeof CURSOR_METHODS)[number];
/** These were typed as always finding something. */
type NeverNull = `${'d' | 'namedD'}escendantFor${'Index' | 'Position'}` | 'currentFieldName';

/** A type with each of our classes in it replaced by its older form. */
type Older<Type, HasMethods> = Type extends Node
  ? OlderNode<HasMethods>
  : Type extends Tree
    ? OlderTree<HasMethods>
    : Type extends TreeCursor
      ? OlderCursor<HasMethods>
      : Type extends LanguageInfo
        ? OlderLanguage<HasMethods>
        : Type extends LegacyQuery
          ? OlderQuery<HasMethods>
          : Type extends LegacyQueryMatch
            ? OlderMatch<HasMethods>
            : Type extends QueryCapture
              ? OlderCapture<HasMethods>
              : Type extends unknown[]
                ? { [At in keyof Type]: Older<Type[At], HasMethods> }
                : Type extends (...given: infer Given) => infer Result
                  ? (...given: Extract<Older<Given, HasMethods>, unknown[]>) => Older<Result, HasMethods>
                  : Type;

type Found<Type> = Type extends (...given: infer Given) => infer Result
  ? (...given: Given) => NonNullable<Result>
  : NonNullable<Type>;

type Member<Owner, Name extends keyof Owner, HasMethods> = Older<
  Name extends NeverNull ? Found<Owner[Name]> : Owner[Name],
  HasMethods
>;

type Members<Owner, HasMethods> = {
  [Name in keyof Owner]: [Name, HasMethods] extends [MethodName, true]
    ? () => Member<Owner, Name, HasMethods>
    : Member<Owner, Name, HasMethods>;
};

export interface OlderNode<HasMethods> extends Members<Node, HasMethods> {}
export interface OlderTree<HasMethods> extends Members<LegacyTree, HasMethods> {}
export interface OlderCursor<HasMethods> extends Members<TreeCursor, HasMethods> {}
export interface OlderLanguage<HasMethods> extends Members<LegacyLanguage, HasMethods> {}
export interface OlderQuery<HasMethods> extends Members<LegacyQuery, HasMethods> {}
export interface OlderMatch<HasMethods> extends Members<LegacyQueryMatch, HasMethods> {}
export interface OlderCapture<HasMethods> extends Members<QueryCapture, HasMethods> {}
export interface OlderParser<HasMethods> extends Members<Omit<LegacyParser, 'reparse'>, HasMethods> {}

/** The entries declare a `Point` and a `Range` of their own, and so need other names for ours. */
export type OlderPoint = Point;
export type OlderRange = Range;

export interface OlderParserClass<HasMethods> {
  new (): OlderParser<HasMethods>;
  init(options?: object): Promise<void>;
  readonly Language: {
    load(source: string | URL | Uint8Array): Promise<OlderLanguage<HasMethods>>;
  };
}
