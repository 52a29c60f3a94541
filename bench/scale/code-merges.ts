import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { type CodeVersions, LARGE_FILES } from '../code-versions';
import { printGrowth } from '../growth';
import { built, printTable, type Row, type Suite } from '../harness';

const LINES = 100_000;
const PEAK_SCRIPT = fileURLToPath(new URL('../code-peak-memory.ts', import.meta.url));

function peakBytes(shape: string, lines: number): number {
  return Number(
    execFileSync(process.execPath, [...process.execArgv, PEAK_SCRIPT, shape, `${lines}`], {
      encoding: 'utf8',
    }),
  );
}

export const run: Suite = async () => {
  // First, while this process is small: on Linux a child's peak starts at its parent's size.
  const peaks = Object.keys(LARGE_FILES).map((shape): Row => {
    const large = peakBytes(shape, LINES);
    return [shape, large / peakBytes(shape, LINES / 10), large / 2 ** 20];
  });
  printTable('Peak memory of a merge of 100,000 lines', ['relative to 10,000', 'MB'], peaks, { mean: false });

  const { merge } = await built('merge');
  const byTree = async (versions: CodeVersions): Promise<void> => {
    const { fallback } = await merge({ ...versions, limits: { timeoutMs: Infinity } });
    if (fallback) throw new Error(`Merged as lines: ${fallback}`);
  };
  const rows = Object.entries(LARGE_FILES).map(([name, make]) => ({
    name,
    make: (share: number) => make(LINES * share),
  }));
  await printGrowth(rows, { merge: byTree }, { withMemory: false });
};
