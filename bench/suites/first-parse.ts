import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { node } from '../fresh-process';
import { median, printTable, type Row, type Suite } from '../harness';
import { wasmPathOf } from '../web-tree-sitter';

const PROGRAM = fileURLToPath(new URL('../first-parse.cjs', import.meta.url));
const ROUNDS = 9;

/** Milliseconds of the parse alone, and with the loading of the library and its grammar. */
type Times = Record<'parse' | 'whole', number>;

export const run: Suite = async (samples) => {
  const folder = mkdtempSync(join(tmpdir(), 'treeswap-'));
  const file = join(folder, 'sample');
  const rows: Row[] = [];
  try {
    for (const { name, language, text } of samples) {
      writeFileSync(file, text);
      const time = (library: string): Times =>
        JSON.parse(node(PROGRAM, library, language, file, wasmPathOf(language)));
      const rounds = Array.from({ length: ROUNDS }, () => [time('treeswap'), time('web-tree-sitter')]);
      const [ours, theirs] = [0, 1].map((side) => ({
        parse: median(rounds.map((round) => round[side].parse)),
        whole: median(rounds.map((round) => round[side].whole)),
      }));
      rows.push([name, theirs.parse / ours.parse, theirs.whole / ours.whole, ours.parse, ours.whole]);
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
  printTable(
    'The first parse of a fresh process, on PEG: times faster than web-tree-sitter',
    ['parse', 'load and parse', 'parse, ms', 'load and parse, ms'],
    rows,
  );
};
