import type { Op } from '../program/program';
import type { Matcher, matcherOf } from './match-automaton';
import { isPlain, isScan } from './scan-memo';
import type { Shortcut } from './shortcuts';

/** What the interpreter works out about an op beforehand. Ops that `flatMap` makes go without. */
export interface Hints {
  readonly isScan?: boolean;
  readonly isPlain?: boolean;
  readonly shortcut?: Shortcut;
  readonly match?: Matcher;
}

type AnyOp = Record<string, unknown> & { items?: readonly Op[]; body?: Op; skip?: Op; excluded?: Op };

/** Adds the hints, and gives all ops one object layout for the JIT's sake. A spread would give each its own. */
export function toReadyOp(
  op: Op,
  shortcutOf?: (op: Op) => Shortcut | undefined,
  toMatcher?: typeof matcherOf,
): Op & Hints {
  if (op.kind === 'dynamic') return op;
  const { kind, text, set, min, max, id, tag, negative, isMessage, source, flags, relation, ...parts } =
    op as AnyOp;
  const ready = (part: Op | undefined): Op | undefined => part && toReadyOp(part, shortcutOf, toMatcher);
  return {
    kind,
    text,
    set,
    min,
    max,
    id,
    tag,
    negative,
    isMessage,
    source,
    flags,
    relation,
    message: parts.message,
    turn: parts.turn,
    isLonger: parts.isLonger,
    match: op.kind === 'automaton' ? toMatcher?.(op.automaton) : undefined,
    items: parts.items?.map(ready),
    body: ready(parts.body),
    skip: ready(parts.skip),
    excluded: ready(parts.excluded),
    isScan: isScan(op),
    isPlain: isPlain(op),
    shortcut: shortcutOf?.(op),
  } as Op & Hints;
}
