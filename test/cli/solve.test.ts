import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CLI, temporaryFolder, treeswap } from '../support/cli';
import { repository } from '../support/git';

const FILE = 'conf/a b.toml';
/** Far enough apart for git to mark `a` and `b` in one conflict, and `v` in another. */
const text = (a, b, v) => `a = ${a}\nb = ${b}\nc = 0\nd = 0\ne = 0\nf = 0\ng = 0\nv = ${v}\n`;
const LAST_CONFLICT = /<{7}[^<]*$/;

function stopped(versions, command = 'merge', ...config) {
  const made = repository(FILE, ...versions);
  expect(made.git(...config, command, 'topic').status).toBe(1);
  return made;
}

test.each(['merge', 'rebase', 'cherry-pick'])('resolves from the index what git %s left', (command) => {
  const { read, treeswap } = stopped([text(1, 1, 1), text(2, 1, 1), text(1, 2, 1)], command);
  expect(treeswap('solve', FILE)).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('Resolved 1 conflict'),
  });
  expect(read()).toBe(text(2, 2, 1));
});

const WITH_A_CLASH = [text(1, 1, 1), text(2, 1, 2), text(1, 2, 3)];

test('a real conflict stays, with its labels', () => {
  const { read, treeswap } = stopped(WITH_A_CLASH);
  expect(treeswap('solve', FILE).status).toBe(1);
  expect(read()).toBe(text(2, 2, 0).replace('v = 0', '<<<<<<< HEAD\nv = 2\n=======\nv = 3\n>>>>>>> topic'));
});

test.each([
  ['a new value', 'v = 9 # agreed\n'],
  ["the base's value", 'v = 1\n'],
  ['a deletion', ''],
])('keeps a resolution by hand: %s', (_, resolution) => {
  const { read, write, treeswap } = stopped(WITH_A_CLASH);
  write(read().replace(LAST_CONFLICT, resolution).replace('e = 0', 'e = 5'));
  expect(treeswap('solve', FILE).status).toBe(0);
  expect(read()).toBe(text(2, 2, 0).replace('v = 0\n', resolution).replace('e = 0', 'e = 5'));
});

test('keeps an edit that was made between the markers', () => {
  const { read, write, treeswap } = stopped([text(1, 1, 1), text(2, 1, 1), text(1, 2, 1)]);
  write(read().replace('a = 2', 'a = 7'));
  treeswap('solve', FILE);
  expect(read()).toBe(text(7, 2, 1));
});

test('a file that was resolved whole is left alone', () => {
  const { read, write, treeswap } = stopped(WITH_A_CLASH);
  write('mine = 1\n');
  expect(treeswap('solve', FILE).status).toBe(0);
  expect(read()).toBe('mine = 1\n');
});

test('keeps the line breaks of the work tree', () => {
  const { git, read, treeswap } = repository(FILE, text(1, 1, 1), text(2, 1, 1), text(1, 2, 1));
  git('config', 'core.autocrlf', 'true');
  git('merge', 'topic');
  treeswap('solve', FILE);
  expect(read()).toBe(text(2, 2, 1).replaceAll('\n', '\r\n'));
});

test('in a linked worktree, an alias finds the versions of a file in a folder', () => {
  const { git } = repository(FILE, text(1, 1, 1), text(2, 1, 1), text(1, 2, 1));
  const linked = join(temporaryFolder(), 'linked');
  git('worktree', 'add', linked);
  git('-C', linked, 'merge', 'topic');
  const alias = `alias.solve=!"${process.execPath}" "${CLI}" solve`;
  expect(git('-C', linked, '-c', alias, 'solve', FILE).status).toBe(0);
  expect(readFileSync(join(linked, FILE), 'utf8')).toBe(text(2, 2, 1));
});

test('markers that were committed, as in a fixture, are no conflict', () => {
  const code = (call) => `S = '''\n<<<<<<< a\n1\n=======\n2\n>>>>>>> b\n'''\n\nrun(${call})\n`;
  const { git, read, write, treeswap } = repository('a.py', code('1, 2'), code('3, 2'), code('1, 4'));
  git('merge', 'topic');
  const marked = read();
  const inFixture = marked.replace('\n1\n', '\n5\n');
  for (const [edited, status, result] of [
    [marked, 0, code('3, 4')],
    [`${marked}more()\n`, 0, `${code('3, 4')}more()\n`],
    [inFixture, 2, inFixture],
  ]) {
    write(edited);
    expect([treeswap('solve', 'a.py').status, read()]).toEqual([status, result]);
  }
});

