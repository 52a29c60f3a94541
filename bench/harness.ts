import type { Sample } from './samples';

/** A file in `suites/` or `scale/` exports one of these as `run`. Each runs in a process of its own. */
export type Suite = (samples: readonly Sample[]) => Promise<void>;

interface Entries {
  index: typeof import('../src/entries/index');
  peg: typeof import('../src/entries/peg');
  toml: typeof import('../src/entries/toml');
  json: typeof import('../src/entries/json');
  yaml: typeof import('../src/entries/yaml');
  merge: typeof import('../src/entries/merge');
}

/** An entry of the built package, which is what users run. */
export function built<Name extends keyof Entries>(entry: Name): Promise<Entries[Name]> {
  return import(new URL(`../dist/${entry}.js`, import.meta.url).href);
}

export interface Timing {
  /** Turns that each contestant takes. */
  readonly rounds?: number;
  /** How long each contestant runs before it is timed. */
  readonly warmUpMs?: number;
}

/** Short jobs are repeated to fill a turn of about this length, so that a turn includes its share of collection. */
const TURN_MS = 12;

/** The median milliseconds of one call of each contestant. They take turns, so drift touches all alike. */
export async function race<Name extends string>(
  contestants: Record<Name, () => unknown>,
  { rounds = 15, warmUpMs = 300 }: Timing = {},
): Promise<Record<Name, number>> {
  const runners = [];
  for (const [name, run] of Object.entries<() => unknown>(contestants)) {
    let callMs = Infinity;
    const warmUpEnd = performance.now() + warmUpMs;
    do callMs = Math.min(callMs, await timeCalls(run, 1));
    while (performance.now() < warmUpEnd);
    runners.push({ name, run, calls: Math.ceil(TURN_MS / Math.max(callMs, 0.001)), times: [] as number[] });
  }
  for (let round = 0; round < rounds; round++) {
    for (const { run, calls, times } of runners) times.push(await timeCalls(run, calls));
  }
  return Object.fromEntries(runners.map(({ name, times }) => [name, median(times)])) as Record<Name, number>;
}

async function timeCalls(run: () => unknown, calls: number): Promise<number> {
  const start = performance.now();
  for (let call = 0; call < calls; call++) {
    const result = run();
    if (result instanceof Promise) await result;
  }
  return (performance.now() - start) / calls;
}

export function median(values: readonly number[]): number {
  return [...values].sort((a, b) => a - b)[values.length >> 1];
}

function geometricMean(values: readonly number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

/** A name, then one number for each column. */
export type Row = readonly [name: string, ...values: number[]];

/** Prints a table. With `mean`, a last row gives each column's geometric mean. */
export function printTable(
  title: string,
  columns: readonly string[],
  rows: readonly Row[],
  { mean = true } = {},
): void {
  if (rows.length === 0) return;
  const means = columns.map((_, at) => geometricMean(rows.map((row) => row[at + 1] as number)));
  const body: readonly Row[] = mean && rows.length > 1 ? [...rows, ['geometric mean', ...means]] : rows;
  const format = (value: number): string => (value >= 100 ? value.toFixed(0) : value.toPrecision(3));
  const cells = [['', ...columns], ...body.map(([name, ...values]) => [name, ...values.map(format)])];
  const widths = cells[0].map((_, at) => Math.max(...cells.map((row) => row[at].length)));
  console.log(`\n${title}`);
  for (const row of cells) {
    console.log(
      `  ${row.map((cell, at) => (at === 0 ? cell.padEnd(widths[at]) : cell.padStart(widths[at]))).join('  ')}`,
    );
  }
}
