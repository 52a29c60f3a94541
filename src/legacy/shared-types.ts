/* The older names of the types that are the same in every release. */
export type { LogCallback as Logger } from '../parser/backend';
export type { ParseOptions as Options } from '../parser/parser';
export type { QueryPredicate as PredicateResult } from '../query/types';
export type { EditDescription as Edit } from '../tree/edit';
export type { LegacyInput as Input } from './parser';
export type { LegacyQueryOptions as QueryOptions } from './query';