test('an edit by hand does not hide that one side renamed what the other began to use', () => {
  const code = (name, call, more = '') =>
    `def ${name}():\n    pass\n\nwait()\nrun(${call})\na()\nb()\nc()\nd()\n${more}`;
  const { git, read, write, treeswap } = repository(
    'a.py',
    code('old', '1, 2'),
    code('new', '3, 2'),
    code('old', '1, 4', 'old()\n'),
  );
  git('merge', 'topic');
  write(read().replace('b()', 'mine()'));
  expect(treeswap('solve', 'a.py')).toMatchObject({ status: 1, stderr: expect.stringMatching(/\bold\b/) });
});

test('in code, a resolution by hand stays while the rest is resolved', () => {
  const code = (call, value) => `def f():\n    run(${call})\n${'\nwait()\n'.repeat(3)}v = ${value}\n`;
  const { git, read, write, treeswap } = repository(
    'a.py',
    code('1, 2', 1),
    code('3, 2', 2),
    code('1, 4', 3),
  );
  git('rebase', 'topic');
  write(read().replace(LAST_CONFLICT, 'v = 1 # as it was\n'));
  expect(treeswap('solve', 'a.py').status).toBe(0);
  expect(read()).toBe(code('3, 4', '1 # as it was'));
});

const DIFF3 = '<<<<<<< a\nx = 2\ny = 1\n||||||| b\nx = 1\ny = 1\n=======\nx = 1\ny = 2\n>>>>>>> c\nz = "é"\n';
const SOLVED = 'x = 2\ny = 2\nz = "é"\n';

function solveAlone(content, name = 'a.toml') {
  const cwd = temporaryFolder({ [name]: content });
  const result = treeswap(['solve', name], { cwd, env: { GIT_DIR: cwd, GIT_CONFIG_GLOBAL: '/dev/null' } });
  return { ...result, bytes: readFileSync(join(cwd, name)) };
}

test.each([
  ['as it is', (each) => each],
  ['with CRLF', (each) => each.replaceAll('\n', '\r\n')],
  ['with a byte order mark', (each) => `\ufeff${each}`],
  ['with longer markers', (each) => each.replace(/^([<|=>])\1{6}/gm, '$&$1$1')],
])('resolves from diff3 markers alone: %s', (_, saved) => {
  const { status, bytes } = solveAlone(saved(DIFF3));
  expect([status, bytes.toString()]).toEqual([0, saved(SOLVED)]);
});

test('blanks after a marker do not hide it', () => {
  expect(solveAlone(DIFF3.replace('=======', '=======  ')).bytes.toString()).toBe(SOLVED);
});

test('keeps UTF-16', () => {
  const saved = (each) => Buffer.from(`\ufeff${each}`, 'utf16le');
  const marked =
    '<<<<<<<\n[{"a": 2, "b": 1}]\n|||||||\n[{"a": 1, "b": 1}]\n=======\n[{"a": 1, "b": 2}]\n>>>>>>>\n';
  expect(solveAlone(saved(marked), 'a.json').bytes).toEqual(saved('[{"a": 2, "b": 2}]\n'));
});

test.each([
  [DIFF3.replace(/\|{7}[^|]*?(?=^={7})/m, ''), 2, 'do not show the base'],
  [DIFF3.replace('>>>>>>> c\n', ''), 2, 'a.toml:1:1: This conflict has no closing marker'],
  [DIFF3.replace('y = 2', '======='), 2, 'a.toml:9:1: This marker does not fit'],
  [DIFF3.replace('y = 2', 'y ='), 1, 'Left as it is: theirs does not parse'],
])('leaves a file that it cannot solve: %#', (content, status, message) => {
  expect(solveAlone(content)).toMatchObject({
    status,
    stderr: expect.stringContaining(message),
    bytes: Buffer.from(content),
  });
});
