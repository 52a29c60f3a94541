import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CLI, temporaryFolder, treeswap } from '../support/cli';
import { repository } from '../support/git';

const adjacentEdits = (files = {}) =>
  repository('a.toml', 'a = 1\nb = 1\n', 'a = 2\nb = 1\n', 'a = 1\nb = 2\n', files);
const driversOf = (git, ...files) => git('check-attr', 'merge', ...files).stdout.match(/\S+$/gm);

test.each([[[]], [['--global']]])('setup-git %j works, can be repeated, and can be undone', (flags) => {
  const { git, read, treeswap, cwd, home } = adjacentEdits();
  const attributes =
    flags.length > 0 ? join(home, '.config/git/attributes') : join(cwd, '.git/info/attributes');
  const state = () => [
    git('config', '--list').stdout,
    existsSync(attributes) && readFileSync(attributes, 'utf8'),
  ];
  const before = state();
  expect(treeswap('setup-git', ...flags).status).toBe(0);
  const once = state();
  treeswap('setup-git', ...flags);
  expect(state()).toEqual(once);
  expect(git('status', '--porcelain').stdout).toBe('');
  expect(driversOf(git, 'x/a.py', 'Cargo.lock', 'a.txt')).toEqual(['treeswap', 'treeswap', 'unspecified']);
  expect(git('rebase', 'topic').status).toBe(0);
  expect(read()).toBe('a = 2\nb = 2\n');
  expect(treeswap('setup-git', ...flags, '--undo').status).toBe(0);
  expect(state()).toEqual(before);
});

test("the project's and the user's own merge attributes stay in force", () => {
  const { git, treeswap, cwd } = adjacentEdits({
    '.gitattributes': '# *.py binary\r\n*.min.js binary\r\n"my lock.json" text merge=ours\r\n',
    'vendor/.gitattributes': '*.json -merge\n/top.toml merge=union\n',
  });
  const own = Buffer.from('caf\xe9.py -text\nmine.py merge=union', 'latin1');
  writeFileSync(join(cwd, '.git/info/attributes'), own);
  treeswap('setup-git');
  const expected = {
    'a.py': 'treeswap',
    'mine.py': 'union',
    'lib/a.min.js': 'unset',
    'my lock.json': 'ours',
    'vendor/deep/a.json': 'unset',
    'vendor/top.toml': 'union',
    'vendor/deep/top.toml': 'treeswap',
    'a.json': 'treeswap',
  };
  expect(driversOf(git, ...Object.keys(expected))).toEqual(Object.values(expected));
  treeswap('setup-git', '--undo');
  expect(readFileSync(join(cwd, '.git/info/attributes'))).toEqual(own);
});

test.each([
  ['is gone', CLI, `${CLI}.gone`],
  ['cannot run', '--git', '--no-such-flag'],
])('once treeswap %s, git merges as it did before', (_, part, broken) => {
  const { git, read, treeswap } = adjacentEdits();
  treeswap('setup-git');
  git(
    'config',
    'merge.treeswap.driver',
    git('config', 'merge.treeswap.driver').stdout.trim().replaceAll(part, broken),
  );
  expect(git('merge', 'topic').status).toBe(1);
  expect(read()).toBe('<<<<<<< ours\na = 2\nb = 1\n=======\na = 1\nb = 2\n>>>>>>> theirs\n');
});

test('outside a repository it says what to do', () => {
  const cwd = temporaryFolder();
  expect(treeswap(['setup-git'], { cwd, env: { GIT_DIR: cwd } })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--global'),
  });
});
