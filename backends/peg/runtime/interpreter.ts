import { ERROR_KIND } from '../../../src/tree/node-types';
import { RECORD_WORDS } from '../../../src/tree/records';
import type { Op, OpOf, Routine } from '../program/program';
import { Failure } from './failure';
import { type Frame, type Next, openFrame } from './frame';
import { type Engine, type Machine, NO_MATCH } from './machine';
import type { matcherOf } from './match-automaton';
import { type Hints, toReadyOp } from './ready-op';
import { findShortcuts, type Shortcut } from './shortcuts';

/** What runs the ops that not every grammar has. */
export interface OpFeatures {
  readonly matcherOf?: typeof matcherOf;
  readonly advanceOptional?: (m: Machine, frame: Frame, step: number, end: number) => Next;
  readonly optionalShortcut?: (op: Op) => Shortcut | undefined;
}

/**
 * The reference engine, and the one that notes expectations, recovers and traces. It keeps its own stack, so
 * nesting is bounded by the limit alone.
 */
export class Interpreter implements Engine {
  declare readonly procedures: readonly Routine[];
  readonly #features: OpFeatures;
  readonly #patterns = new WeakMap<Op, RegExp>();

  /** Without `takesShortcuts` it runs every op, which is what the tests hold the other ways against. */
  constructor(routines: readonly Routine[], features: OpFeatures, takesShortcuts = true) {
    const shortcutOf = takesShortcuts ? findShortcuts(routines, features.optionalShortcut) : undefined;
    this.procedures = routines.map(({ rule, leftCycle, reads, body }) => ({
      rule,
      leftCycle,
      reads,
      body: toReadyOp(body, shortcutOf, features.matcherOf),
    }));
    this.#features = features;
  }

  run(m: Machine, id: number, index: number): number {
    return this.match(m, { kind: 'call', id }, index);
  }

  match(m: Machine, op: Op, index: number): number {
    let frame: Frame | undefined = openFrame(op, undefined, index, m.length);
    let end = NO_MATCH;
    while (frame) {
      const next = this.advance(m, frame, end);
      if (typeof next === 'number') {
        end = next;
        if (end < 0) m.length = frame.recordsAt;
        // The scan memo may keep a frame, which must not keep all those around it.
        const finished: Frame = frame;
        frame = finished.parent;
        finished.parent = undefined;
      } else if (next.shortcut?.mayBegin[m.units[frame.index]] === 0 && !m.isWatched) {
        for (const name of next.shortcut.expected) m.failure.expect(frame.index, name);
        end = next.shortcut.fails ? NO_MATCH : frame.index;
      } else {
        if (--m.fuel < 0) m.refuel(frame.index);
        frame = openFrame(next, frame, frame.index, m.length);
      }
    }
    return end;
  }

