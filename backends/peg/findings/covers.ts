import { isSubset, overlaps } from '../model/char-set';
import { type Expression, partsOf } from '../model/expression';
import { type Facts, TRANSPARENT } from '../program/facts';
import { postOrder } from '../program/graph';
import { spellOut } from '../program/spell-out';
import { isTerminal } from '../program/terminals';

/** Expressions still to match, in order. With `isSpaced`, extras are skipped before each token of the head. */
interface Pending {
  readonly head: Expression;
  readonly isSpaced: boolean;
  readonly rest: Pending | undefined;
}

/** The rules opened since the last step forward, and whether the proof for each may ignore what follows it. */
type Opened = ReadonlyMap<string, boolean>;

/** Stands for the skipping of extras. */
const SKIP: Expression = { kind: 'recovering' };
const NONE_OPENED: Opened = new Map();
const STEPS_FOR_A_PROOF = 600;

export type Covers = (wide: Expression, narrow: readonly Expression[], isSpaced: boolean) => boolean;

/**
 * Gives a test for whether `wide` succeeds wherever the sequence `narrow` does. It walks both side by side, and
 * says no when it cannot tell.
 */
export function analyseCovering(facts: Facts, isKeyword: (token: Expression) => boolean): Covers {
  const shapeOf = analyseShapes();
  let steps = 0;

  const prove = (wide: Pending | undefined, narrow: Pending | undefined, opened: Opened): boolean => {
    if (cannotFail(wide)) return true;
    if (!wide || !narrow || steps-- <= 0) return false;
    const { head } = wide;
    const isExact = head.kind !== 'pattern' || spellOut(head).isExact;
    // A regular expression may stop elsewhere than its twin's spelling would, so twins are paired first.
    if (shapeOf(head) === shapeOf(narrow.head) && wide.isSpaced === narrow.isSpaced) {
      return prove(wide.rest, narrow.rest, NONE_OPENED);
    }
    // A keyword needs more than its letters.
    if (isTerminal(head) && isKeyword(head)) return false;
    const wideParts = head.kind === 'pattern' && !wide.isSpaced ? undefined : unfold(wide);
    if (wideParts) return prove(wideParts.pending, narrow, NONE_OPENED);
    if (narrow.head.kind === 'reference') return proveForRule(wide, narrow, narrow.head.name, opened);
    const narrowParts = narrow.head.kind === 'pattern' && !narrow.isSpaced ? undefined : unfold(narrow);
    if (narrowParts) return prove(wide, narrowParts.pending, opened);
    if (head.kind === 'pattern') return isExact && prove(unfold(wide)?.pending, narrow, NONE_OPENED);
    if (narrow.head.kind === 'pattern') return prove(wide, unfold(narrow)?.pending, opened);
    return proveForEachStart(wide, narrow, opened) ?? proveForCharacter(wide, narrow);
  };

  /** A left-recursive match starts with a shorter match of the same rule, so that case holds by induction. */
  const proveForRule = (wide: Pending, narrow: Pending, name: string, opened: Opened): boolean => {
    if (opened.get(name)) return true;
    const isAgain = opened.has(name);
    const body = unfold(isAgain ? { ...narrow, rest: undefined } : narrow)?.pending;
    return prove(wide, body, new Map(opened).set(name, isAgain));
  };

  const proveForEachStart = (wide: Pending, narrow: Pending, opened: Opened): boolean | undefined => {
    const { head } = narrow;
    const after = (items: readonly Expression[]): boolean => prove(wide, replaceHead(narrow, items), opened);
    if (head.kind === 'choice') return head.items.length > 0 && head.items.every((item) => after([item]));
    if (head.kind === 'lookahead') return after([]);
    if (head.kind === 'except') return after([head.body]);
    if (head.kind !== 'repeat') return undefined;
    return (head.min > 0 || after([])) && (head.max === 0 || after(firstTurn(head)));
  };

  const proveForCharacter = (wide: Pending, narrow: Pending): boolean => {
    const { head } = wide;
    const after = (items: readonly Expression[]): boolean =>
      prove(replaceHead(wide, items), narrow, NONE_OPENED);
    if (head === SKIP) return after([]);
    if (head.kind === 'repeat' && head.min > 0) return after(firstTurn(head));
    if (head.kind === 'repeat') return !wide.isSpaced && failsAt(head.body, narrow.head) && after([]);
    const set = facts.charactersOf(head);
    if (set && wide.isSpaced) return prove(withSkip(wide, head), narrow, NONE_OPENED);
    if (set) {
      const isWithin = narrow.head.kind === 'characters' && isSubset(narrow.head.set, set);
      return isWithin && prove(wide.rest, narrow.rest, NONE_OPENED);
    }
    // With more to match, an earlier alternative could lead it astray.
    return head.kind === 'choice' && cannotFail(wide.rest) && head.items.some((item) => after([item]));
  };

  const failsAt = (expression: Expression, next: Expression): boolean =>
    next.kind === 'characters' &&
    !facts.canBeEmpty(expression) &&
    postOrder([expression], facts.leading).every(
      (part) =>
        part.kind !== 'bind' &&
        part.kind !== 'sameText' &&
        !(part.kind === 'characters' && overlaps(part.set, next.set)),
    );

  const cannotFail = (pending: Pending | undefined): boolean => {
    for (let next = pending; next; next = next.rest) {
      if (next.head !== SKIP && !facts.cannotFail(next.head)) return false;
    }
    return true;
  };

  /** Replaces the head by its parts, if it is no more than they are. */
  const unfold = (pending: Pending): { pending: Pending | undefined } | undefined => {
    const { head, isSpaced } = pending;
    if (isTerminal(head) && isSpaced) {
      const isImmediate = head.kind === 'token' && head.immediate;
      return { pending: isImmediate ? { ...pending, isSpaced: false } : withSkip(pending, head) };
    }
    if ((head.kind === 'sequence' && head.holdsText) || (head.kind === 'token' && head.automaton))
      return undefined;
    const unfolds = [...TRANSPARENT, 'sequence', 'reference', 'token', 'literal', 'pattern'].includes(
      head.kind,
    );
    return unfolds ? { pending: replaceHead(pending, facts.inside(head)) } : undefined;
  };

  return (wide, narrow, isSpaced) => {
    steps = STEPS_FOR_A_PROOF;
    const start: Pending = { head: wide, isSpaced, rest: undefined };
    return prove(start, replaceHead(start, narrow), NONE_OPENED);
  };
}

