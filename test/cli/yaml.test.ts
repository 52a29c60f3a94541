import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { temporaryFolder, treeswap } from '../support/cli';

const STREAM = 'kind: Service # one\n---\nkind: Deployment\nspec:\n  replicas: 1\n';

const run = (input, command, ...rest) => treeswap([command, '--language', 'yaml', '-', ...rest], { input });

test('a stream is an array without being told, and one document is its value', () => {
  expect(run(STREAM, 'get', '[1].spec.replicas').stdout).toBe('1\n');
  expect(run('---\nv: 3.10\n', 'get', 'v').stdout).toBe('3.10\n');
  expect(run(STREAM, 'set', '[kind="Deployment"].spec.replicas', '3').stdout).toBe(
    STREAM.replace(': 1', ': 3'),
  );
  expect(run(STREAM, 'remove', '[1]').stdout).toBe('kind: Service # one\n');
  expect(run(STREAM, 'check').status).toBe(0);
});

test('set keeps a string a string, and a number as it was typed', () => {
  expect(run('a: x\n', 'set', 'a', '1.10').stdout).toBe('a: "1.10"\n');
  expect(run('mode: 0644\n', 'set', 'mode', '0755').stdout).toBe('mode: 0755\n');
  expect(run('a: no\n', 'set', 'a', 'on', '--yaml-version', '1.1').stdout).toBe('a: on\n');
});

test('a UTF-16 file is written back as one', () => {
  const encode = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');
  const cwd = temporaryFolder({ 'a.yml': encode('a: é\r\n') });
  expect(treeswap(['set', 'a.yml', 'b', 'true', '-w'], { cwd }).status).toBe(0);
  expect(readFileSync(join(cwd, 'a.yml'))).toEqual(encode('a: é\r\nb: true\r\n'));
});

test('check names each mistake and its place', () => {
  const cwd = temporaryFolder({
    'a.yaml': 'a: 1\n---\nb: *x\nb: 2\n',
    'chart.yaml': 'name: {{ .Values.app }}\n',
  });
  const { status, stderr } = treeswap(['check', 'a.yaml', 'chart.yaml'], { cwd });
  expect(status).toBe(1);
  for (const part of [
    'a.yaml:3:4',
    'Unknown alias *x',
    'a.yaml:4:1',
    'Duplicate key b',
    'looks like a template',
  ])
    expect(stderr).toContain(part);
});

test('get prints the digits of a number that comes through an alias', () => {
  expect(run('a: &v 3.10\nb: *v\n', 'get', 'b').stdout).toBe('3.10\n');
});

test('what YAML 1.1 reads as a boolean or a date stays one', () => {
  expect(run('a: yes\n', 'set', 'a', 'false').stdout).toBe('a: false\n');
  expect(run('a: 2001-01-01\n', 'set', 'a', '2002-02-02').stdout).toBe('a: 2002-02-02\n');
  expect(run('a: "yes"\n', 'set', 'a', 'no').stdout).toBe('a: "no"\n');
});

test('remove says that a stream needs an index', () => {
  expect(run(STREAM, 'remove', 'kind').stderr).toContain('needs an index');
});
