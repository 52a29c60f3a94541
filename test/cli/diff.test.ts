import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CLI, temporaryFolder, treeswap } from '../support/cli';
import { repository } from '../support/git';

const FILES = {
  'a.toml': 'n = 1\n',
  'spaced.toml': 'n=1\n',
  'more.toml': 'n = 1\nbig = 9007199254740993\n',
  'bad.toml': 'n =\n',
};
const run = (...args) => treeswap(['diff', 'a.toml', ...args], { cwd: temporaryFolder(FILES) });

test('formatting counts as a difference unless --values-only is given', () => {
  expect(run('spaced.toml')).toMatchObject({ status: 1, stdout: 'spaced.toml:1:1: formatting of n\n' });
  expect(run('spaced.toml', '--values-only')).toMatchObject({ status: 0, stdout: '' });
});

test('--json loses no digit', () => {
  const { stdout } = run('more.toml', '--json');
  expect(JSON.parse(stdout)).toMatchObject([{ kind: 'added', path: ['big'] }]);
  expect(stdout).toContain('"value": 9007199254740993');
});

test('a file with mistakes is a failure, not a difference', () => {
  expect(run('bad.toml')).toMatchObject({ status: 2, stderr: expect.stringContaining('bad.toml:1:') });
});

test('a limit names the file that passed it', () => {
  const { status, stderr } = treeswap(['diff', 'flat.json', 'deep.json', '--max-depth', '2'], {
    cwd: temporaryFolder({ 'flat.json': '[]', 'deep.json': '[[[1]]]' }),
  });
  expect([status, stderr]).toEqual([2, expect.stringContaining('deep.json: The nesting at line 1')]);
});

const CODE = {
  'a.py': 'def f(x):\n    # Old.\n\n\n\n\n\n\n\n    return g(x, 1)\n',
  'b.py': 'def f(x):\n    # New.\n\n\n\n\n\n\n\n    return g(x, 2)\n',
};
const compareCode = (flags, env = {}) =>
  treeswap(['diff', 'a.py', 'b.py', '--context', '0', ...flags], { cwd: temporaryFolder(CODE), env });

test('code is shown inline, with the changed tokens marked', () => {
  expect(compareCode(['--values-only'])).toMatchObject({
    status: 1,
    stdout: `--- a.py
+++ b.py
@@ -10,1 +10,1 @@ changed in f
-    return g(x, 1)
?                ^
+    return g(x, 2)
?                ^
`,
  });
  expect(compareCode(['--view', 'side-by-side', '--width', '50']).stdout).toContain(
    '10 -    return g(x, 1)  | 10 +    return g(x, 2)',
  );
});

test('colour is for a terminal or a pager, unless NO_COLOR is set', () => {
  const isColoured = (flags, env) =>
    compareCode(flags, { TERM: 'xterm', NO_COLOR: '', ...env }).stdout.includes('\x1b[7m2\x1b[27m');
  expect(isColoured([], {})).toBe(false);
  expect(isColoured([], { GIT_PAGER_IN_USE: 'true' })).toBe(true);
  expect(isColoured([], { GIT_PAGER_IN_USE: 'true', NO_COLOR: '1' })).toBe(false);
  expect(isColoured(['--color', 'always'], { NO_COLOR: '1' })).toBe(true);
});

test("as git's external diff, it shows every kind of file and never stops git", () => {
  const others = {
    'bad.json': '{}',
    'notes.txt': 'a\n',
    'gone.toml': 'a = 1\n',
    'x.bin': '\0\0\0\x01',
    'old.js': 'go();\n',
  };
  const { git, cwd, write } = repository('-a.py', CODE['a.py'], 'x = 1\n', 'x = 2\n', others);
  write('x = 3 # \x1b[2J\n');
  for (const [name, text] of Object.entries({
    'bad.json': '{',
    'notes.txt': 'b\n',
    'x.bin': '\0\0\0\x02',
    'new.rs': 'fn a() {}\n',
  }))
    writeFileSync(join(cwd, name), text);
  git('rm', 'gone.toml');
  git('mv', 'old.js', 'new.js');
  git('add', '.');
  const { status, stdout, stderr } = git(
    '-c',
    `diff.external="${process.execPath}" "${CLI}" diff --`,
    'diff',
    'HEAD',
  );
  expect(status).toBe(0);
  expect(stderr).toContain('bad.json: Compared as lines');
  for (const part of [
    '+x = 3 # \\u001b[2J',
    '+{',
    '-a\n+b',
    '-a = 1',
    'Binary files',
    'old.js is now new.js',
    '+fn a() {}',
  ])
    expect(stdout).toContain(part);
});

test("as git's external diff, --json names the file, and is JSON for one that has no structure too", () => {
  const cwd = temporaryFolder(FILES);
  const forGit = (name) => {
    const args = [name, 'a.toml', '0', '100644', 'more.toml', '1', '100644'];
    return JSON.parse(treeswap(['diff', '--json', '--', ...args], { cwd }).stdout);
  };
  expect(forGit('x.toml')).toMatchObject({ file: 'x.toml', changes: [{ kind: 'added' }] });
  expect(forGit('x.txt')).toEqual({ file: 'x.txt', changes: null });
});
