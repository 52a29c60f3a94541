import { LimitError } from '../../../src/tree/errors';
import { isError } from '../../../src/tree/realm';
import { RECORD_WORDS } from '../../../src/tree/records';
import type { Job, Matching, Pass } from './engine';
import { type Engine, Machine, NO_MATCH, type TurnTaker } from './machine';
import { OVERFLOW } from './output';

/** For a text with mistakes. */
export interface PassOptions {
  readonly recovering?: boolean;
  readonly takeTurns?: TurnTaker;
  readonly matching?: Matching;
}

/** One run of an engine over the text, repeated if it runs out of record space or call stack. */
export function runPass(
  job: Job,
  engine: Engine,
  { recovering = false, takeTurns, matching = match }: PassOptions = {},
): Pass {
  const { grammar, request, scratch } = job;
  for (let current = engine; ; ) {
    const machine = new Machine(
      request,
      scratch,
      current.procedures,
      recovering,
      grammar.features.ParseContext,
    );
    machine.takeTurns = takeTurns;
    try {
      const pass = matching(job, current, machine);
      // There must be room for an ERROR after the match.
      if (machine.length + RECORD_WORDS > scratch.records.length) throw OVERFLOW;
      return pass;
    } catch (thrown) {
      if (thrown === OVERFLOW) {
        scratch.records = new Int32Array(Math.max(machine.length, scratch.records.length * 3));
      } else if (!isStackOverflow(thrown)) {
        throw thrown;
      } else if (current !== grammar.interpreter()) {
        current = grammar.interpreter();
      } else {
        throw new LimitError('stack', 'A regular expression in the grammar ran out of stack on this input.', {
          cause: thrown,
        });
      }
    }
  }
}

/** V8 and JavaScriptCore throw a RangeError, and SpiderMonkey an InternalError. */
export function isStackOverflow(thrown: unknown): boolean {
  return isError(thrown) && /call stack|too much recursion|stack overflow/i.test(thrown.message);
}

/** Skips what stands before the root. Gives where its node starts, and where its rule does. */
export function beginMatch(
  { entry, request }: Job,
  engine: Engine,
  machine: Machine,
): { start: number; end: number } {
  machine.length = RECORD_WORDS;
  const first = request.text.charCodeAt(0) === 0xfeff ? 1 : 0;
  if (entry.blank < 0) return { start: first, end: first };
  const start = engine.run(machine, entry.blank, first);
  return { start, end: engine.run(machine, entry.skip, start) };
}

function match(job: Job, engine: Engine, machine: Machine): Pass {
  const { entry, request } = job;
  const wantsAll = request.options.consume !== false;
  const { start, end: ruleStart } = beginMatch(job, engine, machine);
  let end = engine.run(machine, entry.procedure, ruleStart);
  if (end === NO_MATCH) machine.length = RECORD_WORDS;
  else if (wantsAll) end = engine.run(machine, entry.skip, end);
  const succeeded = wantsAll ? end === request.text.length : end !== NO_MATCH;
  if (!succeeded && end !== NO_MATCH) machine.failure.expect(end, 'end of input');
  return { machine, start, end, succeeded };
}
