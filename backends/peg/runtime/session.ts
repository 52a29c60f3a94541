import type { LoadedGrammar, ParseRequest } from '../../../src/parser/backend';
import type { Problem } from '../../../src/tree/diagnostic';
import { ArgumentError } from '../../../src/tree/errors';
import { ERROR_KIND } from '../../../src/tree/node-types';
import { EXTRA, FIELD_MASK, FIELD_SHIFT, KIND_MASK, MISSING, RECORD_WORDS } from '../../../src/tree/records';
import type { TreeBuilder } from '../../../src/tree/tree-builder';
import type { Entry } from '../program/program';
import type { RunnableGrammar } from './engine';
import { hasMarkers, withoutMarkers } from './markers';
import { type Job, type Pass, runPass } from './run-pass';
import { copyOut, returnScratch, takeScratch } from './scratch';

export function toLoadedGrammar(grammar: RunnableGrammar): LoadedGrammar {
  const session = {
    parse: (request: ParseRequest, builder: TreeBuilder) => parse(grammar, request, builder),
  };
  return { name: grammar.name, nodeTypes: grammar.nodeTypes, createSession: () => session };
}

export function findEntry({ entries }: RunnableGrammar, root: string | undefined): Entry {
  const entry = root === undefined ? entries[0] : entries.find(({ rule }) => rule === root);
  if (entry) return entry;
  throw new ArgumentError(
    `There is no rule "${root}". The rules are ${entries.map(({ rule }) => rule).join(', ')}.`,
  );
}

/** Valid text takes one fast pass. Only a failure pays for messages and recovery. */
function parse(grammar: RunnableGrammar, request: ParseRequest, builder: TreeBuilder): void {
  const { root, trace, memoize, onMemoStatistics } = request.options;
  const entry = findEntry(grammar, root);
  const job: Job = { grammar, entry, request, scratch: takeScratch(request.text) };
  let pass = runPass(job, trace || memoize ? grammar.interpreter() : grammar.fastEngine(entry), false);
  onMemoStatistics?.({ hits: pass.machine.hits, misses: pass.machine.misses });
  if (!pass.succeeded) {
    const untraced = { ...job, request: { ...request, options: { ...request.options, trace: undefined } } };
    pass = runPass(untraced, grammar.interpreter(), true);
    // Recovery can lead a choice down a path that accepts the text, which must not hide the mistake.
    if (pass.succeeded && !holdsProblem(pass)) pass = runPass(untraced, grammar.interpreter(), false);
  }
  buildTree(pass, grammar.nodeTypes.kind(entry.rule), builder);
  if (hasMarkers(grammar.nodeTypes)) builder.adopt(withoutMarkers(builder.finish(), grammar.nodeTypes));
  returnScratch(job.scratch);
}

function holdsProblem({ machine }: Pass): boolean {
  let found = false;
  machine.visit(RECORD_WORDS, { open() {}, close() {}, problem: () => (found = true) });
  return found;
}

function buildTree({ machine, start, end, succeeded }: Pass, rootKind: number, builder: TreeBuilder): void {
  if (succeeded && machine.isPlain) {
    machine.closeNode(0, rootKind, start, end);
    builder.adopt(copyOut(machine.records, machine.length));
    return;
  }
  // One mistake can take several repairs, such as a missing node for each open bracket.
  const reported = new Uint8Array(machine.textLength + 1);
  const report = (problem: Problem): void => {
    if (!reported[problem.startIndex]) builder.report(problem);
    reported[problem.startIndex] = 1;
  };
  builder.open(rootKind, start);
  machine.visit(RECORD_WORDS, {
    open: (tag, index) =>
      builder.open(tag & KIND_MASK, index, (tag >> FIELD_SHIFT) & FIELD_MASK, tag & (EXTRA | MISSING)),
    close: (_tag, _start, index) => builder.close(index),
    problem: report,
  });
  if (!succeeded) {
    const rest = Math.max(start, end);
    builder.leaf(ERROR_KIND, rest, machine.textLength);
    report(machine.failure.toProblem(machine.text, rest));
  }
  builder.close(succeeded ? end : machine.textLength);
}
