import { type Document, type Path, parsePath } from '../../entries/formats';

/**
 * A shell eats the quotes of `"editor.tabSize"`, so keys that the file writes with dots in them are found without.
 * A new key is written so too, where its table has others that start alike, or the format has no tables.
 */
export function pathFromArgument(document: Document, text: string): Path {
  const steps = [...parsePath(text)];
  if (document.diagnostics.length > 0 || document.get(steps) !== undefined) return steps;
  for (let at = 0; at < steps.length; at++) {
    const table = document.get(steps.slice(0, at));
    if (typeof table !== 'object' || table === null) break;
    let stop = at;
    while (typeof steps[stop] === 'string') stop++;
    const keyUpTo = (end: number): string => steps.slice(at, end).join('.');
    let end = stop;
    while (end > at && !Object.hasOwn(table, keyUpTo(end))) end--;
    const startsAlike = (key: string): boolean => key.startsWith(`${steps[at]}.`);
    if (document.contents.isFlat || (end === at && Object.keys(table).some(startsAlike))) end = stop;
    if (end > at) steps.splice(at, end - at, keyUpTo(end));
  }
  return steps;
}
