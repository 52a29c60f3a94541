import {
  choiceOf,
  EMPTY,
  FAIL,
  isFail,
  type Op,
  opsIn,
  type Procedure,
  repeatOf,
  sequenceOf,
} from '../program/program';
import { analyseFirstSets, type FirstSets } from './first-sets';
import { edgeCalls } from './mark-left-recursion';

/** A left-recursive op, as it behaves before there is a seed (`base`) and just after the seed (`step`). */
interface Split {
  readonly base: Op;
  readonly step: Op;
  /** The step always succeeds, so no alternative after it is ever tried. */
  readonly isCertain: boolean;
  /** When the step fails, an alternative without the seed may match instead. */
  readonly fallsBack: boolean;
}

const LARGEST_FOLD = 400;

/** Turns the usual shapes of left recursion into loops. Other cycles keep growing a seed at run time. */
export function foldLeftRecursion(procedures: readonly Procedure[]): Procedure[] {
  const first = analyseFirstSets(procedures);
  const folded = [...procedures];
  for (const cycle of new Set(procedures.flatMap(({ leftCycle }) => leftCycle ?? []))) {
    const members = [...procedures.keys()].filter((id) => procedures[id].leftCycle === cycle);
    const bodies = members.map((id) => fold(id, procedures, first));
    // A member that still grew a seed would need the others to see that seed.
    if (bodies.includes(undefined)) continue;
    members.forEach((id, at) => {
      folded[id] = { ...procedures[id], body: bodies[at] as Op, leftCycle: undefined };
    });
  }
  return folded;
}

function fold(self: number, procedures: readonly Procedure[], first: FirstSets): Op | undefined {
  const { body, leftCycle } = procedures[self];
  const isRecursive = (op: Op): boolean =>
    edgeCalls(op, first).some((id) => procedures[id].leftCycle === leftCycle);
  let budget = LARGEST_FOLD;

  const split = (op: Op, path: readonly number[]): Split | undefined => {
    if (budget-- < 0) return undefined;
    switch (op.kind) {
      case 'call':
        if (op.id === self) return { base: FAIL, step: EMPTY, isCertain: true, fallsBack: false };
        // A rule that recursed only through its error handling may now start with another cycle.
        return path.includes(op.id) || !isRecursive(op)
          ? undefined
          : split(procedures[op.id].body, [...path, op.id]);
      case 'node':
      case 'expect': {
        const inner = split(op.body, path);
        if (!inner) return undefined;
        const step =
          op.kind === 'node' ? sequenceOf([inner.step, { kind: 'wrap', tag: op.tag }]) : inner.step;
        return { ...inner, base: isFail(inner.base) ? FAIL : { ...op, body: inner.base }, step };
      }
      case 'sequence': {
        const [head, ...tail] = op.items;
        const inner = first(head).nullable ? undefined : split(head, path);
        // The tail could turn a fallback into a match longer than the seed.
        if (!inner || inner.fallsBack) return undefined;
        const base = isFail(inner.base) ? FAIL : sequenceOf([inner.base, ...tail]);
        return { base, step: sequenceOf([inner.step, ...tail]), isCertain: false, fallsBack: false };
      }
      case 'choice': {
        const plainFrom = op.items.findLastIndex(isRecursive) + 1;
        const splits: Split[] = [];
        for (const item of op.items.slice(0, plainFrom)) {
          const inner = isRecursive(item) ? split(item, path) : undefined;
          if (!inner || splits.at(-1)?.fallsBack) return undefined;
          splits.push(inner);
        }
        const isCertain = splits.some((part) => part.isCertain);
        const fallsBack = !isCertain && (plainFrom < op.items.length || splits[splits.length - 1].fallsBack);
        // Once there is a seed, the alternative that found it may fail, and a later one match more than it did.
        if (fallsBack && splits.some((part) => !isFail(part.base) && !part.fallsBack)) return undefined;
        return {
          base: choiceOf([...splits.map(({ base }) => base), ...op.items.slice(plainFrom)]),
          step: choiceOf(splits.map(({ step }) => step)),
          isCertain,
          fallsBack,
        };
      }
      default:
        return undefined;
    }
  };

  const parts = first(body).nullable ? undefined : split(body, []);
  if (!parts || first(parts.step).nullable || opsIn(parts.step).length > LARGEST_FOLD) return undefined;
  return { kind: 'fold', body: sequenceOf([parts.base, repeatOf(parts.step)]) };
}