function replaceHead({ isSpaced, rest }: Pending, items: readonly Expression[]): Pending | undefined {
  return items.reduceRight<Pending | undefined>((after, head) => ({ head, isSpaced, rest: after }), rest);
}

function withSkip(pending: Pending, token: Expression): Pending | undefined {
  return replaceHead({ ...pending, isSpaced: false }, [SKIP, token]);
}

function firstTurn(repeat: Extract<Expression, { kind: 'repeat' }>): Expression[] {
  const { body, min, max } = repeat;
  return max === 1 ? [body] : [body, { kind: 'repeat', body, min: Math.max(0, min - 1), max: max - 1 }];
}

/** Gives the same number to expressions that are written alike. */
function analyseShapes(): (expression: Expression) => number {
  const shapes = new Map<Expression, number>([[SKIP, -1]]);
  const visited = new Set<Expression>([SKIP]);
  const numbers = new Map<unknown, number>();
  const keyOf = (expression: Expression): unknown => {
    if (expression.kind === 'bind' || expression.kind === 'lazy') return expression;
    const settings = Object.entries(expression).filter(
      ([name, value]) =>
        name === 'set' || name === 'automaton' || (name !== 'description' && typeof value !== 'object'),
    );
    return JSON.stringify([settings, partsOf(expression).map((part) => shapes.get(part))]);
  };
  return (expression) => {
    if (!shapes.has(expression)) {
      for (const part of postOrder(
        [expression],
        (item) => (item.kind === 'lazy' ? [] : partsOf(item)),
        visited,
      )) {
        const key = keyOf(part);
        if (!numbers.has(key)) numbers.set(key, numbers.size);
        shapes.set(part, numbers.get(key) as number);
      }
    }
    return shapes.get(expression) as number;
  };
}
