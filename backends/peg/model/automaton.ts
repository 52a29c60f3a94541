import { ALL_CHARACTERS, type CharSet, includes, intersect } from './char-set';

/**
 * A deterministic automaton that finds a token's longest match, starting in state 0. Each state is a row of numbers:
 * on what condition the token ends here, the same for a rival token, and then pairs of a code point and the state that
 * it leads to, each of which holds up to the next. Part of the stored format.
 */
export type Automaton = readonly (readonly number[])[];

/** Any other condition is a state, from which the text that follows must match. As a target, NEVER is a dead end. */
export const NEVER = -1;
export const ALWAYS = -2;
/** Read as one more character, of no width. */
export const END_OF_INPUT = 0x110000;

/** The characters that a match can start with, and whether it can do without any. */
export function startOf([[condition, , ...moves]]: Automaton): { set: CharSet; canBeEmpty: boolean } {
  const ranges = moves.flatMap((low, at): CharSet => {
    const isLive = at % 2 === 0 && moves[at + 1] !== NEVER;
    return isLive ? [[low, (moves[at + 2] ?? END_OF_INPUT + 1) - 1]] : [];
  });
  return {
    set: intersect(ranges, ALL_CHARACTERS),
    canBeEmpty: condition !== NEVER || includes(ranges, END_OF_INPUT),
  };
}
