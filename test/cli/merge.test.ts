import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { temporaryFolder, treeswap } from '../support/cli';

const FILES = { base: '{"v": [1]}\n', ours: '{"v": [1, 2]}\n', theirs: '{"v": [1, 3]}\n' };
const MERGE = ['merge', 'base', 'ours', 'theirs'];

test('--git replaces ours, with the labels given', () => {
  const cwd = temporaryFolder(FILES);
  const flags = ['--git', '--path', 'a.json', '--ours-label', 'HEAD', '--theirs-label', 'topic'];
  expect(treeswap([...MERGE, ...flags], { cwd })).toMatchObject({ status: 1, stdout: '' });
  expect(readFileSync(join(cwd, 'ours'), 'utf8')).toBe(
    `<<<<<<< HEAD\n${FILES.ours}=======\n${FILES.theirs}>>>>>>> topic\n`,
  );
  expect(readdirSync(cwd)).toEqual(['base', 'ours', 'theirs']);
});

test('--rules and --json', () => {
  const cwd = temporaryFolder({ ...FILES, 'rules.toml': '[[rules]]\npath = "v"\nas = "set"\n' });
  const { status, stdout } = treeswap([...MERGE, '-l', 'json', '--rules', 'rules.toml', '--json'], { cwd });
  expect([status, JSON.parse(stdout)]).toEqual([0, { text: '{"v": [1, 2, 3]}\n', conflicts: [] }]);
});

test('a line merge is announced', () => {
  const { status, stdout, stderr } = treeswap(['merge', 'base', 'ours', '-'], {
    cwd: temporaryFolder(FILES),
    input: FILES.base,
  });
  expect([status, stdout]).toEqual([0, FILES.ours]);
  expect(stderr).toContain('ours: Merged as lines: the language is unknown');
});

test.each([
  [['merge', 'base', 'ours', 'missing'], 'Cannot read missing'],
  [[...MERGE, '--marker-size', 'x'], 'marker size'],
])('ours is not lost by %j', (args, message) => {
  const cwd = temporaryFolder(FILES);
  expect(treeswap([...args, '--git'], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
  expect(readFileSync(join(cwd, 'ours'), 'utf8')).toBe(FILES.ours);
});
