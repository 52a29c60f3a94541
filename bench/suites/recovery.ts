import { built, printTable, type Row, race, type Suite } from '../harness';
import { measureRecovery, textsWithOneMistake } from '../mistakes';
import type { Sample } from '../samples';
import { rawParser } from '../web-tree-sitter';

const MISTAKES = 150;
const TIMED_MISTAKES = 10;
/** Default recovery is slower than the declared kind, and the share that is lost says most on a small file. */
const LONGEST_FOR_EXAMPLES = 120_000;

const perMillionLost = (surviving: number): number => Math.abs(Math.round((1 - surviving) * 1e6));

export const run: Suite = async (samples) => {
  const { createParser } = await built('index');
  const losses: Row[] = [];
  const speeds: Row[] = [];
  for (const { name, language, text } of samples) {
    const [peg, raw] = [await createParser(language, { backend: 'peg' }), await rawParser(language)];
    const { ours, theirs, reportedOnce } = measureRecovery(text, peg, raw, MISTAKES);
    losses.push([name, perMillionLost(ours), perMillionLost(theirs), reportedOnce * 100]);
    const speedOn = async (texts: readonly string[]): Promise<number> => {
      const ms = await race(
        {
          peg: () => texts.map((broken) => peg.parse(broken).diagnostics.map(({ message }) => message)),
          raw: () => texts.map((broken) => raw.parse(broken)?.delete()),
        },
        { rounds: 3 },
      );
      return ms.raw / ms.peg;
    };
    speeds.push([
      name,
      await speedOn(textsWithOneMistake(text, peg, TIMED_MISTAKES)),
      await speedOn([`${text}\n?`]),
    ]);
  }
  printLosses('Other pairs', 'PEG', losses);
  printTable(
    'Text with one mistake, diagnostics included: times faster than web-tree-sitter',
    [`${TIMED_MISTAKES} seeded mistakes`, 'one at the end'],
    speeds,
  );
  printLosses(
    'Example grammars, with default recovery: other pairs',
    'example',
    await measureExamples(samples),
  );
};

async function measureExamples(samples: readonly Sample[]): Promise<Row[]> {
  const { Language, Parser } = await built('index');
  const raw = await rawParser('json');
  const rows: Row[] = [];
  for (const grammar of ['json.ebnf', 'json.citrus']) {
    const parser = new Parser(
      await Language.load(new URL(`../../grammars/examples/${grammar}`, import.meta.url)),
    );
    for (const { name, language, text } of samples) {
      if (language !== 'json' || text.length > LONGEST_FOR_EXAMPLES || parser.parse(text).rootNode.hasError)
        continue;
      const { ours, theirs, reportedOnce } = measureRecovery(text, parser, raw, MISTAKES);
      rows.push([`${grammar}, ${name}`, perMillionLost(ours), perMillionLost(theirs), reportedOnce * 100]);
    }
  }
  return rows;
}

function printLosses(what: string, ours: string, rows: readonly Row[]): void {
  const columns = [ours, 'web-tree-sitter', 'one diagnostic, %'];
  printTable(`${what} lost to one of ${MISTAKES} seeded mistakes, per million`, columns, rows, {
    mean: false,
  });
}
