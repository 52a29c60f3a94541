import { defaultRecovery } from './recovery/recover';
import type { Features } from './runtime/engine';
import { withoutMarkers } from './runtime/markers';
import { matcherOf } from './runtime/match-automaton';
import { advanceOptional } from './runtime/optional-ops';
import { ParseContext } from './runtime/parse-context';
import { optionalShortcut } from './runtime/shortcuts';

export const ALL_FEATURES: Features = {
  matcherOf,
  ParseContext,
  advanceOptional,
  optionalShortcut,
  withoutMarkers,
  defaultRecovery,
};
