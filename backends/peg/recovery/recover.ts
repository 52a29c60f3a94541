import { ERROR_KIND } from '../../../src/tree/node-types';
import { END, FIELD_MASK, FIELD_SHIFT, RECORD_WORDS, SIZE, START, TAG } from '../../../src/tree/records';
import { handlesErrors, type Op, opsIn } from '../program/program';
import type { Job, Matching, RunnableGrammar } from '../runtime/engine';
import { type Frame, openFrame } from '../runtime/frame';
import type { Interpreter } from '../runtime/interpreter';
import { Machine } from '../runtime/machine';
import { beginMatch } from '../runtime/run-pass';
import { type Repair, RepairFinder, resume } from './find-repair';
import { isItemLoop, scout } from './scout';
import { Walk } from './walk';

/** An ERROR that is shorter than this, and holds no finished item, has no children from before the mistake. */
const LONGEST_BARE_ERROR = 80;

const needsDefault = new WeakMap<Interpreter, boolean>();

/** Recovery for a grammar that declares none, if it repeats any named rule. */
export function defaultRecovery(grammar: RunnableGrammar): Matching | undefined {
  const interpreter = grammar.interpreter();
  if (!needsDefault.has(interpreter)) {
    const ops = interpreter.procedures.flatMap(({ body }) => opsIn(body));
    needsDefault.set(interpreter, ops.some(isItemLoop) && !ops.some(handlesErrors));
  }
  return needsDefault.get(interpreter) ? matchWithRepairs : undefined;
}

/**
 * A scout reads ahead as for valid text, so each mistake is a real one, and is reported as it would be alone. The
 * parse then follows it as far as the foothold that is chosen, puts an ERROR there, and sends the scout on.
 */
const matchWithRepairs: Matching = (job, _engine, machine) => {
  const { grammar, request, scratch } = job;
  const interpreter = grammar.interpreter();
  const spare = { ...scratch, records: new Int32Array(scratch.records.length) };
  const [scouting, trying] = [0, 1].map(
    () => new Machine(request, spare, interpreter.procedures, false, grammar.features.ParseContext),
  );
  scouting.takeTurns = machine.takeTurns;
  const finder = new RepairFinder(job, trying);
  const { start, end } = beginMatch(job, interpreter, machine);
  const walk = new Walk(interpreter, machine, openFrame(rootOp(job), undefined, end, machine.length), end, 0);
  for (let earliest = start; walk.frame; ) {
    machine.forget();
    scouting.follow(machine);
    const report = scout(new Walk(interpreter, scouting, walk.freeze(), walk.end, walk.clock));
    if (!report) break;
    const problem = scouting.failure.toProblem(machine.text, earliest);
    machine.problems.push(problem);
    const repair = finder.find(report, problem.startIndex);
    const { from, to } = repair.foothold;
    // The nodes that are worth keeping are all there when the mistake is first reached.
    const until = report.furthestClock > to ? from : Math.max(from, report.furthestClock);
    while (walk.clock < until) walk.step();
    addError(job, walk, repair, problem.startIndex);
    resume(walk, repair);
    earliest = Math.min(problem.startIndex + 1, machine.textLength);
  }
  while (walk.frame) walk.step();
  return { machine, start, end: walk.end, succeeded: true };
};

function rootOp({ entry, request }: Job): Op {
  const rest: Op[] = [
    { kind: 'call', id: entry.skip },
    { kind: 'expect', text: 'end of input', isMessage: false, body: { kind: 'end' } },
  ];
  return {
    kind: 'sequence',
    items: [{ kind: 'call', id: entry.procedure }, ...(request.options.consume === false ? [] : rest)],
  };
}

/** Leaves what has been opened since the foothold, and puts an ERROR in its place. */
function addError(
  { grammar, entry }: Job,
  walk: Walk,
  { foothold, start, end, readable }: Repair,
  mistake: number,
): void {
  const m = walk.machine;
  const open: Frame[] = [];
  for (let frame = walk.frame as Frame; frame.born !== foothold.frame.born; frame = frame.parent as Frame)
    open.push(frame);
  const keepsNodes =
    mistake - start > LONGEST_BARE_ERROR ||
    open.some((frame) => isItemLoop(frame.op) && frame.index > frame.start);
  for (const { op, step, recordsAt } of open) if (op.kind === 'node' && step > 0) m.dissolve(recordsAt);
  const kept = keepsNodes && open.length > 0 ? [m.flatten(open[open.length - 1].recordsAt)] : [];
  for (const _ of open) walk.abandon();

  if (start > foothold.frame.index) grammar.interpreter().run(m, entry.skip, foothold.frame.index);
  const errorAt = m.length;
  m.length += RECORD_WORDS;
  let reached = start;
  for (const records of [...kept, ...readable]) {
    for (let at = 0; at < records.length; at += records[at + SIZE] * RECORD_WORDS) {
      if (records[at + START] < reached || records[at + END] > end) continue;
      reached = records[at + END];
      records[at + TAG] &= ~(FIELD_MASK << FIELD_SHIFT);
      m.append(records.subarray(at, at + records[at + SIZE] * RECORD_WORDS));
    }
  }
  m.closeNode(errorAt, ERROR_KIND, start, end);
  m.isPlain = false;
}
