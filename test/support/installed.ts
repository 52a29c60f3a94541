import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readdirSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';

export const ROOT = join(import.meta.dirname, '../..');

/** Gives what the command prints, or throws with it. */
export function run(command, args, cwd) {
  const env = { ...process.env, TREESWAP_BACKEND: '', NODE_PATH: '' };
  const { status, stdout, stderr, error } = spawnSync(command, args, { cwd, env, encoding: 'utf8' });
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} failed:\n${error ?? stdout + stderr}`);
  return stdout;
}

/** A folder outside the checkout that lasts as long as the calling suite. */
export function suiteFolder() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'treeswap-')));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Packs the package as it is built now, and gives the tarball's path. */
export function pack(folder) {
  run('npm', ['pack', '--ignore-scripts', '--pack-destination', folder], ROOT);
  const tarball = readdirSync(folder).find((file) => file.endsWith('.tgz'));
  return join(folder, tarball);
}

/** Makes `folder` a user's project, with the files of `template`, and installs treeswap from `source`. */
export function install(source, template, folder) {
  cpSync(template, folder, { recursive: true });
  writeFileSync(
    join(folder, 'package.json'),
    '{ "name": "user-project", "private": true, "type": "module" }',
  );
  const strictly = ['--legacy-peer-deps=false', '--strict-peer-deps'];
  run('npm', ['install', source, ...strictly, '--prefer-offline', '--no-audit', '--no-fund'], folder);
}

/** Installs more packages in a project. */
export function add(packages, folder) {
  run('npm', ['install', ...packages, '--prefer-offline', '--no-audit', '--no-fund'], folder);
}
