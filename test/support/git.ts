import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { CLI, temporaryFolder } from './cli';

/** A repository in which `file` went from `base` to `ours` on `main`, and to `theirs` on the branch `topic`. */
export function repository(file, base, ours, theirs, otherFiles = {}) {
  const cwd = temporaryFolder({ ...otherFiles, [file]: base });
  const home = temporaryFolder();
  // A hook that runs the tests would otherwise point git at the project's own repository.
  const inherited = Object.entries(process.env).filter(([name]) => !/^(GIT|TREESWAP|XDG)_|COLOR/.test(name));
  const env = { ...Object.fromEntries(inherited), HOME: home, GIT_CONFIG_NOSYSTEM: '1' };
  const run = (program, args) => spawnSync(program, args, { cwd, env, encoding: 'utf8' });
  const git = (...args) =>
    run('git', ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid', ...args]);
  const write = (text) => writeFileSync(join(cwd, file), text);
  const commit = (text) => {
    write(text);
    git('add', '.');
    expect(git('commit', '-m', 'Edit').status).toBe(0);
  };
  git('init', '-b', 'main');
  commit(base);
  git('checkout', '-b', 'topic');
  commit(theirs);
  git('checkout', 'main');
  commit(ours);
  return {
    cwd,
    home,
    git,
    write,
    read: (encoding = 'utf8') => readFileSync(join(cwd, file), encoding),
    treeswap: (...args) => run(process.execPath, [CLI, ...args]),
  };
}
