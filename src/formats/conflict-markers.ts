import { Diagnostic, type Problem } from '../tree/diagnostic';
import type { Tree } from '../tree/tree';

const OPENING = /(?<=^\ufeff?)<{7,}(?: .*)?$/m;

/** One problem that names the markers of an unfinished merge, to show in place of the mistakes that they cause. */
export function findConflictMarkers(text: string): Problem[] | undefined {
  const opening = OPENING.exec(text);
  if (!opening || !/^>{7,}(?: .*)?$/m.test(text.slice(opening.index))) return undefined;
  const message = 'The file has conflict markers from an unfinished merge. Resolve the conflicts first.';
  return [{ message, startIndex: opening.index, endIndex: opening.index + opening[0].length }];
}

/** A tree's diagnostics or, if markers are their cause, one that names those. */
export function diagnosticsOf({ diagnostics, text, flat }: Tree): readonly Diagnostic[] {
  const markers = diagnostics.length > 0 ? findConflictMarkers(text) : undefined;
  return markers?.map((problem) => new Diagnostic(flat.source, problem)) ?? diagnostics;
}
