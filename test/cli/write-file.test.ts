import { spawnSync } from 'node:child_process';
import {
  chmodSync,
  chownSync,
  cpSync,
  linkSync,
  lstatSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { afterEach, beforeAll, describe, expect, it, vi } from 'vitest';
import { warn } from '../../src/cli/io';
import { writeFileAtomically } from '../../src/cli/write-file';
import { CLI, temporaryFolder, treeswap } from '../support/cli';
import { suiteFolder } from '../support/installed';

vi.mock('../../src/cli/io', async (original) => ({ ...(await original()), warn: vi.fn() }));
afterEach(() => vi.clearAllMocks());

const read = (...path) => readFileSync(join(...path), 'utf8');

it('reads link/.. as the system does, for the file and for its config', () => {
  const cwd = temporaryFolder({
    't.conf': 'a = 1 # outer',
    'x/t.conf': 'a = 1 # inner',
    'x/treeswap.config.json': '{"languages": {"toml": {"extensions": [".conf"]}}}',
    'x/y/empty': '',
  });
  symlinkSync('x/y', join(cwd, 'ly'));
  expect(treeswap(['set', 'ly/../t.conf', 'a', '2', '-w'], { cwd }).stderr).toBe('');
  expect([read(cwd, 't.conf'), read(cwd, 'x/t.conf')]).toEqual(['a = 1 # outer', 'a = 2 # inner']);
});

it('follows a chain of symlinks to a file that is not there yet', () => {
  const folder = temporaryFolder({ 'x/y/empty': '' });
  symlinkSync('x/y', join(folder, 'ly'));
  symlinkSync('ly/../new', join(folder, 'second'));
  symlinkSync(join(folder, 'second'), join(folder, 'first'));
  writeFileAtomically(join(folder, 'first'), 'text');
  expect(read(folder, 'x/new')).toBe('text');
  expect(['first', 'second'].map((name) => lstatSync(join(folder, name)).isSymbolicLink())).toEqual([
    true,
    true,
  ]);
});

it.each([
  ['locked', 'it is read-only'],
  ['loop', 'its symlinks form a loop'],
  ['absent/file', /there is no folder .*absent$/],
  ['absent/', 'not a regular file'],
  ['.', 'not a regular file'],
])('refuses %s, and changes nothing', (name, reason) => {
  const folder = temporaryFolder({ locked: 'old' });
  chmodSync(join(folder, 'locked'), 0o444);
  symlinkSync('loop', join(folder, 'loop'));
  expect(() => writeFileAtomically(`${folder}/${name}`, 'new')).toThrow(reason);
  expect([readdirSync(folder).sort(), read(folder, 'locked')]).toEqual([['locked', 'loop'], 'old']);
});

it('says that hard links keep the old contents', () => {
  const folder = temporaryFolder({ a: 'old' });
  linkSync(join(folder, 'a'), join(folder, 'b'));
  writeFileAtomically(join(folder, 'a'), 'new');
  expect([read(folder, 'a'), read(folder, 'b')]).toEqual(['new', 'old']);
  expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringContaining('hard links keep the old contents'));
});

describe.runIf(process.getuid?.() === 0)("another user's file", () => {
  const [OWNER, WRITER, TEAM] = [4001, 4002, 4100];
  const copy = suiteFolder();
  beforeAll(() => {
    // The checkout may lie where other users cannot read.
    cpSync(dirname(CLI), copy, {
      recursive: true,
      filter: (path) => !/[\\/]dist[\\/](esm|wasm)$/.test(path),
    });
    chmodSync(copy, 0o755);
  });

  function setAs(groups, { fileMode, folderMode = 0o777 }) {
    const cwd = temporaryFolder({ 'a.toml': 'a = 1' });
    chownSync(join(cwd, 'a.toml'), OWNER, TEAM);
    chmodSync(join(cwd, 'a.toml'), fileMode);
    chmodSync(cwd, folderMode);
    const program = `process.setgroups(${JSON.stringify(groups)}); process.setgid(${WRITER}); process.setuid(${WRITER});
      process.argv.push('cli', 'set', 'a.toml', 'a', '2', '-w'); process.execArgv = []; require(${JSON.stringify(join(copy, 'cli.js'))});`;
    const { stderr } = spawnSync(process.execPath, ['-e', program], { cwd, encoding: 'utf8' });
    const { uid, gid, mode } = statSync(join(cwd, 'a.toml'));
    return { stderr, uid, gid, mode: mode & 0o7777, text: read(cwd, 'a.toml') };
  }

  it('keeps its owner, group and mode for root', () => {
    const path = join(temporaryFolder({ a: 'old' }), 'a');
    chownSync(path, OWNER, TEAM);
    chmodSync(path, 0o2750);
    writeFileAtomically(path, 'new');
    expect(statSync(path)).toMatchObject({ uid: OWNER, gid: TEAM, mode: 0o102750 });
  });

  it('keeps its group for a member', () => {
    expect(setAs([TEAM], { fileMode: 0o660 })).toEqual({
      stderr: '',
      uid: WRITER,
      gid: TEAM,
      mode: 0o660,
      text: 'a = 2',
    });
  });

  it("does not pass its group's access to another group", () => {
    expect(setAs([], { fileMode: 0o676 })).toMatchObject({
      stderr: expect.stringContaining('new group'),
      mode: 0o666,
    });
  });

  it('is refused to one who may write only its folder', () => {
    expect(setAs([], { fileMode: 0o644 })).toMatchObject({
      stderr: expect.stringContaining('permission denied'),
      text: 'a = 1',
    });
  });

  it.each([0o755, 0o1777])('names a folder of mode %d as the cause', (folderMode) => {
    expect(setAs([TEAM], { fileMode: 0o664, folderMode })).toMatchObject({
      stderr: expect.stringMatching(/because the folder .* cannot be changed: permission denied/),
      text: 'a = 1',
    });
  });
});
