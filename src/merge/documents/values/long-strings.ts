import { mapThree, type Three } from '../../sides';
import { agreedText, mergeLines } from '../../text/merge-lines';
import { stringIn } from './identity';
import type { Clash } from './merged-value';

/** For a conflict over a multi-line string whose different lines the sides edited: the string with both edits. */
export function mergeStringLines({ kind, value }: Clash): string | undefined {
  const strings = mapThree(value.versions, (member) => member && stringIn(member));
  if (kind !== 'value' || !strings.every((each) => each?.includes('\n'))) return undefined;
  return agreedText(mergeLines(strings as Three<string>));
}
