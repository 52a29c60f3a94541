import { type Automaton, startOf } from '../model/automaton';
import { ALL_CHARACTERS, type CharSet, isSubset, NO_CHARACTERS, overlaps, union } from '../model/char-set';
import { leastFixpoint } from '../program/graph';
import { type Op, type Procedure, successorsIn } from '../program/program';
import { readPattern } from './read-pattern';

/** How a match can begin. */
export interface First {
  /** The first code unit of any match that consumes something. */
  readonly units: CharSet;
  /** Whether it can match without consuming. */
  readonly nullable: boolean;
}

export type FirstSets = (op: Op) => First;

const NOTHING: First = { units: NO_CHARACTERS, nullable: false };
const ZERO_WIDTH: First = { units: NO_CHARACTERS, nullable: true };
const ASTRAL: CharSet = [[0x10000, 0x10ffff]];
const HIGH_SURROGATES: CharSet = [[0xd800, 0xdbff]];

export function analyseFirstSets(procedures: readonly Procedure[]): FirstSets {
  const same = (a: First, b: First): boolean => a.nullable === b.nullable && isSubset(a.units, b.units);
  const successors = successorsIn(procedures);
  return leastFixpoint<Op, First>(successors, NOTHING, (op, first) => derive(op, first), same);

  function derive(op: Op, first: FirstSets): First {
    switch (op.kind) {
      case 'literal':
        return { units: [[op.text.charCodeAt(0), op.text.charCodeAt(0)]], nullable: false };
      case 'set':
        return { units: firstUnitsOf(op.set), nullable: false };
      case 'pattern':
        return firstOfPattern(op);
      case 'automaton':
        return firstOfAutomaton(op.automaton);
      case 'lateCall':
      case 'sameText':
        return { units: ALL_CHARACTERS, nullable: true };
      case 'end':
      case 'indent':
      case 'lookahead':
      case 'recovering':
      case 'wrap':
        return ZERO_WIDTH;
      case 'sequence':
      case 'spaced':
        return followedBy(successors(op), first);
      case 'choice': {
        const firsts = op.items.map(first);
        return {
          units: union(...firsts.map(({ units }) => units)),
          nullable: firsts.some(({ nullable }) => nullable),
        };
      }
      case 'repeat':
        return op.min === 0 ? { ...first(op.body), nullable: true } : first(op.body);
      case 'expect':
      case 'recover':
      case 'missing':
      case 'except':
      case 'call':
      case 'node':
      case 'fold':
      case 'withIndent':
      case 'withText':
      case 'holdText':
      case 'blankRun':
      case 'dynamic':
        return first(successors(op)[0]);
    }
  }
}

export function followedBy(items: readonly Op[], first: FirstSets): First {
  const firstConsuming = items.findIndex((item) => !first(item).nullable);
  const leading = firstConsuming < 0 ? items : items.slice(0, firstConsuming + 1);
  return { units: union(...leading.map((item) => first(item).units)), nullable: firstConsuming < 0 };
}

function firstOfAutomaton(automaton: Automaton): First {
  const { set, canBeEmpty } = startOf(automaton);
  return { units: firstUnitsOf(set), nullable: canBeEmpty };
}

function firstUnitsOf(set: CharSet): CharSet {
  return overlaps(set, ASTRAL) ? union(set, HIGH_SURROGATES) : set;
}

const patternFirsts = new WeakMap<Op, First>();

function firstOfPattern(op: Extract<Op, { kind: 'pattern' }>): First {
  let first = patternFirsts.get(op);
  if (!first) {
    // The v flag's syntax is not read, so the host says whether such a pattern can be empty.
    first = op.flags.includes('v')
      ? { units: ALL_CHARACTERS, nullable: new RegExp(op.source, op.flags).test('') }
      : analyseFirstSets([])(readPattern(op.source, op.flags).op);
    patternFirsts.set(op, first);
  }
  return first;
}
