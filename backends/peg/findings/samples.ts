import { type CharSet, charactersOf, intersect } from '../model/char-set';
import type { Expression } from '../model/expression';
import type { Facts } from '../program/facts';
import { leastFixpoint } from '../program/graph';

const MOST_SAMPLES = 12;
const LONGEST_SAMPLE = 40;
const READABLE: readonly CharSet[] = [charactersOf('a'), charactersOf('1'), [[0x21, 0x7e]]];

/**
 * Gives a few short texts that an expression is likely to match, with each optional part both present and absent.
 * Lookaheads and order are ignored, so a text must be tried before it is believed.
 */
export function analyseSamples(facts: Facts): (expression: Expression) => readonly string[] {
  const derive = (
    part: Expression,
    samplesOf: (part: Expression) => readonly string[],
  ): readonly string[] => {
    switch (part.kind) {
      case 'characters':
        return someOf(part.set);
      case 'end':
      case 'sameText':
      case 'lookahead':
        return [''];
      case 'sequence':
        return part.items.map(samplesOf).reduce(joined, ['']);
      case 'repeat': {
        const turns = samplesOf(part.body).map((text) =>
          text.repeat(Math.min(part.min || 1, LONGEST_SAMPLE + 1)),
        );
        return part.min === 0 ? ['', ...turns] : turns;
      }
      default:
        return ('body' in part ? [part.body] : facts.inside(part)).flatMap(samplesOf);
    }
  };
  return leastFixpoint<Expression, readonly string[]>(
    facts.inside,
    [],
    (part, samplesOf) => shortest([...samplesOf(part), ...derive(part, samplesOf)]),
    // Only a longer list counts as growth, so that recursion settles in a few rounds.
    (a, b) => a.length === b.length,
  );
}

function someOf(set: CharSet): string[] {
  const [range] = [...READABLE.flatMap((readable) => intersect(set, readable)), ...set];
  return range ? [String.fromCodePoint(range[0])] : [];
}

function joined(starts: readonly string[], ends: readonly string[]): string[] {
  return shortest(starts.flatMap((start) => ends.map((end) => start + end)));
}

function shortest(texts: readonly string[]): string[] {
  const fitting = [...new Set(texts)].filter(({ length }) => length <= LONGEST_SAMPLE);
  return fitting.sort((a, b) => a.length - b.length).slice(0, MOST_SAMPLES);
}
