import type { Draft, Path, Value } from '../../src/entries/json';
import { built, printTable, type Row, race, type Suite } from '../harness';

const EDITS = 500;

/** The paths of the strings that are members of tables, in order. */
function stringPaths(value: Value, path: Path = []): Path[] {
  if (typeof value === 'string') return typeof path.at(-1) === 'string' ? [path] : [];
  if (typeof value !== 'object' || value === null) return [];
  const members = Array.isArray(value) ? [...value.entries()] : Object.entries(value);
  return members.flatMap(([step, member]) => stringPaths(member, [...path, step]));
}

export const run: Suite = async (samples) => {
  const parsers = { toml: (await built('toml')).parseToml, json: (await built('json')).parseJson };
  const rows: Row[] = [];
  for (const { name, language, text } of samples) {
    const doc = parsers[language as keyof typeof parsers](text);
    const all = stringPaths(doc.toJS());
    if (all.length < EDITS) continue;
    const paths = Array.from({ length: EDITS }, (_, at) => all[Math.floor((at * all.length) / EDITS)]);
    const set = (draft: Draft, path: Path): void => draft.set(path, 'changed');
    const add = (draft: Draft, path: Path, at: number): void =>
      draft.set([...path.slice(0, -1), `new-${at}`], at);
    const remove = (draft: Draft, path: Path): void => draft.remove(path);
    // Each starts from a document that has been read but not yet edited, as the result of an edit is.
    const batch = (edits: readonly (typeof add)[], count = EDITS) => {
      return () =>
        doc.withText(text).edit((draft) => {
          for (let at = 0; at < count; at++) edits[at % edits.length](draft, paths[at], at);
        });
    };
    const ms = await race(
      { one: batch([set], 1), set: batch([set]), mixed: batch([set, add, remove]) },
      { rounds: 7, warmUpMs: 200 },
    );
    rows.push([name, ms.one, ms.set / ms.one, ms.mixed / ms.one]);
  }
  const columns = ['one set, ms', `${EDITS} sets`, `${EDITS} sets, additions and removals`];
  printTable('doc.edit: time of a batch, in single edits', columns, rows);
};
