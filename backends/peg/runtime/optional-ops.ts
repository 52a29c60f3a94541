import type { Op, OpOf } from '../program/program';
import type { Frame, Next } from './frame';
import { type Machine, NO_MATCH } from './machine';
import type { Matcher } from './match-automaton';
import type { Hints } from './ready-op';

/** The interpreter's steps for the ops that the grammars of TOML and JSON do without. */
export function advanceOptional(m: Machine, frame: Frame, step: number, end: number): Next {
  const { op, start } = frame;
  switch (op.kind) {
    case 'automaton':
      return ((op as Hints).match as Matcher)(m, start);
    case 'except':
      return except(frame, op, step, end);
    case 'spaced':
      return spaced(m, frame, op, step, end);
    case 'lateCall':
      return unanalysed(m, frame, op.resolve(), step, end);
    case 'dynamic':
      return dynamic(m, frame, op, step, end);
    case 'indent': {
      const depth = m.context.columnAt(start) - m.context.indent;
      return (depth === 0 ? op.relation !== 'deeper' : depth > 0 && op.relation !== 'same')
        ? start
        : NO_MATCH;
    }
    case 'withIndent':
      if (step === 0) frame.saved = m.context.indent;
      m.context.indent = step === 0 ? m.context.columnAt(start) : (frame.saved as number);
      return step === 0 ? op.body : end;
    case 'sameText':
      return m.context.matchHeld(start);
    case 'withText':
      if (step === 0) frame.saved = m.context.held;
      else m.context.held = frame.saved as string | undefined;
      return step === 0 ? op.body : end;
    case 'holdText':
      if (step === 0) return op.body;
      if (end >= 0) m.context.held = m.text.slice(start, end);
      return end;
    default:
      throw new Error(`Only the compiler makes and runs "${op.kind}".`);
  }
}

function except(frame: Frame, op: OpOf<'except'>, step: number, end: number): Next {
  if (step === 0) return op.body;
  if (step === 1) {
    frame.saved = end;
    return end < 0 ? end : op.excluded;
  }
  const own = frame.saved as number;
  return (op.isLonger ? end > own : end === own) ? NO_MATCH : own;
}

function spaced(m: Machine, frame: Frame, op: OpOf<'spaced'>, step: number, end: number): Next {
  if (step === 0) return op.skip;
  if (step === 1) {
    frame.index = end;
    frame.saved = m.length;
    return op.body;
  }
  if (end !== frame.index) return end;
  m.retract(frame.recordsAt, frame.saved as number, frame.start);
  return frame.start;
}

function dynamic(m: Machine, frame: Frame, op: OpOf<'dynamic'>, step: number, end: number): Next {
  if (step === 0) return op.probe;
  if (step < 3 && end < 0) return end;
  if (step === 1) {
    frame.saved = op.next(m, frame.recordsAt);
    m.length = frame.recordsAt;
    if (op.body) return op.body;
    frame.step++;
  }
  if (step < 3) frame.index = end;
  return unanalysed(m, frame, frame.saved as Op, step < 3 ? 0 : 1, end);
}

/** What `flatMap` makes during a parse has no memo slots, so only its depth is watched. */
function unanalysed(m: Machine, frame: Frame, body: Op, step: number, end: number): Next {
  m.unanalysedDepth += step === 0 ? 1 : -1;
  m.checkDepth(m.unanalysedDepth, frame.index);
  return step === 0 ? body : end;
}
