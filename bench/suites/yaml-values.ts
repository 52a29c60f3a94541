import { createRequire } from 'node:module';
import { parseDocument } from 'yaml';
import { built, printTable, type Row, race, type Suite } from '../harness';
import { loadYamlSamples } from '../yaml-samples';

// Of js-yaml's two builds, the CommonJS one is the faster.
const { load }: typeof import('js-yaml') = createRequire(import.meta.url)('js-yaml');

const BATCH = 500;

export const run: Suite = async () => {
  const { parseYaml } = await built('yaml');
  const rows: Row[] = [];
  const batches: Row[] = [];
  for (const sample of loadYamlSamples()) {
    // js-yaml refuses a closing bracket at its key's indentation, so all are given it one space deeper.
    const text = sample.text.replace(/^ +\]$/gm, ' $&');
    const paths = pathsOfScalars(parseYaml(text).toJS());
    const path = paths[paths.length >> 1];
    const reading = await race({ ours: () => parseYaml(text).toJS(), peer: () => load(text) });
    const editing = await race(
      {
        ours: () => parseYaml(text).set(path, 'new').text,
        peer: () => {
          const document = parseDocument(text);
          document.setIn(path, 'new');
          return String(document);
        },
      },
      { rounds: 7 },
    );
    const speed = Buffer.byteLength(text) / 1000 / reading.ours;
    rows.push([sample.name, reading.peer / reading.ours, editing.peer / editing.ours, speed]);

    if (paths.length < BATCH) continue;
    const spread = Array.from({ length: BATCH }, (_, at) => paths[Math.floor((at * paths.length) / BATCH)]);
    const document = parseYaml(text);
    const ms = await race(
      {
        one: () => document.set(path, 'new'),
        batch: () =>
          document.edit((draft) => {
            for (const each of spread) draft.set(each, 'new');
          }),
      },
      { rounds: 7 },
    );
    batches.push([sample.name, ms.batch / ms.one]);
  }
  printTable('parseYaml: times faster', ['toJS, than js-yaml', 'one set, than yaml', 'toJS, MB/s'], rows);
  printTable(`YAML: the cost of ${BATCH} edits in one batch`, ['single edits'], batches);
};

function pathsOfScalars(value: unknown, path: (string | number)[] = []): (string | number)[][] {
  if (typeof value !== 'object' || value === null) return [path];
  const members = Array.isArray(value) ? [...value.entries()] : Object.entries(value);
  return members.flatMap(([step, member]) => pathsOfScalars(member, [...path, step]));
}
