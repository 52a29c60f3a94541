import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';

export const CLI = join(
  import.meta.dirname,
  '../..',
  import.meta.env.MODE === 'source' ? 'src/cli/main.ts' : 'dist/cli.js',
);

/** Runs the CLI. */
export function treeswap(args, { cwd = undefined, input = undefined, env = {} } = {}) {
  const options = { cwd, input, env: { ...process.env, TREESWAP_BACKEND: '', ...env }, maxBuffer: 2 ** 28 };
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], options);
  return { status, stdout: stdout.toString(), stdoutBytes: stdout, stderr: stderr.toString() };
}

/** A folder with these files in it, removed when the test ends. */
export function temporaryFolder(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'treeswap-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}
