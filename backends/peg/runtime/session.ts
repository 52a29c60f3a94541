import type { LoadedGrammar, ParseRequest } from '../../../src/parser/backend';
import { ArgumentError } from '../../../src/tree/errors';
import { ERROR_KIND } from '../../../src/tree/node-types';
import type { ProblemList } from '../../../src/tree/problem-list';
import type { TreeBuilder } from '../../../src/tree/tree-builder';
import type { Entry } from '../program/program';
import type { Job, Pass, RunnableGrammar } from './engine';
import { runPass } from './run-pass';
import { copyOut, returnScratch, takeScratch } from './scratch';
import { validTurnTaker } from './valid-turns';

export function toLoadedGrammar(grammar: RunnableGrammar): LoadedGrammar {
  const session = {
    parse: (request: ParseRequest, builder: TreeBuilder) =>
      builder.adopt(parseRecords(grammar, request, builder)),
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
export function parseRecords(
  grammar: RunnableGrammar,
  request: ParseRequest,
  mistakes: ProblemList,
): Int32Array {
  const { root, trace, memoize, onMemoStatistics } = request.options;
  const { nodeTypes } = grammar;
  const entry = findEntry(grammar, root);
  const rootKind = nodeTypes.kind(entry.rule);
  const job: Job = { grammar, entry, request, scratch: takeScratch(request.text) };
  const pass = runPass(job, trace || memoize ? grammar.interpreter() : grammar.fastEngine(entry));
  onMemoStatistics?.({ hits: pass.machine.hits, misses: pass.machine.misses });
  const records = pass.succeeded ? recordsOf(pass, rootKind) : parseWithMistakes(job, rootKind, mistakes);
  returnScratch(job.scratch);
  return grammar.features.withoutMarkers?.(records, nodeTypes) ?? records;
}

function parseWithMistakes(traced: Job, rootKind: number, mistakes: ProblemList): Int32Array {
  const { grammar, request } = traced;
  const job = {
    ...traced,
    request: {
      ...request,
      options: { ...request.options, trace: undefined, memoize: request.options.memoize && undefined },
    },
  };
  const takeTurns = validTurnTaker(job);
  const matching = grammar.features.defaultRecovery?.(grammar);
  for (let recovering = !matching; ; recovering = false) {
    const pass = runPass(job, grammar.interpreter(), { recovering, takeTurns, matching });
    const records = recordsOf(pass, rootKind);
    const { problems, failure, text } = pass.machine;
    if (!pass.succeeded) problems.push(failure.toProblem(text, Math.max(pass.start, pass.end)));
    // Recovery can lead a choice down a path that accepts the text, which must not hide the mistake.
    if (problems.length === 0 && recovering) continue;
    // One mistake can take several repairs, such as a missing node for each open bracket.
    const reported = new Uint8Array(problems.length > 1 ? text.length + 1 : 0);
    for (const problem of problems) {
      if (!reported[problem.startIndex]) mistakes.report(problem);
      reported[problem.startIndex] = 1;
    }
    return records;
  }
}

function recordsOf({ machine, start, end, succeeded }: Pass, rootKind: number): Int32Array {
  if (!succeeded) machine.addLeaf(ERROR_KIND, Math.max(start, end), machine.textLength);
  machine.closeNode(0, rootKind, start, succeeded ? end : machine.textLength);
  return succeeded && machine.isPlain ? copyOut(machine.records, machine.length) : machine.flatten(0);
}
