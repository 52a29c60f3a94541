import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { node } from '../fresh-process';
import { median, printTable, type Row, type Suite } from '../harness';
import { EDITS, LOCK_FILES, lockFileVersions } from '../lock-files';

const ROUNDS = 3;
const SCRIPT = fileURLToPath(new URL('../merge-files.mjs', import.meta.url));

interface Cost {
  readonly conflicts: number;
  readonly fallback?: string;
  readonly seconds: number;
  readonly megabytes: number;
}

export const run: Suite = async () => {
  const folder = mkdtempSync(join(tmpdir(), 'treeswap-bench-'));
  const paths = ['base', 'ours', 'theirs'].map((name) => join(folder, name));
  const rows: Row[] = [];
  try {
    for (const [file, lockFile] of Object.entries(LOCK_FILES)) {
      for (const [name, edit] of Object.entries(EDITS)) {
        lockFileVersions(lockFile, edit).forEach((text, at) => {
          writeFileSync(paths[at], text);
        });
        // On Linux a child's peak starts at its parent's size.
        globalThis.gc?.();
        const costs = Array.from(
          { length: ROUNDS },
          (): Cost => JSON.parse(node(SCRIPT, lockFile.language, ...paths)),
        );
        const [{ conflicts, fallback }] = costs;
        if (fallback || (conflicts === 0) !== (name === 'clean'))
          throw new Error(`${file}, ${name}: ${fallback ?? `${conflicts} conflicts`}`);
        const medianOf = (key: 'seconds' | 'megabytes'): number => median(costs.map((cost) => cost[key]));
        rows.push([`${file}, ${name}`, medianOf('seconds'), medianOf('megabytes')]);
      }
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
  printTable('A merge of three 25 MB lock files, as a whole process', ['CPU seconds', 'peak MB'], rows, {
    mean: false,
  });
};
