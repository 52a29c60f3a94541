import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type CodeVersions, functionsFile, realConflicts, TEMPLATES } from '../code-versions';
import { node } from '../fresh-process';
import { built, median, printTable, type Row, race, type Suite } from '../harness';

const CLI = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));
/** About 20 KB. */
const LINES = 800;

export const run: Suite = async () => {
  const { MERGES, REPOS, CASES = '120' } = process.env;
  if (MERGES && REPOS) await timeRealMerges(realConflicts(MERGES, REPOS, Number(CASES)));
  else
    console.log('\nFor real merges, set MERGES to an index of them and REPOS to the folder of their clones.');

  const folder = mkdtempSync(join(tmpdir(), 'treeswap-'));
  const rows: Row[] = [];
  try {
    for (const [language, { extension }] of Object.entries(TEMPLATES)) {
      const versions = functionsFile(language, LINES);
      const [base, ours, theirs] = (['base', 'ours', 'theirs'] as const).map((name) =>
        join(folder, `${name}.${extension}`),
      );
      writeFileSync(base, versions.base);
      writeFileSync(theirs, versions.theirs);
      const driver = (): void => {
        writeFileSync(ours, versions.ours);
        node(CLI, 'merge', '--git', base, ours, theirs);
      };
      const ms = await race({ bare: () => node('-e', '0'), driver }, { rounds: 7, warmUpMs: 0 });
      rows.push([language, await relativeToParsing(versions, 9, 200), ms.driver / ms.bare]);
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
  const columns = ['merge, relative to parsing the three', 'the git driver, relative to `node -e 0`'];
  printTable('Generated code of 20 KB on which git has conflicts', columns, rows);
};

async function timeRealMerges(cases: readonly CodeVersions[]): Promise<void> {
  const ratios: number[] = [];
  for (const versions of cases) ratios.push(await relativeToParsing(versions, 1, 0));
  ratios.sort((a, b) => a - b);
  const row: Row = [`${cases.length} merges`, median(ratios), ratios[Math.floor(ratios.length * 0.99)]];
  printTable(
    'Real conflicts: time relative to parsing the three files',
    ['median', 'slowest in a hundred'],
    [row],
  );
}

async function relativeToParsing(versions: CodeVersions, rounds: number, warmUpMs: number): Promise<number> {
  const { merge } = await built('merge');
  const parser = await (await built('index')).createParser(versions.language);
  const parse = (): unknown =>
    [versions.base, versions.ours, versions.theirs].map((text) => parser.parse(text));
  const ms = await race({ parse, merge: () => merge(versions) }, { rounds, warmUpMs });
  return ms.merge / ms.parse;
}
