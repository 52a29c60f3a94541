import { type CharSet, subtract, union } from '../model/char-set';
import { type Expression, partsThrough, type Rules } from '../model/expression';
import { leastFixpoint, postOrder } from './graph';
import { spellOut } from './spell-out';

/** What can be told about the expressions of a grammar without running it. */
export interface Facts {
  readonly rules: Rules;
  /** The parts of an expression, a rule's body and a terminal's spelling included. */
  inside(expression: Expression): readonly Expression[];
  /** The parts that can be tried before anything is consumed. */
  leading(expression: Expression): readonly Expression[];
  canBeEmpty(expression: Expression): boolean;
  cannotFail(expression: Expression): boolean;
  /** The characters that it matches, if it always matches exactly one. */
  charactersOf(expression: Expression): CharSet | undefined;
}

/** The kinds that match just what their one part matches. */
export const TRANSPARENT: readonly Expression['kind'][] = ['field', 'alias', 'label', 'map', 'lazy'];

export function analyseFacts(rules: Rules): Facts {
  const partsOf = partsThrough(rules);
  const inside = (part: Expression): readonly Expression[] =>
    part.kind === 'literal' || part.kind === 'pattern' ? [spellOut(part).expression] : partsOf(part);

  const canBeEmpty = leastFixpoint<Expression, boolean>(inside, false, (expression, empty) => {
    switch (expression.kind) {
      case 'characters':
        return false;
      case 'end':
      case 'indent':
      case 'sameText':
      case 'lookahead':
      case 'recovering':
        return true;
      case 'sequence':
        return expression.items.every(empty);
      case 'repeat':
        return expression.min === 0 || empty(expression.body);
      default:
        return 'body' in expression ? empty(expression.body) : inside(expression).some(empty);
    }
  });

  const cannotFail = leastFixpoint<Expression, boolean>(inside, false, (expression, certain) => {
    if (expression.kind === 'sequence') return expression.items.every(certain);
    if (expression.kind === 'repeat') return expression.min === 0 || certain(expression.body);
    return (expression.kind === 'choice' || standsForItsPart(expression)) && inside(expression).some(certain);
  });

  const leading = (expression: Expression): readonly Expression[] => {
    if (expression.kind !== 'sequence') return inside(expression);
    const consuming = expression.items.findIndex((item) => !canBeEmpty(item));
    return expression.items.slice(0, consuming < 0 ? undefined : consuming + 1);
  };

  const sets = new Map<Expression, CharSet | undefined>();
  const visited = new Set<Expression>();
  const deriveSet = (expression: Expression): CharSet | undefined => {
    if (expression.kind === 'characters') return expression.set;
    const parts = inside(expression);
    const without = (kept: Expression, removed: Expression): CharSet | undefined => {
      const [keptSet, removedSet] = [sets.get(kept), sets.get(removed)];
      return keptSet && removedSet && subtract(keptSet, removedSet);
    };
    if (expression.kind === 'except') return without(expression.body, expression.excluded);
    if (expression.kind === 'sequence' && parts.length === 2) {
      const [guard, item] = parts;
      return guard.kind === 'lookahead' && guard.negative ? without(item, guard.body) : undefined;
    }
    const isOnePart = expression.kind === 'sequence' ? parts.length === 1 : standsForItsPart(expression);
    if (!isOnePart && expression.kind !== 'choice') return undefined;
    const found = parts.map((part) => sets.get(part));
    return found.length > 0 && found.every((set) => set !== undefined) ? union(found.flat()) : undefined;
  };
  const charactersOf = (expression: Expression): CharSet | undefined => {
    for (const part of postOrder([expression], inside, visited)) sets.set(part, deriveSet(part));
    return sets.get(expression);
  };

  return { rules, inside, leading, canBeEmpty, cannotFail, charactersOf };
}

/** The characters that a match may start with. */
export function startsOf(expression: Expression, facts: Facts): CharSet {
  const leading = (part: Expression): readonly Expression[] => {
    if (part.kind === 'lookahead' || facts.charactersOf(part)) return [];
    return part.kind === 'except' ? [part.body] : facts.leading(part);
  };
  return union(...postOrder([expression], leading).map((part) => facts.charactersOf(part) ?? []));
}

function standsForItsPart(expression: Expression): boolean {
  if (expression.kind === 'token' && expression.automaton) return false;
  if (expression.kind === 'pattern') return spellOut(expression).isExact;
  return [...TRANSPARENT, 'literal', 'reference', 'token'].includes(expression.kind);
}
