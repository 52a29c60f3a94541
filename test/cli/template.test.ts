import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { temporaryFolder, treeswap } from '../support/cli';

const FILES = {
  't.toml': 'a = 1\nb = 1\nc = 1\n',
  'mine.toml': 'a = 2\nb = 2\n',
  'open.toml': '# treeswap:freeze\n',
};

test('--write replaces the target, with the preferred sides', () => {
  const cwd = temporaryFolder(FILES);
  const flags = ['--prefer', 'template', '--prefer', 'b=target', '--write'];
  expect(treeswap(['template', 't.toml', 'mine.toml', ...flags], { cwd })).toMatchObject({
    status: 0,
    stdout: '',
  });
  expect(readFileSync(join(cwd, 'mine.toml'), 'utf8')).toBe('a = 1\nb = 2\nc = 1\n');
});

test('a block that never ends is reported with its place, and the file stays', () => {
  const cwd = temporaryFolder(FILES);
  const result = treeswap(['template', 't.toml', 'open.toml', '--write'], { cwd });
  expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining('open.toml:1:1: ') });
  expect(readFileSync(join(cwd, 'open.toml'), 'utf8')).toBe(FILES['open.toml']);
});

test('a target that does not exist yet becomes a copy of the template', () => {
  const example = '# Database\r\nDB_URL=\r\n';
  const cwd = temporaryFolder({ '.env.example': example });
  expect(treeswap(['template', '.env.example', '.env', '--write'], { cwd }).status).toBe(0);
  expect(readFileSync(join(cwd, '.env'), 'utf8')).toBe(example);
});
