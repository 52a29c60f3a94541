import { Query } from '../query/query';
import type { QueryCapture, QueryMatch, QueryOptions } from '../query/types';
import type { Node } from '../tree/node';
import type { Point } from '../tree/source-text';
import { cancelAfter } from './timeout';

export interface LegacyQueryOptions extends QueryOptions {
  timeoutMicros?: number;
}

export interface LegacyQueryMatch extends QueryMatch {
  pattern: number;
}

/** Up to 0.21 the range came before the options. */
type Range = [start?: Point | null, end?: Point | null, options?: LegacyQueryOptions];

export class LegacyQuery extends Query {
  override matches(node: Node, ...rest: [options?: LegacyQueryOptions] | Range): LegacyQueryMatch[] {
    const matches = super.matches(node, optionsFrom(...rest));
    return matches.map((match) => Object.assign(match, { pattern: match.patternIndex }));
  }

  override captures(node: Node, ...rest: [options?: LegacyQueryOptions] | Range): QueryCapture[] {
    return super.captures(node, optionsFrom(...rest));
  }
}

function optionsFrom(
  first?: LegacyQueryOptions | Point | null,
  end?: Point | null,
  last?: LegacyQueryOptions,
): QueryOptions {
  const options =
    first && !('row' in first)
      ? first
      : { ...last, startPosition: first ?? undefined, endPosition: end ?? undefined };
  return { progressCallback: cancelAfter(options.timeoutMicros), ...options };
}
