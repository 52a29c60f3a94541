import type { Job } from './engine';
import type { Interpreter } from './interpreter';
import type { Engine, Machine, TurnTaker } from './machine';
import { isStackOverflow } from './run-pass';

/** What a call costs beyond the text that it reads in vain, in code units. */
const OVERHEAD = 256;

/**
 * Lets the pass over a text with mistakes run the good turns of a loop as valid text, in compiled code. The last
 * turn that matches may have ended early at the mistake, so it is left to the interpreter, as is the one that fails.
 */
export function validTurnTaker({ grammar }: Job): TurnTaker {
  const interpreter = grammar.interpreter();
  let compiled: Engine | undefined = grammar.turnEngine();

  const take: TurnTaker = (m, loop, start) => {
    const engine = compiled?.has?.(loop.turn as number) ? compiled : undefined;
    const helper = m.helper((engine ?? interpreter).procedures);
    /** The turns up to `end` are taken. One more has matched, up to `next`. */
    let [end, next, length, nextLength] = [start, start, m.length, m.length];
    let furthest = -1;
    /** The first turn that may have failed at something past `end`. */
    let suspect = -1;
    for (;;) {
      if (--helper.fuel < 0) helper.refuel(next);
      const after = engine
        ? engine.run(helper, loop.turn as number, next)
        : interpreter.match(helper, loop.body, next);
      if (after <= next) break;
      suspect = furthest <= next ? -1 : suspect < 0 ? end : suspect;
      end = next;
      length = nextLength;
      next = after;
      nextLength = helper.length;
      furthest = Math.max(helper.far, helper.failure.index);
    }
    helper.length = length;
    helper.checkCapacity();
    if (helper.isPlain) m.length = length;
    else m.append(helper.flatten(m.length));
    m.allowance -= OVERHEAD + Math.max(next, helper.far, helper.failure.index) - end;
    if (suspect >= 0) noteFailures(m, interpreter, loop, suspect, end);
    return [end, next];
  };

  return (m, loop, start) => {
    try {
      return take(m, loop, start);
    } catch (thrown) {
      if (!compiled || !isStackOverflow(thrown)) throw thrown;
      compiled = undefined;
      return take(m, loop, start);
    }
  };
}

/** An alternative that was given up may be the one that got furthest, and then the message must come from it. */
function noteFailures(
  m: Machine,
  interpreter: Interpreter,
  loop: Parameters<TurnTaker>[1],
  start: number,
  end: number,
): void {
  const helper = m.helper(interpreter.procedures);
  for (let index = start; index >= 0 && index < end; ) index = interpreter.match(helper, loop.body, index);
  if (helper.failure.index > end) m.failure.add(helper.failure);
}
