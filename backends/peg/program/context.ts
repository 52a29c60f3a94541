import { EXTRA } from '../../../src/tree/records';

/** Where an expression stands. A hidden rule is lowered once for each context it is used in, unless it is left-recursive. */
export interface Context {
  /** What a match records: nodes, the marks that values are made from, or nothing. */
  readonly output: 'nodes' | 'values' | 'none';
  /** Whether failures count for messages and can be recovered from. */
  readonly reports: boolean;
  /** Whether extras must still be skipped here, have just been, stand only where a rule names them, or are not allowed. */
  readonly extras: 'pending' | 'skipped' | 'named' | 'never';
  /** Whether a node has begun here whose first token may or may not have extras before it. */
  readonly marksGaps: boolean;
  /** Only in a grammar with a `word`: whether this is inside a token, where no string is a keyword. */
  readonly isInToken?: boolean;
  readonly fieldId: number;
  readonly flags: number;
  readonly supertypes: readonly number[];
  /** The type to give the nodes made here, and whether it is named. */
  readonly alias?: readonly [string, boolean];
}

export const UNTAGGED = { fieldId: 0, flags: 0, supertypes: [], alias: undefined } as const;
export const SILENT = { ...UNTAGGED, output: 'none', reports: false, marksGaps: false } as const;

export function recovers(context: Context): boolean {
  return context.reports && context.output === 'nodes';
}

export function afterSkip(context: Context): Context {
  return context.extras === 'pending' ? { ...context, extras: 'skipped', marksGaps: false } : context;
}

export function beforeImmediate(context: Context): Context {
  return { ...context, marksGaps: context.extras === 'pending' && context.output === 'nodes' };
}

export function withNamedExtras(context: Context): Context {
  return context.extras === 'never' ? context : { ...context, extras: 'named', marksGaps: false };
}

/** For a rule among the extras, where another rule names it. */
export function asExtra(context: Context): Context {
  const flags = context.output === 'nodes' ? EXTRA : 0;
  return { ...context, ...UNTAGGED, alias: context.alias, extras: 'never', flags };
}

export function afterToken(context: Context): Context {
  return context.extras === 'skipped' ? { ...context, extras: 'pending' } : context;
}
