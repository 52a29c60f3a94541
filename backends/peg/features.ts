import { defaultRecovery } from './recovery/recover';
import { advanceContextual } from './runtime/contextual-ops';
import type { Features } from './runtime/engine';
import { withoutMarkers } from './runtime/markers';
import { matcherOf } from './runtime/match-automaton';
import { ParseContext } from './runtime/parse-context';

export const ALL_FEATURES: Features = {
  matcherOf,
  ParseContext,
  advanceContextual,
  withoutMarkers,
  defaultRecovery,
};
