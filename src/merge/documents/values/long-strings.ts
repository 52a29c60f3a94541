import { mapThree, type Three } from '../../sides';
import { agreedText, mergeLines } from '../../text/merge-lines';
import { stringIn } from './identity';
import type { Clash } from './merged-value';

/** For a conflict over a multi-line string whose different lines the sides edited: the string with both edits. */
export function mergeStringLines({ kind, value }: Clash): string | undefined {
  const strings = mapThree(value.versions, (member) => member && stringIn(member));
  const isLong = value.versions.every((member, at) => `${strings[at]}${member?.text}`.includes('\n'));
  if (kind !== 'value' || !isLong || strings.includes(undefined)) return undefined;
  return agreedText(mergeLines(strings as Three<string>)) ?? mergeWords(strings as Three<string>);
}

/** A folded string has lines only in the file, and none in its value. */
function mergeWords(strings: Three<string>): string | undefined {
  const asLines = (text: string): string =>
    text.replace(/\S+\s*|\s+/g, (word) => `${JSON.stringify(word)}\n`);
  return agreedText(mergeLines(mapThree(strings, asLines)))?.replace(/[^\n]*\n/g, (line) => JSON.parse(line));
}