  /** `end` is the result of the frame's previous part, if it has had one. */
  advance(m: Machine, frame: Frame, end: number): Next {
    const { op, start, recordsAt } = frame;
    const step = frame.step++;
    switch (op.kind) {
      case 'sequence':
        if (step > 0) frame.index = end;
        return frame.index >= 0 && step < op.items.length ? op.items[step] : frame.index;
      case 'expect':
        if (step === 0) {
          frame.saved = m.failure.mark(start);
          return op.body;
        }
        if (end < 0 && op.isMessage) m.failure.complain(start, op.text);
        else if (end < 0) m.failure.rename(start, frame.saved as number, op.text);
        return end;
      case 'repeat':
        return repeat(m, frame, op, step, end);
      case 'literal':
        return m.text.startsWith(op.text, start) ? start + op.text.length : NO_MATCH;
      case 'set':
        return m.matchSet(op.set, start);
      case 'node':
        if (step === 0) {
          m.length += RECORD_WORDS;
          return op.body;
        }
        if (end >= 0) m.closeNode(recordsAt, op.tag, start, end);
        return end;
      case 'choice':
        if (step > 0 && end >= 0) return end;
        return step < op.items.length ? op.items[step] : NO_MATCH;
      case 'call':
        return this.#call(m, frame, op.id, step, end);
      case 'lookahead':
        if (step === 0) return op.body;
        m.length = recordsAt;
        return end >= 0 === op.negative ? NO_MATCH : start;
      case 'pattern':
        if (!this.#patterns.has(op)) this.#patterns.set(op, new RegExp(op.source, `${op.flags}y`));
        return m.matchPattern(this.#patterns.get(op) as RegExp, start);
      case 'end':
        return start === m.textLength ? start : NO_MATCH;
      case 'recover':
        return recover(m, frame, op, step, end);
      case 'missing':
        if (step === 0) return op.body;
        if (end >= 0 || !m.recovering) return end;
        m.addProblem(m.failure.toProblem(m.text, start));
        m.addLeaf(op.tag, start, start);
        return start;
      case 'recovering':
        return m.recovering ? start : NO_MATCH;
      default:
        return this.#features.advanceOptional?.(m, frame, step, end) ?? NO_MATCH;
    }
  }

  #call(m: Machine, frame: Frame, id: number, step: number, end: number): Next {
    const { body, leftCycle } = this.procedures[id];
    if (step === 0) {
      if (m.recovering && leftCycle === undefined && recursesInPlace(frame, id)) return NO_MATCH;
      const ticket = leftCycle === undefined ? m.enter(id, frame.start) : m.enterLeft(id, frame.start);
      frame.saved = ticket;
      return ticket >= NO_MATCH ? ticket : body;
    }
    if (leftCycle === undefined) return m.leave(id, frame.saved as number, frame.start, frame.recordsAt, end);
    return m.grow(end) ? body : m.leaveLeft(id, frame.saved as number);
  }
}

function repeat(m: Machine, frame: Frame, op: OpOf<'repeat'> & Hints, step: number, end: number): Next {
  const { body, min, max, isScan } = op;
  if (body.kind === 'set') {
    let count = 0;
    for (; count < max; count++) {
      const next = m.matchSet(body.set, frame.index);
      if (next < 0) break;
      frame.index = isScan ? m.scans.advance(frame, next) : next;
    }
    return count >= min ? frame.index : NO_MATCH;
  }
  if (step > 0) {
    // Recovery and `flatMap` can match nothing, which would repeat for ever.
    if (end < 0 || (end === frame.index && max === Infinity && step > min)) {
      m.length = frame.saved as number;
      return step > min ? frame.index : NO_MATCH;
    }
    frame.index = isScan ? m.scans.advance(frame, end) : end;
  }
  if (
    op.turn !== undefined &&
    m.takeTurns &&
    frame.index > frame.interpretsTo &&
    m.allowance > 0 &&
    !m.hasSeedAt(frame.index)
  ) {
    [frame.index, frame.interpretsTo] = m.takeTurns(m, op, frame.index);
    if (frame.index > frame.start) frame.step++;
  }
  frame.saved = m.length;
  return step < max ? body : frame.index;
}

function recover(m: Machine, frame: Frame, op: OpOf<'recover'>, step: number, end: number): Next {
  const { start, recordsAt } = frame;
  if (step === 0) return op.body;
  if (step === 1) {
    if (end >= 0 || !m.recovering) return end;
    // Mistakes in the skipped text are failures of their own.
    frame.saved = m.failure;
    m.failure = new Failure();
    m.length += RECORD_WORDS;
    return op.skip;
  }
  const failure = frame.saved as Failure;
  m.failure = end > start ? new Failure() : failure;
  if (end <= start) return NO_MATCH;
  m.closeNode(recordsAt, ERROR_KIND, start, end);
  const stated = new Failure();
  if (op.message !== undefined) stated.complain(start, op.message);
  m.addProblem((op.message === undefined ? failure : stated).toProblem(m.text, start));
  return end;
}

/** Whether a rule calls itself without consuming, as only missing nodes let it. */
function recursesInPlace(call: Frame, id: number): boolean {
  for (let frame = call.parent; frame?.start === call.start; frame = frame.parent) {
    if (frame.op.kind === 'call' && frame.op.id === id) return true;
  }
  return false;
}
