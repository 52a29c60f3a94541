import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { node } from '../fresh-process';
import { printTable, type Row, race, type Suite } from '../harness';
import { generatedSample, type Sample } from '../samples';

const CLI = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));
const LENGTH = 5000;

/** A sample of about the length that is wanted, or else a generated one. */
function smallSample(samples: readonly Sample[], language: Sample['language']): Sample {
  const found = samples.find(
    (each) => each.language === language && Math.abs(each.text.length - LENGTH) < 1000,
  );
  return found ?? generatedSample(language, LENGTH);
}

export const run: Suite = async (samples) => {
  const folder = mkdtempSync(join(tmpdir(), 'treeswap-'));
  const rows: Row[] = [];
  try {
    for (const language of ['toml', 'json'] as const) {
      const { name, text } = smallSample(samples, language);
      const file = join(folder, `sample.${language}`);
      writeFileSync(file, text);
      const ms = await race(
        {
          bare: () => node('-e', '0'),
          peg: () => node(CLI, 'parse', file),
          wasm: () => node(CLI, 'parse', '--backend', 'web-tree-sitter', file),
        },
        { rounds: 31 },
      );
      rows.push([name, ms.peg / ms.bare, ms.wasm / ms.bare, ms.bare]);
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
  printTable(
    '`treeswap parse` on 5 KB, whole process: time relative to `node -e 0`',
    ['peg', 'web-tree-sitter', 'node -e 0, ms'],
    rows,
  );
};
