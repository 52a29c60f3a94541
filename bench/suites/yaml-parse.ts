import { built, printTable, type Row, race, type Suite } from '../harness';
import { measureRecovery } from '../mistakes';
import { rawParser } from '../web-tree-sitter';
import { loadYamlSamples } from '../yaml-samples';

const MISTAKES = 150;
/** Each mistake is a parse on both backends. */
const LONGEST_WITH_MISTAKES = 20_000;

export const run: Suite = async () => {
  const { createParser } = await built('index');
  const [peg, raw] = [await createParser('yaml', { backend: 'peg' }), await rawParser('yaml')];
  const speeds: Row[] = [];
  const recoveries: Row[] = [];
  const samples = loadYamlSamples();
  for (const { name, text } of samples) {
    const [ours, theirs] = [peg.parse(text), raw.parse(text)];
    if (String(ours.rootNode) !== String(theirs?.rootNode)) console.log(`The trees of ${name} differ.`);
    theirs?.delete();
    const ms = await race({ raw: () => raw.parse(text)?.delete(), peg: () => peg.parse(text) });
    speeds.push([name, ms.raw / ms.peg, Buffer.byteLength(text) / 1000 / ms.peg]);
  }
  printTable('YAML on PEG: times faster than web-tree-sitter', ['parse', 'parse, MB/s'], speeds);

  for (const { name, text } of samples.filter((sample) => sample.text.length <= LONGEST_WITH_MISTAKES)) {
    const { ours, theirs, reportedOnce } = measureRecovery(text, peg, raw, MISTAKES);
    const broken = `${text}\n]`;
    const ms = await race(
      { peg: () => peg.parse(broken), raw: () => raw.parse(broken)?.delete() },
      { rounds: 5 },
    );
    recoveries.push([name, (1 - ours) * 1e6, (1 - theirs) * 1e6, reportedOnce * 100, ms.peg / ms.raw]);
  }
  const columns = ['PEG', 'web-tree-sitter', 'one diagnostic, %', 'time relative to web-tree-sitter'];
  printTable(
    `YAML: other pairs lost to one of ${MISTAKES} seeded mistakes, per million`,
    columns,
    recoveries,
    { mean: false },
  );
};
