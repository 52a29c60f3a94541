import { spawnSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { forTerminal } from '../../src/cli/terminal';
import { CLI, temporaryFolder, treeswap } from '../support/cli';

const HOSTILE = '\x1b[2J\x9b1m\x07\x7f\r\u202e';
const CONTROL = /(?![\t\n])[\p{Cc}\u202e]/u;
const QUOTED = JSON.stringify(HOSTILE);

const FILES = {
  'old.json': `{${QUOTED}: 1}`,
  'new.json': `{${QUOTED}: ${QUOTED}} // \x1b[2J\x9b`,
  'other.json': `{${QUOTED}: 3}`,
  [`${HOSTILE}.json`]: `{${QUOTED}: 1, ${QUOTED}: ${HOSTILE}}`,
  'bad/a.json': '1',
  'bad/treeswap.config.json': `{"languages": {}, ${QUOTED}: 1}`,
  'treeswap.config.json': `{"languages": {"json": {"fileNames": [${QUOTED}]}}}`,
};

it.each([
  ['diff', 'old.json', 'new.json'],
  ['check', `${HOSTILE}.json`],
  ['check', 'bad/a.json'],
  ['languages'],
  ['parse', `--${HOSTILE}`],
])('%s shows control characters, and sends none (%#)', (...args) => {
  const { stdout, stderr } = treeswap(args, { cwd: temporaryFolder(FILES) });
  expect(stdout + stderr).toContain('\\u009b');
  expect(stdout + stderr).not.toMatch(CONTROL);
});

it('prints JSON that has no control characters, and means the same', () => {
  const { stdout } = treeswap(['get', 'new.json'], { cwd: temporaryFolder(FILES) });
  expect(stdout).not.toMatch(CONTROL);
  expect(JSON.parse(stdout)).toEqual({ [HOSTILE]: HOSTILE });
});

it('prints the contents that were asked for exactly', () => {
  const cwd = temporaryFolder(FILES);
  expect(treeswap(['get', 'new.json', QUOTED], { cwd }).stdout).toBe(`${HOSTILE}\n`);
  expect(treeswap(['merge', 'old.json', 'new.json', 'old.json'], { cwd }).stdout).toBe(FILES['new.json']);
});

// `script` runs a command on a terminal. Its arguments are those of Linux.
it
  .runIf(spawnSync('script', ['--version']).status === 0)
  .each([
    'get new.json \'["\\u001b[2J\\u009b1m\\u0007\\u007f\\r\\u202e"]\'',
    'merge old.json new.json old.json',
  ])('on a terminal, even contents have their controls shown: %s', (args) => {
  const command = `"${process.execPath}" "${CLI}" ${args}`;
  const { status, stdout } = spawnSync('script', ['-qec', command, '/dev/null'], {
    cwd: temporaryFolder(FILES),
    encoding: 'utf8',
  });
  expect([status, stdout]).toEqual([0, expect.stringContaining('\\u001b[2J\\u009b')]);
  expect(stdout.replaceAll('\r\n', '\n')).not.toMatch(CONTROL);
});

it('colours text, which cannot colour itself', () => {
  expect(forTerminal([{ style: 'red', text: ['a', '\x1b[0m'] }, '\t\r\n'])).toBe(
    '\x1b[31ma\\u001b[0m\x1b[39m\t\r\n',
  );
});
